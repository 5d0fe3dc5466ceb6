/**
 * The medium {@code aiocj:}, which joins Jolie ports to this jar through Jolie's interface for new media.
 *
 * <p>An output port at {@code aiocj:role.Steps} calls that class. An input port at {@code aiocj:AIOCJ_MANAGER} is a
 * socket at the address which that variable has when the process starts.
 */
package aiocj.medium;
