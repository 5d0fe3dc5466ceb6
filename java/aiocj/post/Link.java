package aiocj.post;

import static aiocj.state.Journal.LOCK;

import java.io.IOException;
import java.net.ConnectException;
import java.util.concurrent.locks.Condition;

import aiocj.process.Settings;
import aiocj.process.Threads;
import aiocj.state.Journal;
import aiocj.values.Items;
import aiocj.wire.Address;
import aiocj.wire.Connection;
import jolie.runtime.FaultException;
import jolie.runtime.Value;

/**
 * The way to one peer, with one request under way at a time. Every method needs the journal's lock.
 *
 * <p>Letters wait until the link is flushed, so those that a role posts before it next waits go together. If it waits
 * for this very peer, the peer keeps back its answer for a moment, to put the reply in it. So a question and its answer
 * are one request-response.
 */
public final class Link {
	static final String ROW = "link/";
	private static final int HOLD = 2, CONNECT = 3000, LONGEST_PAUSE = 200;
	private static final long SILENCE = Settings.silence(), BEAT = Math.min( SILENCE / 16, 500 );

	private final String peer, stream;
	private final Outbox outbox;
	private final Condition work = LOCK.newCondition(), reply = LOCK.newCondition();
	private Connection connection;
	private Stream incoming;
	private String peerBoot, trouble;
	private boolean due, busy, holding, refused;
	private int watchers, failures;
	private long lastWord, quiet;

	private Link( String peer ) {
		this.peer = peer;
		Items row = Journal.get( ROW + peer ) instanceof Items stored ? stored : Items.of( Post.token(), null );
		stream = (String) row.get( 0 );
		peerBoot = (String) row.get( 1 );
		outbox = new Outbox( peer );
		Journal.put( ROW + peer, row );
	}

	static Link open( String peer ) {
		Link link = new Link( peer );
		Threads.start( link::work );
		return link;
	}

	public String peer() {
		return peer;
	}

	public static Address address( String peer ) {
		return peer.contains( ":" ) ? Address.parse( peer ) : Settings.address( peer );
	}

	// Sending

	void post( Items letter ) {
		outbox.add( letter );
	}

	/** Has another thread send what was posted. */
	public void flush() {
		due = outbox.hasMore();
		if( due && (holding || !busy) ) {
			(holding ? reply : work).signal();
		}
	}

	/** As {@link #flush}, for a thread that has nothing to do but wait. It may let go of the lock meanwhile. */
	public void flushAndWait( boolean forThisPeer ) {
		if( outbox.hasMore() && !holding && !busy && connection != null && LOCK.getHoldCount() == 1 ) {
			exchange( forThisPeer );
		}
		flush();
	}

	public boolean isEmpty() {
		return outbox.isEmpty();
	}

	/** Gives up the letters for a peer that is gone. */
	public void abandon() {
		outbox.acknowledge( Long.MAX_VALUE );
		quiet = 0;
	}

	private void work() {
		LOCK.lock();
		while( true ) {
			boolean beats = isNeeded() && Threads.now() - lastWord >= BEAT;
			if( !busy && (due && !holding || beats) ) {
				exchange( false );
				for( long end = Threads.now() + Math.min( 10L * (failures - 1), LONGEST_PAUSE ); Threads.now() < end; ) {
					Threads.await( work, end - Threads.now() );
				}
			} else {
				Threads.await( work, BEAT / 2 );
			}
		}
	}

	private Parcel pack( Stream heard, boolean waits ) {
		long settled = outbox.settled(), first = outbox.carried() + 1;
		Items letters = outbox.carry();
		due = outbox.hasMore();
		return new Parcel( Post.boot(), stream, settled, first, letters, heard == null ? null : heard.name,
			heard == null ? 0 : heard.received(), waits );
	}

	private void exchange( boolean waits ) {
		busy = true;
		Parcel parcel = pack( incoming, waits ), answer = null;
		long carried = outbox.carried(), version = Journal.version();
		Exception failure = null;
		LOCK.unlock();
		try {
			Journal.await( version, true );
			answer = request( parcel );
		} catch( IOException | FaultException e ) {
			failure = e;
		} finally {
			LOCK.lock();
			busy = false;
		}
		lastWord = Threads.now();
		if( answer != null ) {
			meet( answer.boot() );
			hear( answer, Stream.open( answer ) );
			failures = 0;
		} else {
			failures++;
			refused = failure instanceof ConnectException;
			trouble = failure instanceof IOException e ? Connection.explain( e ) : ((FaultException) failure).value().strValue();
		}
		if( outbox.settled() < carried ) {
			outbox.carryAgain();
			due = true;
		}
	}

	private Parcel request( Parcel parcel ) throws IOException, FaultException {
		Value request = Settings.request();
		request.setValue( parcel.bytes() );
		Connection used = connection;
		connection = null;
		try {
			if( used == null ) {
				used = Connection.open( address( peer ), CONNECT );
			}
			Parcel answer = Parcel.of( used.call( "/", "deliver", request, (int) Math.max( SILENCE, CONNECT ) ) );
			connection = used.isWorn() ? null : used;
			return answer;
		} catch( RuntimeException e ) {
			throw new IOException( "what answers there is not a service of this deployment" );
		} finally {
			if( connection == null && used != null ) {
				used.close();
			}
		}
	}

	// Hearing

	/** What to answer a request of this peer's with. */
	Parcel answer( Parcel request, Stream heard ) {
		hear( request, heard );
		if( request.waits() && !due && !holding ) {
			holding = true;
			Threads.await( reply, HOLD );
			holding = false;
		}
		Parcel answer = pack( heard, false );
		flush();
		return answer;
	}

	private void hear( Parcel parcel, Stream heard ) {
		if( stream.equals( parcel.heard() ) ) {
			outbox.acknowledge( parcel.upTo() );
		}
		incoming = heard != null ? heard : incoming;
		if( failures == 0 || outbox.isEmpty() ) {
			quiet = 0; // otherwise it reaches us, but we may not reach it
			trouble = null;
			refused = false;
		}
	}

	// Whether the peer is there

	public String peerBoot() {
		return peerBoot;
	}

	/** Notes which process the peer is. */
	public void meet( String boot ) {
		failures = 0;
		if( !boot.equals( peerBoot ) ) {
			boolean isAnother = peerBoot != null;
			peerBoot = boot;
			Journal.put( ROW + peer, Items.of( stream, boot ) );
			if( isAnother ) {
				Post.restarted( this );
			}
		}
	}

	/** While anyone watches it, a link that has nothing to carry sends empty parcels. */
	public void watch( boolean watches ) {
		watchers += watches ? 1 : -1;
	}

	private boolean isNeeded() {
		return watchers > 0 || !outbox.isEmpty();
	}

	/** Counts these milliseconds, and gives those for which the peer has been needed and not heard. */
	public long age( long milliseconds ) {
		return quiet = isNeeded() ? quiet + milliseconds : 0;
	}

	public long quiet() {
		return quiet;
	}

	/** Whether a peer that was there no longer listens. */
	public boolean isGone() {
		return refused && peerBoot != null;
	}

	/** Why it is not heard. */
	public String trouble() {
		return trouble != null ? trouble : "it does not answer";
	}
}
