package aiocj.values;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;

import jolie.runtime.ByteArray;
import jolie.runtime.Value;
import jolie.runtime.ValueVector;

/**
 * Values as the trees of a Jolie service. A record is children, a list in a field is the vector of that name, and any
 * other list is the vector {@code _}. A tree cannot tell a list of one from its item, nor an empty list from none.
 */
public final class Trees {
	public static final String LIST = "_";

	private Trees() {}

	public static Value toTree( Object value ) {
		Object root = Parts.root( value );
		Value tree = Boxes.box( Parts.isScalar( root ) ? root : null );
		if( value instanceof Items items ) {
			addChildren( tree, LIST, items );
		} else if( value instanceof Fields fields ) {
			for( String key : fields.keys() ) {
				if( root == value || !key.equals( Parts.ROOT ) ) {
					addChildren( tree, key, fields.get( key ) instanceof Items items ? items : Items.of( new Object[] { fields.get( key ) } ) );
				}
			}
		}
		return tree;
	}

	private static void addChildren( Value tree, String name, Items items ) {
		for( Object item : items ) {
			tree.getChildren( name ).add( toTree( item ) );
		}
	}

	/** Bytes become text. */
	public static Object fromTree( Value tree ) throws Fault {
		return Limits.check( fromTree( tree, 0 ) );
	}

	private static Object fromTree( Value tree, int depth ) throws Fault {
		if( depth > Limits.MAX_DEPTH ) {
			throw Limits.tooDeep();
		}
		Object root = tree.valueObject() instanceof ByteArray raw ? new String( raw.getBytes(), StandardCharsets.UTF_8 ) : tree.valueObject();
		if( !tree.hasChildren() ) {
			return root;
		}
		Map< String, Object > fields = new HashMap<>();
		for( Map.Entry< String, ValueVector > child : tree.children().entrySet() ) {
			Object[] items = new Object[ child.getValue().size() ];
			for( int i = 0; i < items.length; i++ ) {
				items[ i ] = fromTree( child.getValue().get( i ), depth + 1 );
			}
			if( root == null && tree.children().size() == 1 && child.getKey().equals( LIST ) ) {
				return Items.of( items );
			} else if( items.length > 0 ) {
				fields.put( child.getKey(), items.length == 1 ? items[ 0 ] : Items.of( items ) );
			}
		}
		if( fields.isEmpty() ) {
			return root;
		} else if( root != null ) {
			fields.put( Parts.ROOT, root );
		}
		return Fields.of( fields );
	}
}
