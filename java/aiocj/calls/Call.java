package aiocj.calls;

import java.util.List;
import java.util.function.UnaryOperator;

import aiocj.wire.Address;

/**
 * One call of an included function.
 *
 * @param address as in the source; for rest, {@code METHOD URL}
 * @param names one for each argument, or none if they are positional
 * @param milliseconds how long it may take, or 0 for no limit
 * @param idempotencyKey the same each time that this call is repeated, or {@code null}
 * @param route where to connect for an address. The Host header and the name on a certificate stay those of the source.
 */
public record Call( String function, String protocol, String address, List< String > names, List< Object > arguments,
	long milliseconds, String idempotencyKey, UnaryOperator< Address > route ) {}
