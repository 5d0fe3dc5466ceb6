/** What a process has only one of: its settings, its standard streams and its end. */
package aiocj.process;
