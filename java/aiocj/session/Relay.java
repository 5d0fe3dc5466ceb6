package aiocj.session;

import static aiocj.state.Journal.LOCK;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Condition;

import aiocj.medium.Embedded;
import aiocj.process.Threads;
import jolie.net.CommChannel;
import jolie.runtime.Value;

/**
 * Hands an entry to a sub-service. Starting a Jolie session costs more than a short scope does, so one that has ended an
 * entry waits a moment for the next. It needs the journal's lock.
 */
final class Relay {
	private static final int LINGER = 20;
	private static final List< Relay > IDLE = new ArrayList<>();

	private final CommChannel service;
	private final Condition handed = LOCK.newCondition();
	private Value entry;

	private Relay( CommChannel service ) {
		this.service = service;
	}

	static void run( CommChannel service, Value entry ) throws IOException {
		for( int i = IDLE.size() - 1; i >= 0; i-- ) {
			if( IDLE.get( i ).service == service ) {
				Relay idle = IDLE.remove( i );
				idle.entry = entry;
				idle.handed.signal();
				return;
			}
		}
		Embedded.send( service, "run", entry );
	}

	/** For a session of that sub-service: its next entry, or {@code null} if it is to end. */
	static Value next( CommChannel service ) {
		Relay idle = new Relay( service );
		IDLE.add( idle );
		Threads.await( idle.handed, LINGER );
		IDLE.remove( idle );
		return idle.entry;
	}
}
