package aiocj.post;

import static aiocj.state.Journal.LOCK;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;

import aiocj.medium.Service;
import aiocj.process.Settings;
import aiocj.state.Journal;
import aiocj.values.Items;
import jolie.runtime.FaultException;
import jolie.runtime.Value;

/**
 * This process's post office, and the operation {@code deliver}. Its static methods need the journal's lock.
 *
 * <p>A peer is named by the variable that has its address, such as {@code AIOCJ_ROLE_Buyer}, or else by the address.
 */
public final class Post implements Service {
	private static final Map< String, Link > LINKS = new HashMap<>();
	private static String self, boot;
	private static Consumer< Items > reader;
	private static Consumer< Link > onRestart;

	/** {@code reads} is given each letter, and {@code restarted} each link whose peer has come back with no state. */
	public static void open( String peer, String ownBoot, Consumer< Items > reads, Consumer< Link > restarted ) {
		self = peer;
		boot = ownBoot;
		reader = reads;
		onRestart = restarted;
		for( String key : Journal.under( Link.ROW ).keySet() ) {
			link( key.substring( Link.ROW.length() ) ).flush();
		}
	}

	public static String boot() {
		return boot;
	}

	/** A name that no other will have. */
	public static String token() {
		return Long.toString( (ThreadLocalRandom.current().nextLong() ^ System.nanoTime()) >>> 1, 36 );
	}

	public static Link link( String peer ) {
		return LINKS.computeIfAbsent( peer, Link::open );
	}

	public static List< Link > links() {
		return new ArrayList<>( LINKS.values() );
	}

	/** Gives the link that is yet to be flushed, or {@code null} if the peer is this process, which has the letter now. */
	public static Link post( String peer, Items letter ) {
		if( peer.equals( self ) ) {
			dispatch( letter );
			return null;
		}
		Link link = link( peer );
		link.post( letter );
		return link;
	}

	public static void send( String peer, Items letter ) {
		Link link = post( peer, letter );
		if( link != null ) {
			link.flush();
		}
	}

	static void dispatch( Items letter ) {
		reader.accept( letter );
	}

	static void restarted( Link link ) {
		onRestart.accept( link );
	}

	@Override
	public Value call( String operation, Value request ) throws FaultException {
		Settings.admit( request );
		if( operation.equals( "ping" ) ) {
			return null;
		}
		Parcel parcel = Parcel.of( request ), answer;
		long version;
		LOCK.lock();
		try {
			if( reader == null ) {
				throw new FaultException( "Unavailable", "it is starting" );
			}
			answer = answer( parcel );
			version = Journal.version();
		} finally {
			LOCK.unlock();
		}
		if( !Journal.await( version, false ) ) {
			throw new FaultException( "Unavailable", "it " + Journal.problem() );
		}
		return Value.create( answer.bytes() );
	}

	private static Parcel answer( Parcel parcel ) {
		Link back = null;
		for( Link link : LINKS.values() ) {
			if( parcel.boot().equals( link.peerBoot() ) ) {
				back = link;
			}
		}
		Stream stream = Stream.open( parcel );
		return back != null ? back.answer( parcel, stream )
			: new Parcel( boot, null, 0, 0, Items.of(), stream.name, stream.received(), false );
	}
}
