package aiocj.process;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;

/** Work in the background. */
public final class Threads {
	private static final ExecutorService POOL = Executors.newCachedThreadPool( work -> {
		Thread thread = new Thread( work, "aiocj" );
		thread.setDaemon( true );
		return thread;
	} );

	private Threads() {}

	/** A process whose helper thread has died would hang, so it ends instead. */
	public static void start( Runnable work ) {
		POOL.execute( () -> {
			try {
				work.run();
			} catch( RuntimeException | Error e ) {
				Log.debug( e );
				throw Log.quit( "the run time failed: " + e );
			}
		} );
	}

	public static void sleep( long milliseconds ) {
		try {
			Thread.sleep( milliseconds );
		} catch( InterruptedException e ) {
			Thread.currentThread().interrupt();
		}
	}

	/** The caller has the monitor, and looks again at what it waits for. */
	public static void await( Object monitor, long milliseconds ) {
		try {
			monitor.wait( milliseconds );
		} catch( InterruptedException e ) {
			Log.debug( e );
		}
	}

	/** The caller has the condition's lock, and looks again at what it waits for. */
	public static void await( Condition condition, long milliseconds ) {
		try {
			condition.await( milliseconds, TimeUnit.MILLISECONDS );
		} catch( InterruptedException e ) {
			Log.debug( e );
		}
	}

	/** Milliseconds on a clock that is never set. */
	public static long now() {
		return System.nanoTime() / 1_000_000;
	}
}
