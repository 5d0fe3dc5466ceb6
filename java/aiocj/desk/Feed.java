package aiocj.desk;

import static aiocj.state.Journal.LOCK;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.locks.Condition;

import aiocj.post.Post;
import aiocj.process.Threads;
import aiocj.values.Items;
import aiocj.values.Limits;

/**
 * The latest notices of attended sessions, numbered, for {@code aiocj serve} to fetch. One that is new here, or has
 * fallen behind, is told the whole state instead. It needs the journal's lock.
 */
final class Feed {
	private static final int KEPT = 20_000, KEPT_SIZE = 32_000_000, LONGEST_WAIT = 2000;
	private static final String NAME = Post.token();
	private static final Deque< Items > NOTICES = new ArrayDeque<>();
	private static final Condition NEWS = LOCK.newCondition();
	private static long position, size;

	private Feed() {}

	static void add( Items notice ) {
		NOTICES.add( notice );
		position++;
		size += Limits.size( notice );
		while( NOTICES.size() > KEPT || size > KEPT_SIZE && NOTICES.size() > 1 ) {
			size -= Limits.size( NOTICES.poll() );
		}
		NEWS.signalAll();
	}

	/** The feed's name, which is new at each start, and the number of its last notice. */
	static Items position() {
		return Items.of( NAME, position );
	}

	/** Waits a while if there are none. Gives {@code null} if it does not have them all. */
	static Items after( String name, long seen ) {
		if( name.equals( NAME ) && seen == position ) {
			Threads.await( NEWS, LONGEST_WAIT );
		}
		if( !name.equals( NAME ) || position - seen > NOTICES.size() ) {
			return null;
		}
		List< Items > news = new ArrayList<>();
		for( Iterator< Items > latest = NOTICES.descendingIterator(); news.size() < position - seen; ) {
			news.add( latest.next() );
		}
		Collections.reverse( news );
		return Items.copyOf( news );
	}
}
