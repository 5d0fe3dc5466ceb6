/** State that lasts: a table of rows for each process, changed in memory and committed in groups. */
package aiocj.state;
