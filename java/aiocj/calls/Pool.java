package aiocj.calls;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

import aiocj.process.Threads;

/** The connections that no call is using, by service. */
final class Pool {
	/** Many servers hang up after 5 idle seconds, and a request that crosses with that is lost. */
	private static final int IDLE_MILLISECONDS = 3000, SWEEP_MILLISECONDS = 1000, KEPT = 64;
	private static final Map< String, Deque< Link > > IDLE = new HashMap<>();
	private static boolean sweeping;

	private Pool() {}

	/** The one that was used last, or {@code null}. */
	static synchronized Link take( String service ) {
		return IDLE.containsKey( service ) ? IDLE.get( service ).pollFirst() : null;
	}

	static synchronized void keep( String service, Link link ) {
		Deque< Link > idle = IDLE.computeIfAbsent( service, key -> new ArrayDeque<>() );
		link.idleSince = Threads.now();
		idle.addFirst( link );
		if( idle.size() > KEPT ) {
			idle.removeLast().close();
		}
		if( !sweeping ) {
			sweepSoon();
		}
	}

	private static synchronized void sweep() {
		for( Deque< Link > idle : IDLE.values() ) {
			while( !idle.isEmpty() && Threads.now() - idle.getLast().idleSince >= IDLE_MILLISECONDS ) {
				idle.removeLast().close();
			}
		}
		IDLE.values().removeIf( Deque::isEmpty );
		sweepSoon();
	}

	private static void sweepSoon() {
		sweeping = !IDLE.isEmpty();
		if( sweeping ) {
			Deadline.TIMER.schedule( Pool::sweep, SWEEP_MILLISECONDS, TimeUnit.MILLISECONDS );
		}
	}
}
