package aiocj.post;

import java.util.HashMap;
import java.util.Map;

import aiocj.state.Journal;
import aiocj.values.Items;

/** The far end of another process's link. It passes each letter on once, in order. */
final class Stream {
	private static final Map< String, Stream > ALL = new HashMap<>();

	final String name;
	private final Map< Long, Items > early = new HashMap<>();
	private long received;

	private Stream( String name ) {
		this.name = name;
		received = Journal.get( "stream/" + name ) instanceof Long stored ? stored : 0;
	}

	/** Takes in the letters of a parcel, and gives their stream, if it names one. */
	static Stream open( Parcel parcel ) {
		if( parcel.stream() == null ) {
			return null;
		}
		Stream stream = ALL.computeIfAbsent( parcel.stream(), Stream::new );
		stream.take( parcel );
		return stream;
	}

	long received() {
		return received;
	}

	private void take( Parcel parcel ) {
		long before = received;
		received = Math.max( received, parcel.settled() );
		long number = parcel.first();
		for( Object letter : parcel.letters() ) {
			if( number > received ) {
				early.put( number, (Items) letter ); // a request may overtake the answer that has the letters before its own
			}
			number++;
		}
		while( early.containsKey( received + 1 ) ) {
			Post.dispatch( early.remove( ++received ) );
		}
		if( received != before ) {
			Journal.put( "stream/" + name, received );
		}
	}
}
