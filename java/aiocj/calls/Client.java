package aiocj.calls;

import java.io.IOException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;

import aiocj.process.Threads;
import aiocj.values.Fault;
import aiocj.wire.Address;

/**
 * Gives each request of one call a connection to itself.
 *
 * <p>If a connection that was idle breaks before any reply, nobody can tell whether the service acted on the request.
 * So only a request that is safe to repeat is sent again, and the others avoid a connection that may be closing.
 */
record Client( UnaryOperator< Address > route, Deadline deadline ) {
	/** Sends one request and reads its reply. */
	interface Exchange< T > {
		T over( Link link ) throws IOException, Fault;
	}

	/** Some servers hang up just after each reply, without saying so. This is how long they are given to. */
	private static final int GRACE_MILLISECONDS = 100;
	/** The origins that are known not to. */
	private static final Set< String > STAYING = ConcurrentHashMap.newKeySet();

	static void noteStaying( Url url ) {
		STAYING.add( url.origin() );
	}

	< T > T exchange( Url url, String framing, boolean repeatable, Exchange< T > exchange ) throws IOException, Fault {
		Address via = route.apply( url.server() );
		String service = framing + " " + url.origin() + " " + via;
		Link idle = sound( service, repeatable || STAYING.contains( url.origin() ) ? 0 : GRACE_MILLISECONDS );
		if( idle != null ) {
			try {
				T reply = use( service, idle, exchange );
				noteStaying( url );
				return reply;
			} catch( IOException e ) {
				if( !repeatable || idle.received > 0 ) {
					throw e;
				}
			}
		}
		return use( service, Link.open( url, via, deadline ), exchange );
	}

	private Link sound( String service, int grace ) {
		for( Link link; !Thread.currentThread().isInterrupted() && (link = Pool.take( service )) != null; link.close() ) {
			long wait = link.idleSince + grace - Threads.now();
			boolean affordable = wait < deadline.nanosecondsLeft() / 10_000_000; // a tenth of the time that is left
			if( (wait <= 0 || affordable) && link.staysQuiet( wait ) ) {
				return link;
			}
		}
		return null;
	}

	private < T > T use( String service, Link link, Exchange< T > exchange ) throws IOException, Fault {
		link.received = 0;
		link.reusable = false;
		deadline.watch( link );
		try {
			return exchange.over( link );
		} finally {
			deadline.watch( null );
			if( link.reusable && !link.isWorn() ) {
				Pool.keep( service, link );
			} else {
				link.close();
			}
		}
	}
}
