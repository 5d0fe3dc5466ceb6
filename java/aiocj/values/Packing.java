package aiocj.values;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Values as bytes, exactly: between roles, and in the stored state of a session. Stored state outlives a release, so a
 * tag never changes its meaning.
 *
 * <pre>
 * value = 0 (void) | 1 (false) | 2 (true) | 3 signed (int) | 4 signed (long) | 5 and 8 bytes (double, IEEE 754)
 *       | 6 text (string) | 7 count value... (list) | 8 count (text value)... (record, sorted by key)
 * count = 7 bits in each byte, the lowest first; the top bit says that more follow
 * signed = a count: 0, -1, 1, -2... are 0, 1, 2, 3...
 * text  = a count of 2n, then n bytes of UTF-8; or, if it has surrogates, a count of 2n + 1, then n units of UTF-16
 * </pre>
 *
 * Doubles and units of UTF-16 have their highest byte first.
 */
public final class Packing {
	private static final int VOID = 0, FALSE = 1, TRUE = 2, INT = 3, LONG = 4, DOUBLE = 5, STRING = 6, LIST = 7, RECORD = 8;
	/** The run time wraps values in a few levels of its own. */
	private static final int MAX_DEPTH = Limits.MAX_DEPTH + 50;

	private ByteBuffer bytes;

	private Packing( ByteBuffer bytes ) {
		this.bytes = bytes;
	}

	public static byte[] pack( Object value ) {
		Packing out = new Packing( ByteBuffer.allocate( 128 ) );
		out.write( value );
		return Arrays.copyOf( out.bytes.array(), out.bytes.position() );
	}

	/** @throws IllegalArgumentException if the bytes are not a packed value */
	public static Object unpack( byte[] packed ) {
		Packing in = new Packing( ByteBuffer.wrap( packed ) );
		try {
			Object value = in.read( 0 );
			if( in.bytes.hasRemaining() ) {
				throw damaged();
			}
			return value;
		} catch( BufferUnderflowException e ) {
			throw damaged();
		}
	}

	private void write( Object value ) {
		if( value instanceof String text ) {
			tag( STRING ).writeText( text );
		} else if( value instanceof Double number ) {
			tag( DOUBLE ).room( Double.BYTES ).putDouble( number );
		} else if( value instanceof Integer || value instanceof Long ) {
			long number = ((Number) value).longValue();
			tag( value instanceof Long ? LONG : INT ).writeCount( number << 1 ^ number >> 63 );
		} else if( value instanceof Items items ) {
			tag( LIST ).writeCount( items.size() );
			for( Object item : items ) {
				write( item );
			}
		} else if( value instanceof Fields fields ) {
			tag( RECORD ).writeCount( fields.size() );
			for( String key : fields.keys() ) {
				writeText( key );
				write( fields.get( key ) );
			}
		} else {
			tag( value == null ? VOID : (Boolean) value ? TRUE : FALSE );
		}
	}

	private Packing tag( int tag ) {
		room( 1 ).put( (byte) tag );
		return this;
	}

	private void writeCount( long count ) {
		long rest = count;
		for( room( 10 ); rest >>> 7 != 0; rest >>>= 7 ) {
			bytes.put( (byte) (rest | 0x80) );
		}
		bytes.put( (byte) rest );
	}

	private void writeText( String text ) {
		if( hasSurrogates( text ) ) { // UTF-8 cannot hold one that is alone
			writeCount( 2L * text.length() + 1 );
			room( 2 * text.length() ).asCharBuffer().put( text );
			bytes.position( bytes.position() + 2 * text.length() );
		} else {
			byte[] encoded = text.getBytes( StandardCharsets.UTF_8 );
			writeCount( 2L * encoded.length );
			room( encoded.length ).put( encoded );
		}
	}

	private static boolean hasSurrogates( String text ) {
		for( int i = 0; i < text.length(); i++ ) {
			if( Character.isSurrogate( text.charAt( i ) ) ) {
				return true;
			}
		}
		return false;
	}

	private ByteBuffer room( int needed ) {
		if( bytes.remaining() < needed ) {
			bytes = ByteBuffer.allocate( 2 * bytes.position() + needed ).put( bytes.flip() );
		}
		return bytes;
	}

	private Object read( int depth ) {
		if( depth > MAX_DEPTH ) {
			throw damaged();
		}
		return switch( bytes.get() ) {
			case VOID -> null;
			case FALSE -> false;
			case TRUE -> true;
			case INT -> (int) readSigned();
			case LONG -> readSigned();
			case DOUBLE -> bytes.getDouble();
			case STRING -> readText();
			case LIST -> readItems( depth + 1 );
			case RECORD -> readFields( depth + 1 );
			default -> throw damaged();
		};
	}

	private Items readItems( int depth ) {
		Object[] items = new Object[ present( readCount() ) ];
		for( int i = 0; i < items.length; i++ ) {
			items[ i ] = read( depth );
		}
		return Items.of( items );
	}

	private Fields readFields( int depth ) {
		Map< String, Object > fields = new HashMap<>();
		for( int count = present( readCount() ); count > 0; count-- ) {
			fields.put( readText(), read( depth ) );
		}
		return Fields.of( fields );
	}

	private long readCount() {
		long count = 0;
		for( int shift = 0; shift < Long.SIZE; shift += 7 ) {
			byte next = bytes.get();
			count |= (next & 0x7fL) << shift;
			if( next >= 0 ) {
				return count;
			}
		}
		throw damaged();
	}

	private long readSigned() {
		long count = readCount();
		return count >>> 1 ^ -(count & 1);
	}

	private String readText() {
		long count = readCount();
		boolean wide = (count & 1) == 1;
		int start = bytes.position(), length = present( wide ? count - 1 : count >>> 1 );
		bytes.position( start + length );
		return wide ? bytes.slice( start, length ).asCharBuffer().toString()
			: new String( bytes.array(), start, length, StandardCharsets.UTF_8 );
	}

	/** A count of things that each take a byte at least, so that damage cannot ask for more memory than it fills. */
	private int present( long count ) {
		if( count < 0 || count > bytes.remaining() ) {
			throw damaged();
		}
		return (int) count;
	}

	private static IllegalArgumentException damaged() {
		return new IllegalArgumentException( "the bytes are not a packed value" );
	}
}
