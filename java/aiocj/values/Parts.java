package aiocj.values;

import java.util.List;
import java.util.Map;

/** Reading and changing the parts of a value. */
public final class Parts {
	/** The field that holds the root of a reply that has children too. */
	public static final String ROOT = "$";

	private Parts() {}

	public static boolean isScalar( Object value ) {
		return !(value instanceof Items || value instanceof Fields);
	}

	/** A reply with both a root and children acts as that root. Any other value is itself. */
	public static Object root( Object value ) {
		Object root = value instanceof Fields fields && fields.size() > 1 ? fields.get( ROOT ) : null;
		return root != null && isScalar( root ) ? root : value;
	}

	/** For {@code #}, an index and {@code for}: void is the empty list, and any other value that is no list is a list of one. */
	public static Items items( Object value ) {
		return value instanceof Items items ? items : value == null ? Items.of() : Items.of( new Object[] { value } );
	}

	public static int count( Object value ) {
		return items( value ).size();
	}

	/** {@code whole[ key ]}. What is not there is void. */
	public static Object select( Object whole, Object key ) throws Fault {
		Object checked = key( key );
		if( checked instanceof String name ) {
			return whole instanceof Fields fields ? fields.get( name ) : null;
		}
		Items items = items( whole );
		long index = ((Number) checked).longValue();
		return index >= 0 && index < items.size() ? items.get( (int) index ) : null;
	}

	/** What {@code whole[ k1 ][ k2 ] = value} makes of {@code whole}. With no keys, that is {@code value}. */
	public static Object update( Object whole, List< Object > path, Object value ) throws Fault {
		Object[] holders = new Object[ path.size() ];
		Object part = whole;
		for( int i = 0; i < holders.length; i++ ) {
			holders[ i ] = holder( part, key( path.get( i ) ) );
			part = select( part, path.get( i ) );
		}
		part = value;
		for( int i = holders.length - 1; i >= 0; i-- ) {
			Object key = root( path.get( i ) );
			part = Limits.check( holders[ i ] instanceof Fields fields
				? fields.with( (String) key, part )
				: ((Items) holders[ i ]).with( ((Number) key).intValue(), part ) );
		}
		return part;
	}

	/** The value as the record or the list that the key needs. */
	private static Object holder( Object whole, Object key ) throws Fault {
		if( key instanceof Number index ) {
			Items items = items( whole );
			if( index.longValue() < 0 || index.longValue() > items.size() ) {
				throw Fault.ofValue( "the index " + index + " is not from 0 to " + items.size() + ", the number of items" );
			}
			return items;
		} else if( whole != null && !(whole instanceof Fields) ) {
			throw Fault.ofValue( Text.describe( whole ) + " cannot have the field " + Json.write( key ) );
		}
		return whole == null ? Fields.of( Map.of() ) : whole;
	}

	private static Object key( Object value ) throws Fault {
		Object key = root( value );
		if( key instanceof String || key instanceof Integer || key instanceof Long ) {
			return key;
		}
		throw Fault.ofValue( "an index is an integer or a string, not " + Text.describe( key ) );
	}
}
