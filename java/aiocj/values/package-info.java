/**
 * The values of a choreography, which mean here what they mean in {@code aiocj_py/semantics}.
 *
 * <p>A value is {@code null} for void, a Boolean, an Integer, a Long, a Double, a String, {@link aiocj.values.Items} or
 * {@link aiocj.values.Fields}. None ever changes, so variables and threads share them freely.
 */
package aiocj.values;
