/**
 * Calls of included functions. {@link aiocj.calls.Calls} picks a class for the protocol, and all of those share one
 * pool of connections, and all but sodep one HTTP client.
 *
 * <p>Jolie's own clients take some failures for answers, hang on others, drop a query, and cannot overlap or be given
 * a time limit. The JDK's cannot connect to one address in the name of another, which a container needs.
 */
package aiocj.calls;
