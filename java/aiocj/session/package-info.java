/**
 * What the steps of a projected process need beyond Jolie's own statements: meeting other roles, marks, variables that
 * parallel branches share, and the world outside.
 *
 * <p>An {@link aiocj.session.Actor} is one role in one session, and a {@link aiocj.session.Branch} is one of its
 * threads. Where state lasts, a branch notes the outcome of all that it cannot work out again. After a restart its Jolie
 * code runs from the top, and is given those outcomes until it has caught up.
 */
package aiocj.session;
