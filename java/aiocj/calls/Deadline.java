package aiocj.calls;

import java.io.InterruptedIOException;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** The time limit of one call. When it passes, the connection in use is closed, which ends any wait on it. */
final class Deadline implements AutoCloseable {
	/** Its one thread starts with its first task. */
	static final ScheduledThreadPoolExecutor TIMER = new ScheduledThreadPoolExecutor( 1,
		Thread.ofPlatform().name( "aiocj-calls" ).daemon().factory() );

	static {
		TIMER.setRemoveOnCancelPolicy( true );
	}

	private final long start = System.nanoTime(), nanoseconds;
	private final Future< ? > alarm;
	private Link watched;

	/** 0 is no limit. */
	Deadline( long milliseconds ) {
		nanoseconds = milliseconds == 0 ? Long.MAX_VALUE : TimeUnit.MILLISECONDS.toNanos( milliseconds );
		alarm = milliseconds == 0 ? null : TIMER.schedule( this::enforce, nanoseconds, TimeUnit.NANOSECONDS );
	}

	long nanosecondsLeft() {
		return nanoseconds - (System.nanoTime() - start);
	}

	boolean hasPassed() {
		return nanosecondsLeft() <= 0;
	}

	/** With {@code null}, it lets go of the last one, and will never close that. */
	synchronized void watch( Link link ) {
		watched = link;
		enforce();
	}

	private synchronized void enforce() {
		if( watched != null && hasPassed() ) {
			watched.close();
		}
	}

	void acquire( Semaphore semaphore ) throws InterruptedIOException {
		try {
			if( semaphore.tryAcquire( nanosecondsLeft(), TimeUnit.NANOSECONDS ) ) {
				return;
			}
		} catch( InterruptedException e ) {
			Thread.currentThread().interrupt();
		}
		throw new InterruptedIOException();
	}

	@Override
	public void close() {
		if( alarm != null ) {
			alarm.cancel( false );
		}
	}
}
