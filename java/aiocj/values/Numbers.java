package aiocj.values;

import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The functions {@code int} and {@code double}, which are stricter than Jolie's. */
public final class Numbers {
	private static final Pattern WHOLE = Pattern.compile( "([+-]?)0*([0-9]{1,19})" );
	private static final Pattern NUMBER = Pattern.compile( "[+-]?(?:[0-9]++(?:\\.[0-9]*+)?|\\.[0-9]++)(?:[eE][+-]?[0-9]++)?" );

	private Numbers() {}

	/** An Integer if it fits one, and else a Long. */
	public static Object narrowest( long number ) {
		return number == (int) number ? (Object) (int) number : (Object) number;
	}

	static Object toInteger( Object scalar ) throws Fault {
		Number number = number( scalar );
		boolean fits = number instanceof BigInteger whole ? whole.bitLength() < Long.SIZE
			: !(number instanceof Double real) || real >= -0x1p63 && real < 0x1p63;
		if( !fits ) {
			throw Fault.ofValue( Text.quote( scalar ) + " does not fit an integer" );
		}
		return narrowest( number.longValue() );
	}

	static Number number( Object scalar ) throws Fault {
		if( !(scalar instanceof String text) ) {
			return scalar instanceof Number number ? number : (Number) (Boolean.TRUE.equals( scalar ) ? 1 : 0);
		}
		Matcher whole = WHOLE.matcher( text.trim() );
		if( whole.matches() ) {
			return new BigInteger( whole.group( 1 ) + whole.group( 2 ) );
		} else if( NUMBER.matcher( text.trim() ).matches() ) {
			return Double.valueOf( text );
		}
		throw Fault.ofValue( Text.quote( text ) + " is not a number" );
	}
}
