package aiocj.values;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/** Reads one JSON document. It stops as soon as the value is past a limit. */
final class JsonReader {
	private static final String[] WORDS = { "null", "true", "false", "NaN", "Infinity", "-Infinity" };
	private static final Object[] MEANINGS = { null, true, false, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY };

	private final String text;
	private int at, values;

	JsonReader( String text ) {
		this.text = text;
	}

	Object document() throws Fault {
		Object value = value( 0 );
		skipSpace();
		if( at < text.length() ) {
			throw malformed();
		}
		return Limits.check( value );
	}

	private Object value( int depth ) throws Fault {
		if( ++values > Limits.MAX_SIZE / Limits.OVERHEAD ) {
			throw Limits.tooLarge();
		} else if( takeMark( '"' ) ) {
			return string();
		} else if( take( '[' ) || take( '{' ) ) {
			if( depth == Limits.MAX_DEPTH ) {
				throw Limits.tooDeep();
			}
			return text.charAt( at - 1 ) == '[' ? items( depth + 1 ) : fields( depth + 1 );
		}
		for( int i = 0; i < WORDS.length; i++ ) {
			if( text.startsWith( WORDS[ i ], at ) ) {
				at += WORDS[ i ].length();
				return MEANINGS[ i ];
			}
		}
		return number();
	}

	private Items items( int depth ) throws Fault {
		List< Object > items = new ArrayList<>();
		if( !takeMark( ']' ) ) {
			do {
				items.add( value( depth ) );
			} while( takeMark( ',' ) );
			expect( ']' );
		}
		return Items.copyOf( items );
	}

	private Fields fields( int depth ) throws Fault {
		Map< String, Object > fields = new HashMap<>();
		if( !takeMark( '}' ) ) {
			do {
				expect( '"' );
				String key = string();
				expect( ':' );
				fields.put( key, value( depth ) );
			} while( takeMark( ',' ) );
			expect( '}' );
		}
		return Fields.of( fields );
	}

	private String string() throws Fault {
		StringBuilder out = new StringBuilder();
		while( !take( '"' ) ) {
			if( at == text.length() || text.charAt( at ) < ' ' ) {
				throw malformed();
			}
			out.append( take( '\\' ) ? escaped() : text.charAt( at++ ) );
		}
		return out.toString();
	}

	private char escaped() throws Fault {
		if( take( '/' ) ) {
			return '/';
		}
		try {
			if( take( 'u' ) ) {
				at += 4;
				return (char) HexFormat.fromHexDigits( text, at - 4, at );
			}
			return Json.ESCAPED.charAt( Json.ESCAPES.indexOf( text.charAt( at++ ) ) );
		} catch( IndexOutOfBoundsException | IllegalArgumentException e ) {
			throw malformed();
		}
	}

	private Object number() throws Fault {
		int start = at;
		take( '-' );
		if( !take( '0' ) ) {
			digits();
		}
		int whole = at;
		if( take( '.' ) ) {
			digits();
		}
		if( take( 'e' ) || take( 'E' ) ) {
			if( !take( '+' ) ) {
				take( '-' );
			}
			digits();
		}
		String spelling = text.substring( start, at );
		try {
			return at == whole ? Numbers.narrowest( Long.parseLong( spelling ) ) : Double.valueOf( spelling );
		} catch( NumberFormatException pastALong ) {
			return Double.valueOf( spelling );
		}
	}

	private void digits() throws Fault {
		int start = at;
		while( at < text.length() && text.charAt( at ) >= '0' && text.charAt( at ) <= '9' ) {
			at++;
		}
		if( at == start ) {
			throw malformed();
		}
	}

	private boolean take( char wanted ) {
		boolean found = at < text.length() && text.charAt( at ) == wanted;
		at += found ? 1 : 0;
		return found;
	}

	/** As {@link #take}, after any space. */
	private boolean takeMark( char wanted ) {
		skipSpace();
		return take( wanted );
	}

	private void expect( char wanted ) throws Fault {
		if( !takeMark( wanted ) ) {
			throw malformed();
		}
	}

	private void skipSpace() {
		while( at < text.length() && " \t\n\r".indexOf( text.charAt( at ) ) >= 0 ) {
			at++;
		}
	}

	private Fault malformed() {
		return new Json.Malformed( Math.min( at, text.length() ) + 1 );
	}
}
