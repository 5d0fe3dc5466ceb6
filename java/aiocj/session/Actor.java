package aiocj.session;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

import aiocj.adaptation.Library;
import aiocj.post.Link;
import aiocj.post.Post;
import aiocj.state.Journal;
import aiocj.values.Items;

/** One role in one session: its letters, its branches, and the variables that they share. It needs the journal's lock. */
final class Actor {
	static final String ROW = "actor/";

	/** The session's number; for a new role, that and more. */
	final String key;
	final String rows;
	final Set< Branch > branches = new LinkedHashSet<>();
	/** The rules that it has chosen, and those whose code it may need after a restart. */
	final Set< String > used = new LinkedHashSet<>(), pinned = new LinkedHashSet<>();
	final SharedVariables shared;
	/** Both are {@code null} while it only keeps letters that came before the session's start did. */
	Session session;
	String role;
	volatile boolean stopped;

	private final Map< Long, Letter > inbox = new LinkedHashMap<>();
	private final Map< String, Branch > waiting = new HashMap<>();
	private final List< Link > unflushed = new ArrayList<>();
	private long arrivals, clock;

	Actor( String key ) {
		this.key = key;
		rows = ROW + key + "/";
		if( Journal.lasts() ) {
			Journal.under( rows + "in/" ).values().forEach( row -> {
				arrivals = (Long) ((Items) row).get( 0 );
				inbox.put( arrivals, Letter.of( ((Items) row).get( 1 ) ) );
			} );
		}
		shared = new SharedVariables( this );
	}

	/** A time for an event or a letter: later than all that this role has heard of, and near the wall clock's. */
	synchronized long tick( long heard ) {
		return clock = Math.max( Math.max( clock, heard ) + 1, System.currentTimeMillis() * 1000 );
	}

	// Letters in

	void deliver( Letter letter ) {
		inbox.put( ++arrivals, letter );
		if( Journal.lasts() ) {
			Journal.put( rows + "in/" + Entry.ordered( arrivals ), Items.of( arrivals, letter.packed() ) );
		}
		Branch waiter = waiting.get( letter.key() );
		if( waiter != null ) {
			waiter.wake();
		}
	}

	/** The first to have come that has one of these keys. It is removed only if it has the first key. */
	Letter take( String[] keys ) {
		for( Map.Entry< Long, Letter > arrival : inbox.entrySet() ) {
			Letter letter = arrival.getValue();
			for( int i = 0; i < keys.length; i++ ) {
				if( letter.key().equals( keys[ i ] ) ) {
					if( i == 0 ) {
						inbox.remove( arrival.getKey() );
						if( Journal.lasts() ) {
							Journal.delete( rows + "in/" + Entry.ordered( arrival.getKey() ) );
						}
					}
					return letter;
				}
			}
		}
		return null;
	}

	void listen( String[] keys, Branch branch ) {
		for( String wanted : keys ) {
			if( branch != null ) {
				waiting.put( wanted, branch );
			} else {
				waiting.remove( wanted );
			}
		}
	}

	// Letters out

	void post( String peer, Items letter ) {
		Link link = Post.post( peer, letter );
		if( link != null && !unflushed.contains( link ) ) {
			unflushed.add( link );
		}
	}

	void flush() {
		unflushed.forEach( Link::flush );
		unflushed.clear();
	}

	/** For a thread that is about to wait for that peer, and so can carry a parcel itself. False if none was to go. */
	boolean flushAndWait( String peer ) {
		if( unflushed.isEmpty() ) {
			return false;
		}
		Link own = unflushed.get( 0 );
		for( Link link : unflushed ) {
			own = link.peer().equals( peer ) ? link : own;
		}
		unflushed.remove( own );
		flush();
		own.flushAndWait( own.peer().equals( peer ) );
		return true;
	}

	/** Ends it, be it done or not, and the new roles that it has called for. Nothing of it is left. */
	void close() {
		stopped = true;
		flush();
		Guests.dismiss( this );
		new ArrayList<>( branches ).forEach( Branch::close );
		pinned.forEach( Library::release );
		Journal.deleteUnder( rows );
	}
}
