package aiocj.state;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Supplier;

import aiocj.process.Log;
import aiocj.process.Threads;
import aiocj.values.Packing;

/**
 * The rows of this process. With no store, it keeps nothing and waits for nothing.
 *
 * <p>All the state of sessions and links changes under {@link #LOCK}, and its rows with it. A commit takes what has
 * changed under that lock too, so the disk always holds a state that the process was really in. Nothing leaves the
 * process, be it a letter, a call or a confirmation, until what led to it is on disk.
 */
public final class Journal {
	public static final ReentrantLock LOCK = new ReentrantLock();

	/** How long a change that nobody waits for may stay in memory, in milliseconds. */
	private static final int IDLE_COMMIT = 25, RETRY = 250;
	private static final Object COMMITS = new Object();
	private static final TreeMap< String, Object > ROWS = new TreeMap<>();
	private static final Set< String > STORED = new HashSet<>();
	private static Set< String > changed = new HashSet<>();
	private static Store store;
	private static Consumer< String > notes;
	private static volatile long version, durable;
	private static volatile String problem;
	private static boolean committing;

	private Journal() {}

	/** Waits for a database that is away. {@code notes} is told when it is, and when it is back. */
	public static void open( Store opened, Consumer< String > noted ) throws Store.Refusal {
		notes = noted;
		while( store == null ) {
			try {
				opened.load().forEach( ( key, bytes ) -> ROWS.put( key, Packing.unpack( bytes ) ) );
				STORED.addAll( ROWS.keySet() );
				store = opened;
				setProblem( null );
			} catch( IOException e ) {
				setProblem( "cannot read its state in " + opened.name() + ": " + e.getMessage() );
				Threads.sleep( RETRY );
			}
		}
		Threads.start( () -> {
			while( true ) {
				Threads.sleep( IDLE_COMMIT );
				sync();
			}
		} );
	}

	public static boolean lasts() {
		return store != null;
	}

	/** Why nothing can be committed, or {@code null}. */
	public static String problem() {
		return problem;
	}

	// These need the lock. A row holds a value of the language, but never void.

	public static Object get( String key ) {
		return ROWS.get( key );
	}

	/** A copy of the rows whose keys start so. */
	public static NavigableMap< String, Object > under( String prefix ) {
		return new TreeMap<>( ROWS.subMap( prefix, prefix + Character.MAX_VALUE ) );
	}

	public static void put( String key, Object value ) {
		if( store != null ) {
			ROWS.put( key, value );
			changed.add( key );
			version++;
		}
	}

	public static void delete( String key ) {
		if( store != null && ROWS.remove( key ) != null ) {
			changed.add( key );
			version++;
		}
	}

	public static void deleteUnder( String prefix ) {
		deleteBetween( prefix, prefix + Character.MAX_VALUE );
	}

	public static void deleteBetween( String first, String past ) {
		if( store != null ) {
			new ArrayList<>( ROWS.subMap( first, past ).keySet() ).forEach( Journal::delete );
		}
	}

	/** What to {@link #await} for all changes so far. */
	public static long version() {
		return version;
	}

	/** Does that with the lock. */
	public static < T > T locked( Supplier< T > work ) {
		LOCK.lock();
		try {
			return work.get();
		} finally {
			LOCK.unlock();
		}
	}

	public static void change( Runnable work ) {
		locked( () -> {
			work.run();
			return null;
		} );
	}

	// These must not have the lock.

	public static void sync() {
		await( version, true );
	}

	/** Whoever comes first commits for all. Unless it is {@code patient}, it gives up while the database is away. */
	public static boolean await( long wanted, boolean patient ) {
		while( durable < wanted ) {
			synchronized( COMMITS ) {
				if( problem != null && !patient ) {
					return false;
				} else if( committing ) {
					Threads.await( COMMITS, RETRY );
					continue;
				}
				committing = true;
			}
			if( durable < wanted ) {
				commit();
			}
			synchronized( COMMITS ) {
				committing = false;
				COMMITS.notifyAll();
			}
		}
		return true;
	}

	private static void commit() {
		Map< String, Object > rows = new HashMap<>();
		long taken;
		LOCK.lock();
		try {
			taken = version;
			for( String key : changed ) {
				Object value = ROWS.get( key );
				if( value != null ) {
					STORED.add( key );
					rows.put( key, value );
				} else if( STORED.remove( key ) ) {
					rows.put( key, null );
				}
			}
			changed = new HashSet<>();
		} finally {
			LOCK.unlock();
		}
		Map< String, byte[] > changes = new HashMap<>();
		rows.forEach( ( key, value ) -> changes.put( key, value == null ? null : Packing.pack( value ) ) );
		while( !changes.isEmpty() && !write( changes ) ) {
			Threads.sleep( RETRY );
		}
		durable = taken;
	}

	private static boolean write( Map< String, byte[] > changes ) {
		try {
			store.commit( changes );
			setProblem( null );
			return true;
		} catch( IOException e ) {
			setProblem( "cannot write its state in " + store.name() + ": " + e.getMessage() );
			return false;
		} catch( Store.Refusal refusal ) {
			throw Log.quit( refusal.getMessage() );
		}
	}

	private static void setProblem( String now ) {
		if( (now == null) != (problem == null) ) {
			notes.accept( now == null ? "has its state back" : now + "; its sessions wait" );
		}
		problem = now;
	}
}
