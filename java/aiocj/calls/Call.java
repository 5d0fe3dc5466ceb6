package aiocj.calls;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

import aiocj.values.Fields;
import aiocj.values.Items;
import aiocj.values.Parts;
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
	long milliseconds, String idempotencyKey, UnaryOperator< Address > route ) {

	boolean isNamed() {
		return !names.isEmpty();
	}

	/** In the order of the call. */
	Map< String, Object > named() {
		Map< String, Object > named = new LinkedHashMap<>();
		for( int i = 0; i < names.size(); i++ ) {
			named.put( names.get( i ), arguments.get( i ) );
		}
		return named;
	}

	Items positional() {
		Object[] roots = arguments.toArray();
		for( int i = 0; i < roots.length; i++ ) {
			roots[ i ] = Parts.root( roots[ i ] );
		}
		return Items.of( roots );
	}

	/** The record of the named arguments, or else one that has the list {@code p}. */
	Fields request() {
		return Fields.of( isNamed() ? named() : Map.of( "p", positional() ) );
	}
}
