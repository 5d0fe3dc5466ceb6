/**
 * The starter's desk: it starts and ends sessions, and keeps what their users may ask about. No step passes through it
 * but the {@code show} and {@code getInput} of an attended session.
 */
package aiocj.desk;
