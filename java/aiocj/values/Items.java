package aiocj.values;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;

/** A list. It is a tree of 32 branches to a node, so a change copies a few short arrays and shares the rest. */
public final class Items implements Iterable< Object > {
	private static final int BITS = 5, WIDTH = 1 << BITS;

	/** The slots of a leaf are items, and those of any other node are nodes. {@code depth} is the deepest item's. */
	private static final class Node {
		static final Node EMPTY = new Node( new Object[ 0 ] );

		final Object[] slots;
		final int depth;

		Node( Object[] slots ) {
			int deepest = 0;
			for( Object slot : slots ) {
				deepest = Math.max( deepest, slot instanceof Node node ? node.depth : Limits.depth( slot ) );
			}
			this.slots = slots;
			depth = deepest;
		}

		Node with( int shift, int index, Object item ) {
			int slot = (index >>> shift) % WIDTH;
			Object[] changed = Arrays.copyOf( slots, Math.max( slots.length, slot + 1 ) );
			changed[ slot ] = shift == 0 ? item : (slot < slots.length ? (Node) slots[ slot ] : EMPTY).with( shift - BITS, index, item );
			return new Node( changed );
		}
	}

	private final Node root;
	/** How far to shift an index to find its slot in the root. */
	private final int shift;
	private final int size;
	/** As {@link Limits#size} counts. */
	final long weight;

	private Items( Node root, int shift, int size, long weight ) {
		this.root = root;
		this.shift = shift;
		this.size = size;
		this.weight = weight;
	}

	public static Items of( Object... items ) {
		long weight = Limits.OVERHEAD;
		for( Object item : items ) {
			weight += Limits.size( item );
		}
		Object[] level = items;
		int shift = 0;
		for( ; level.length > WIDTH; shift += BITS ) {
			Object[] above = new Object[ Math.ceilDiv( level.length, WIDTH ) ];
			for( int i = 0; i < above.length; i++ ) {
				above[ i ] = node( level, i * WIDTH );
			}
			level = above;
		}
		return new Items( node( level, 0 ), shift, items.length, weight );
	}

	private static Node node( Object[] level, int start ) {
		return new Node( Arrays.copyOfRange( level, start, Math.min( start + WIDTH, level.length ), Object[].class ) );
	}

	public static Items copyOf( List< ? > items ) {
		return of( items.toArray() );
	}

	public int size() {
		return size;
	}

	int depth() {
		return root.depth + 1;
	}

	public Object get( int index ) {
		Objects.checkIndex( index, size );
		Node node = root;
		for( int level = shift; level > 0; level -= BITS ) {
			node = (Node) node.slots[ (index >>> level) % WIDTH ];
		}
		return node.slots[ index % WIDTH ];
	}

	/** The index runs from 0 to the size, which appends. */
	public Items with( int index, Object item ) {
		if( index != size ) {
			long growth = Limits.size( item ) - Limits.size( get( index ) );
			return new Items( root.with( shift, index, item ), shift, size, weight + growth );
		}
		boolean full = size == WIDTH << shift;
		Node top = full ? new Node( new Object[] { root } ) : root;
		int topShift = full ? shift + BITS : shift;
		return new Items( top.with( topShift, index, item ), topShift, size + 1, weight + Limits.size( item ) );
	}

	/** A few items are appended one by one, which shares this list. For many it is quicker to start afresh. */
	Items plus( Items more ) {
		if( more.size > size / WIDTH ) {
			Object[] all = new Object[ size + more.size ];
			Arrays.setAll( all, i -> i < size ? get( i ) : more.get( i - size ) );
			return of( all );
		}
		Items longer = this;
		for( Object item : more ) {
			longer = longer.with( longer.size, item );
		}
		return longer;
	}

	@Override
	public Iterator< Object > iterator() {
		return new Iterator<>() {
			private int next;

			@Override
			public boolean hasNext() {
				return next < size;
			}

			@Override
			public Object next() {
				if( next == size ) {
					throw new NoSuchElementException();
				}
				return get( next++ );
			}
		};
	}

	@Override
	public String toString() {
		return Json.write( this );
	}
}
