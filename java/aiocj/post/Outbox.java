package aiocj.post;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

import aiocj.state.Journal;
import aiocj.values.Items;
import aiocj.values.Limits;

/** The letters of one link that are not yet acknowledged, by their numbers. */
final class Outbox {
	private static final long PARCEL_SIZE = 4_000_000;

	private final String rows;
	private final TreeMap< Long, Items > letters = new TreeMap<>();
	private long posted, carried;

	Outbox( String peer ) {
		rows = "out/" + peer + "/";
		posted = Journal.get( rows ) instanceof Long stored ? stored : 0;
		for( Map.Entry< String, Object > row : Journal.under( rows ).tailMap( rows, false ).entrySet() ) {
			letters.put( Long.valueOf( row.getKey().substring( rows.length() ) ), (Items) row.getValue() );
		}
		carried = settled();
	}

	void add( Items letter ) {
		letters.put( ++posted, letter );
		if( Journal.lasts() ) {
			Journal.put( rows, posted );
			Journal.put( rows + posted, letter );
		}
	}

	boolean isEmpty() {
		return letters.isEmpty();
	}

	/** The number up to which all are acknowledged. */
	long settled() {
		return letters.isEmpty() ? posted : letters.firstKey() - 1;
	}

	/** The number up to which all have been put in a parcel. */
	long carried() {
		return carried;
	}

	boolean hasMore() {
		return carried < posted;
	}

	/** The letters for the next parcel. */
	Items carry() {
		List< Object > taken = new ArrayList<>();
		for( long size = 0; hasMore() && size < PARCEL_SIZE; ) {
			Items letter = letters.get( ++carried );
			taken.add( letter );
			size += Limits.size( letter );
		}
		return Items.copyOf( taken );
	}

	void carryAgain() {
		carried = settled();
	}

	void acknowledge( long upTo ) {
		while( !letters.isEmpty() && letters.firstKey() <= upTo ) {
			long number = letters.pollFirstEntry().getKey();
			if( Journal.lasts() ) {
				Journal.delete( rows + number );
			}
		}
		carried = Math.max( carried, settled() );
	}
}
