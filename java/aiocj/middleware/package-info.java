/** What the adaptation manager, the servers and the environment need, and Jolie has no way to do. */
package aiocj.middleware;
