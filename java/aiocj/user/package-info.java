/** Where a process meets its user: its own terminal, or the console of the {@code aiocj} command that started it. */
package aiocj.user;
