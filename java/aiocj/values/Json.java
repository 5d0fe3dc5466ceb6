package aiocj.values;

/** Values as JSON, as Python's {@code json} reads and writes it: NaN and Infinity too. */
public final class Json {
	static final String ESCAPED = "\"\\\b\f\n\r\t", ESCAPES = "\"\\bfnrt";

	/** The text is not JSON. Any other fault of {@link #parse} is about a limit. */
	public static final class Malformed extends Fault {
		Malformed( int position ) {
			super( "Value", "the text is not JSON, at character " + position );
		}
	}

	private Json() {}

	/** With sorted keys and no spaces, and doubles as {@code show} prints them. */
	public static String write( Object value ) {
		StringBuilder out = new StringBuilder();
		write( out, value );
		return out.toString();
	}

	/** A number is a double if it has a fraction or an exponent, or is past a long. */
	public static Object parse( String text ) throws Fault {
		return new JsonReader( text ).document();
	}

	private static void write( StringBuilder out, Object value ) {
		String comma = "";
		if( value instanceof String text ) {
			quote( out, text );
		} else if( value instanceof Items items ) {
			out.append( '[' );
			for( Object item : items ) {
				write( out.append( comma ), item );
				comma = ",";
			}
			out.append( ']' );
		} else if( value instanceof Fields fields ) {
			out.append( '{' );
			for( String key : fields.keys() ) {
				quote( out.append( comma ), key );
				write( out.append( ':' ), fields.get( key ) );
				comma = ",";
			}
			out.append( '}' );
		} else {
			out.append( value );
		}
	}

	private static void quote( StringBuilder out, String text ) {
		out.append( '"' );
		for( int i = 0; i < text.length(); i++ ) {
			char c = text.charAt( i );
			if( c >= ' ' && c != '"' && c != '\\' ) {
				out.append( c );
			} else if( ESCAPED.indexOf( c ) >= 0 ) {
				out.append( '\\' ).append( ESCAPES.charAt( ESCAPED.indexOf( c ) ) );
			} else {
				out.append( c < 16 ? "\\u000" : "\\u00" ).append( Integer.toHexString( c ) );
			}
		}
		out.append( '"' );
	}
}
