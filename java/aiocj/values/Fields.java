package aiocj.values;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A record. It is an AVL tree in the order of its keys, so a change copies one path and shares the rest. */
public final class Fields {
	/** {@code depth} is that of the deepest value here or below. */
	private static final class Node {
		final String key;
		final Object value;
		final Node left, right;
		final int height, depth;

		Node( Node left, String key, Object value, Node right ) {
			this.left = left;
			this.key = key;
			this.value = value;
			this.right = right;
			height = 1 + Math.max( height( left ), height( right ) );
			depth = Math.max( Limits.depth( value ), Math.max( depth( left ), depth( right ) ) );
		}

		Node between( Node newLeft, Node newRight ) {
			return new Node( newLeft, key, value, newRight );
		}
	}

	private final Node root;
	private final int size;
	/** As {@link Limits#size} counts. */
	final long weight;

	private Fields( Node root, int size, long weight ) {
		this.root = root;
		this.size = size;
		this.weight = weight;
	}

	public static Fields of( Map< String, ? > fields ) {
		String[] keys = fields.keySet().toArray( new String[ 0 ] );
		Arrays.sort( keys, Fields::compare );
		long weight = Limits.OVERHEAD;
		for( String key : keys ) {
			weight += Limits.characters( key ) + Limits.size( fields.get( key ) );
		}
		return new Fields( tree( fields, keys, 0, keys.length ), keys.length, weight );
	}

	private static Node tree( Map< String, ? > fields, String[] keys, int start, int end ) {
		if( start == end ) {
			return null;
		}
		int middle = (start + end) >>> 1;
		String key = keys[ middle ];
		return new Node( tree( fields, keys, start, middle ), key, fields.get( key ), tree( fields, keys, middle + 1, end ) );
	}

	public int size() {
		return size;
	}

	int depth() {
		return depth( root ) + 1;
	}

	/** Void if it is missing. */
	public Object get( String key ) {
		Node node = find( key );
		return node == null ? null : node.value;
	}

	public boolean has( String key ) {
		return find( key ) != null;
	}

	/** Sorted by code point. */
	public List< String > keys() {
		List< String > keys = new ArrayList<>( size );
		collect( root, keys );
		return keys;
	}

	public Fields with( String key, Object value ) {
		Node old = find( key );
		long growth = Limits.size( value ) + (old == null ? Limits.characters( key ) : -Limits.size( old.value ));
		return new Fields( put( root, key, value ), old == null ? size + 1 : size, weight + growth );
	}

	private Node find( String key ) {
		Node node = root;
		for( int order; node != null && (order = compare( key, node.key )) != 0; ) {
			node = order < 0 ? node.left : node.right;
		}
		return node;
	}

	private static void collect( Node node, List< String > keys ) {
		if( node != null ) {
			collect( node.left, keys );
			keys.add( node.key );
			collect( node.right, keys );
		}
	}

	private static Node put( Node node, String key, Object value ) {
		if( node == null ) {
			return new Node( null, key, value, null );
		}
		int order = compare( key, node.key );
		if( order == 0 ) {
			return new Node( node.left, key, value, node.right );
		}
		return order < 0
			? balanced( put( node.left, key, value ), node, node.right )
			: balanced( node.left, node, put( node.right, key, value ) );
	}

	private static Node balanced( Node left, Node node, Node right ) {
		if( height( left ) > height( right ) + 1 ) {
			Node inner = left.right;
			return height( left.left ) >= height( inner )
				? left.between( left.left, node.between( inner, right ) )
				: inner.between( left.between( left.left, inner.left ), node.between( inner.right, right ) );
		} else if( height( right ) > height( left ) + 1 ) {
			Node inner = right.left;
			return height( right.right ) >= height( inner )
				? right.between( node.between( left, inner ), right.right )
				: inner.between( node.between( left, inner.left ), right.between( inner.right, right.right ) );
		}
		return node.between( left, right );
	}

	private static int height( Node node ) {
		return node == null ? 0 : node.height;
	}

	private static int depth( Node node ) {
		return node == null ? 0 : node.depth;
	}

	/** Java's own order is that of UTF-16, which puts the characters past U+FFFF before U+E000. */
	private static int compare( String a, String b ) {
		for( int i = 0; i < a.length() && i < b.length(); ) {
			int first = a.codePointAt( i ), second = b.codePointAt( i );
			if( first != second ) {
				return first - second;
			}
			i += Character.charCount( first );
		}
		return a.length() - b.length();
	}

	@Override
	public String toString() {
		return Json.write( this );
	}
}
