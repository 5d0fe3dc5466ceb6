package aiocj.wire;

import java.io.IOException;
import java.net.SocketTimeoutException;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicBoolean;

import aiocj.process.Settings;
import aiocj.process.Threads;
import jolie.runtime.FaultException;
import jolie.runtime.Value;

/**
 * Another service of the deployment, whose operations may all be asked twice. No call waits long for one that hangs.
 *
 * <p>A slow call goes on for as long as the service answers a {@code ping}, since it may itself be waiting for another.
 * One that answers nothing is not called again until a ping, sent in the background, gets through.
 */
public final class Remote {
	private static final int PATIENCE = 1500, PINGS = 20, TIME_TO_START = 8000, KEPT = 8;
	private static final Map< String, Remote > KNOWN = new ConcurrentHashMap<>();
	private static long startedBy;

	private final Address address;
	private final Deque< Connection > idle = new ConcurrentLinkedDeque<>();
	private final AtomicBoolean silent = new AtomicBoolean();
	private volatile boolean hasAnswered;

	private Remote( Address address ) {
		this.address = address;
	}

	public static Remote at( Address address ) {
		return KNOWN.computeIfAbsent( address.toString(), key -> new Remote( address ) );
	}

	/** As {@link #call}, but one that has never answered is taken to be starting, for the first 8 s of such calls. */
	public Value callOnceUp( String resource, String operation, Value request ) throws IOException, FaultException {
		while( true ) {
			try {
				return call( resource, operation, request );
			} catch( IOException e ) {
				if( hasAnswered || !mayBeStarting() ) {
					throw e;
				}
				Threads.sleep( 50 );
			}
		}
	}

	private static synchronized boolean mayBeStarting() {
		if( startedBy == 0 ) {
			startedBy = Threads.now() + TIME_TO_START;
		}
		return Threads.now() < startedBy;
	}

	public Value call( String resource, String operation, Value request ) throws IOException, FaultException {
		if( silent.get() ) {
			throw new SocketTimeoutException();
		}
		try {
			Connection kept = idle.poll();
			if( kept != null ) {
				try {
					return exchange( kept, resource, operation, request, false );
				} catch( SocketTimeoutException e ) {
					throw e;
				} catch( IOException closedWhileIdle ) {
					dropIdle();
				}
			}
			return exchange( Connection.open( address, 2 * PATIENCE ), resource, operation, request, true );
		} catch( SocketTimeoutException e ) {
			dropIdle();
			if( silent.compareAndSet( false, true ) ) {
				Threads.start( this::probe );
			}
			throw e;
		}
	}

	/** A request {@code mayBeLost} if it is the first on its connection: see {@code Embedded.awaitUp}. */
	private Value exchange( Connection connection, String resource, String operation, Value request, boolean mayBeLost )
		throws IOException, FaultException {
		boolean sound = true;
		try {
			connection.send( resource, operation, request );
			for( int pings = 0; !connection.answers( PATIENCE ); pings++ ) {
				if( pings == PINGS || hangs() && !connection.answers( 1 ) ) {
					throw new SocketTimeoutException();
				}
				if( mayBeLost && !connection.answers( PATIENCE ) ) {
					sound = false;
					return exchange( Connection.open( address, PATIENCE ), resource, operation, request, false );
				}
			}
			hasAnswered = true;
			return connection.receive( PINGS * PATIENCE );
		} catch( IOException e ) {
			sound = false;
			throw e;
		} finally {
			if( sound && !connection.isWorn() && idle.size() < KEPT ) {
				idle.push( connection );
			} else {
				connection.close();
			}
		}
	}

	private boolean hangs() {
		try( Connection connection = Connection.open( address, PATIENCE ) ) {
			connection.call( "/", "ping", Settings.request(), PATIENCE );
			return false;
		} catch( IOException | FaultException e ) {
			return e instanceof SocketTimeoutException;
		}
	}

	private void probe() {
		while( hangs() ) {
			Threads.sleep( 100 );
		}
		silent.set( false );
	}

	private void dropIdle() {
		for( Connection kept = idle.poll(); kept != null; kept = idle.poll() ) {
			kept.close();
		}
	}
}
