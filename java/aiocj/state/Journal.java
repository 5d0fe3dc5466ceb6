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
	/** After this many milliseconds, a write that has not ended is worth a word. */
	private static final int SLOW_WRITE = 5000;
	private static final Object COMMITS = new Object(), PROBLEMS = new Object();
	private static final TreeMap< String, Object > ROWS = new TreeMap<>();
	private static final Set< String > STORED = new HashSet<>();
	private static Set< String > changed = new HashSet<>();
	/** The changes that the store has yet to take. Only the thread that commits may touch them. */
	private static Map< String, byte[] > unwritten = new HashMap<>();
	private static Store store;
	private static Consumer< String > notes;
	private static volatile long version, durable;
	private static volatile String problem;
	private static boolean committing;
	private static volatile boolean isWriting;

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
			} catch( IllegalArgumentException e ) {
				throw new Store.Refusal( "the state in " + opened.name() + " is damaged: a row holds no value" );
			}
		}
		Threads.start( () -> {
			while( true ) {
				Threads.sleep( IDLE_COMMIT );
				sync();
			}
		} );
		Threads.start( Journal::watchWrites );
	}

	/** It counts its looks, so time that this process spent suspended is not held against the database. */
	private static void watchWrites() {
		for( long looks = 0, seen = durable; true; seen = durable ) {
			Threads.sleep( RETRY );
			looks = isWriting && durable == seen ? looks + 1 : 0;
			synchronized( PROBLEMS ) {
				if( looks > SLOW_WRITE / RETRY && isWriting && problem == null ) {
					setProblem( "cannot write its state in " + store.name() + ": it does not answer" );
				}
			}
		}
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
				commit( patient );
			}
			synchronized( COMMITS ) {
				committing = false;
				COMMITS.notifyAll();
			}
		}
		return true;
	}

	private static void commit( boolean patient ) {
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
		rows.forEach( ( key, value ) -> unwritten.put( key, value == null ? null : Packing.pack( value ) ) );
		if( unwritten.isEmpty() || write() ) {
			unwritten = new HashMap<>();
			durable = taken;
		} else if( patient ) {
			Threads.sleep( RETRY );
		}
	}

	private static boolean write() {
		String trouble = null;
		isWriting = true;
		try {
			store.commit( unwritten );
		} catch( IOException e ) {
			trouble = "cannot write its state in " + store.name() + ": " + e.getMessage();
		} catch( Store.Refusal refusal ) {
			throw Log.quit( refusal.getMessage() );
		}
		isWriting = false;
		setProblem( trouble );
		return trouble == null;
	}

	private static void setProblem( String now ) {
		synchronized( PROBLEMS ) {
			if( (now == null) != (problem == null) ) {
				notes.accept( now == null ? "has its state back" : now + "; its sessions wait" );
			}
			problem = now;
		}
	}
}
