package aiocj.role;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

import aiocj.desk.Desk;
import aiocj.post.Link;
import aiocj.post.Post;
import aiocj.process.Settings;
import aiocj.process.Threads;
import aiocj.session.Actors;
import aiocj.session.Guests;
import aiocj.session.Session;
import aiocj.state.Journal;
import aiocj.user.Console;

/**
 * Notices peers that are silent. Where state lasts, this process waits for them and says so. Otherwise a role that is lost
 * ends the run, and a role supporter that is lost ends the sessions that have a new role there.
 */
public final class Watch {
	private static final int TICK = 250, GRACE = 1000, WORTH_A_WORD = 1500;
	private static final long SILENCE = Settings.silence();
	/** What has been said of each peer that this process waits for. */
	private static final Map< Link, String > AWAITED = new HashMap<>();

	private Watch() {}

	/** A tick counts for a second at most, so that time that this process spent suspended is nobody's silence. */
	static void keep() {
		for( long before = Threads.now(); true; ) {
			Threads.sleep( TICK );
			long now = Threads.now(), tick = now - before > GRACE ? TICK : now - before;
			before = now;
			List< String > notes = new ArrayList<>();
			if( Journal.problem() == null && !Party.isEnding() ) {
				Journal.change( () -> Post.links().forEach( link -> look( link, link.age( tick ), notes ) ) );
			}
			notes.forEach( Console::note );
		}
	}

	private static void look( Link link, long quiet, List< String > notes ) {
		if( Journal.lasts() ) {
			String waiting = quiet > WORTH_A_WORD ? "waiting for " + name( link ) + ": " + link.trouble() : null;
			String before = waiting == null ? AWAITED.remove( link ) : AWAITED.put( link, waiting );
			if( waiting == null ? before != null : before == null ) {
				notes.add( waiting != null ? waiting : name( link ) + " is back" );
			}
		} else if( quiet > SILENCE ) {
			lose( link, "it has been silent for " + SILENCE / 1000.0 + " s at " + Link.address( link.peer() ) + ": " + link.trouble() );
		} else if( quiet >= GRACE && link.isGone() ) { // a role that fails has said why by now
			lose( link, "it no longer answers at " + Link.address( link.peer() ) );
		}
	}

	/** The role of this process's own program that the link leads to, if it leads to one. */
	private static String role( Link link ) {
		boolean isRole = Settings.built( "roles" ) != null && link.peer().startsWith( Session.ROLE );
		return isRole ? link.peer().substring( Session.ROLE.length() ) : null;
	}

	private static String name( Link link ) {
		String peer = link.peer();
		String name = peer.startsWith( Session.ROLE ) ? peer.substring( Session.ROLE.length() )
			: Settings.built( "roles" ) != null ? "the role supporter" : "a role";
		return name + " at " + Link.address( peer );
	}

	private static void lose( Link link, String why ) {
		String role = role( link );
		link.abandon();
		if( role != null ) {
			Threads.start( () -> Party.fail( "role " + role + " was lost: " + why, List.of( role ) ) );
		} else {
			Guests.lose( link, false );
		}
	}

	/** Another process has the peer's address. The caller has the journal's lock. */
	static void restarted( Link link ) {
		String role = role( link );
		if( role == null ) {
			Guests.lose( link, true );
		} else if( !Journal.lasts() ) {
			lose( link, "another process has its address" );
		} else if( Party.isStarter() ) {
			Desk.lose( role, "it has come back without its state" );
		} else if( role.equals( Settings.built( "starter" ) ) ) {
			Actors.closeOrphans( link.peerBoot() );
		}
	}

	/** Why sessions cannot go on. */
	public static List< String > problems() {
		List< String > problems = new ArrayList<>();
		if( Journal.problem() != null ) {
			problems.add( Journal.problem() );
		}
		if( !Party.STARTED.isDone() ) {
			problems.add( Meeting.missing().isEmpty() ? "starting" : "waiting for " + Meeting.missing() );
		}
		Journal.change( () -> problems.addAll( AWAITED.values() ) );
		problems.replaceAll( problem -> Settings.name() + ": " + problem );
		return problems;
	}

	/** Where state lasts, gives the last letters a moment to arrive, so that the next start has none of this run's. */
	static void awaitDelivery() {
		long end = Threads.now() + GRACE;
		while( Journal.lasts() && Threads.now() < end && !Journal.locked( () -> Post.links().stream().allMatch( Link::isEmpty ) ) ) {
			Threads.sleep( 2 );
		}
		Journal.sync();
	}
}
