package aiocj.calls;

import java.io.IOException;
import java.net.ConnectException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;

import aiocj.values.Fault;

/**
 * A workaround. All the http ports of a Jolie 1.13 service share one XML parser, and so do all its xmlrpc ports. Two
 * requests that it reads at once fail, or get each other's arguments.
 *
 * <p>So only one call at a time sends XML to the Jolie services of a host. One that overlaps it sends the same request
 * as JSON if the protocol allows that, and otherwise waits its turn. Other servers are not affected. Each reply says
 * which kind it is from; a call that overlaps before there has been any asks with TRACE, which Jolie refuses
 * before it looks for an operation.
 */
final class SharedParser {
	private static final int PROBE_MILLISECONDS = 5000;
	private static final Map< String, Semaphore > TURNS = new ConcurrentHashMap<>(), PROBES = new ConcurrentHashMap<>();
	private static final Map< String, Boolean > IS_JOLIE = new ConcurrentHashMap<>();

	private SharedParser() {}

	/** {@code json} is {@code null} if the protocol has only XML. */
	static Reply send( Client client, String protocol, Request xml, Supplier< Request > json ) throws IOException, Fault {
		Url url = xml.url();
		Semaphore turn = TURNS.computeIfAbsent( protocol + " " + url.server().host(), key -> new Semaphore( 1, true ) );
		if( Boolean.FALSE.equals( IS_JOLIE.get( url.origin() ) ) ) {
			return learn( url, xml.send( client ) );
		} else if( !turn.tryAcquire() ) {
			Boolean isJolie = probe( client, url );
			if( Boolean.FALSE.equals( isJolie ) ) {
				return learn( url, xml.send( client ) );
			} else if( isJolie != null && json != null ) {
				return learn( url, json.get().send( client ) );
			}
			client.deadline().acquire( turn );
		}
		try {
			return learn( url, xml.send( client ) );
		} finally {
			turn.release();
		}
	}

	private static Reply learn( Url url, Reply reply ) {
		IS_JOLIE.put( url.origin(), reply.isFromJolie() );
		return reply;
	}

	/** Whether it is Jolie, or {@code null} if it is too busy to say. */
	private static Boolean probe( Client client, Url url ) throws IOException, Fault {
		Semaphore probing = PROBES.computeIfAbsent( url.origin(), key -> new Semaphore( 1 ) );
		Deadline brief = new Deadline( Math.clamp( client.deadline().nanosecondsLeft() / 1_000_000 + 1, 1, PROBE_MILLISECONDS ) );
		try( brief ) {
			brief.acquire( probing );
			try {
				if( !IS_JOLIE.containsKey( url.origin() ) ) {
					Request probe = Request.withoutBody( "TRACE", url.at( "/" ) ).with( "Connection", "close" );
					learn( url, probe.send( new Client( client.route(), brief ) ) );
				}
			} finally {
				probing.release();
			}
		} catch( ConnectException e ) {
			throw e;
		} catch( IOException e ) {
			if( !brief.hasPassed() && !Thread.currentThread().isInterrupted() ) {
				return false; // it hung up, where Jolie would have answered
			}
		}
		return IS_JOLIE.get( url.origin() );
	}
}
