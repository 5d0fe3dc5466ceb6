package aiocj.values;

/** How large a value may be, as in {@code aiocj_py/limits.py}. */
public final class Limits {
	public static final int MAX_SIZE = 64_000_000, MAX_DEPTH = 200;
	/** What each list, record and scalar counts. Each character of a string or a key counts 1 more. */
	public static final int OVERHEAD = 8;

	private Limits() {}

	public static long size( Object value ) {
		if( value instanceof Items items ) {
			return items.weight;
		} else if( value instanceof Fields fields ) {
			return fields.weight;
		}
		return value instanceof String text ? OVERHEAD + characters( text ) : OVERHEAD;
	}

	/** How many lists and records are inside each other: 0 for a scalar. */
	public static int depth( Object value ) {
		return value instanceof Items items ? items.depth() : value instanceof Fields fields ? fields.depth() : 0;
	}

	public static < T > T check( T value ) throws Fault {
		if( value instanceof String text && text.length() <= MAX_SIZE - OVERHEAD ) {
			return value; // without counting its characters
		} else if( size( value ) > MAX_SIZE ) {
			throw tooLarge();
		} else if( depth( value ) > MAX_DEPTH ) {
			throw tooDeep();
		}
		return value;
	}

	public static Fault tooLarge() {
		return Fault.ofValue( "a value is too large: the limit is " + MAX_SIZE / 1_000_000 + " MB" );
	}

	public static Fault tooDeep() {
		return Fault.ofValue( "a value is too deep: lists and records nest at most " + MAX_DEPTH + " levels" );
	}

	static int characters( String text ) {
		return text.codePointCount( 0, text.length() );
	}
}
