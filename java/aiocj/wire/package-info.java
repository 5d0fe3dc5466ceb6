/**
 * A client for sodep. Jolie's own gives every request the same 60 seconds, keeps a timer for each until then, keeps one
 * connection to an address, and cannot bound the time to connect.
 */
package aiocj.wire;
