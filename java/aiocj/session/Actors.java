package aiocj.session;

import static aiocj.state.Journal.LOCK;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

import aiocj.adaptation.Library;
import aiocj.medium.Embedded;
import aiocj.post.Post;
import aiocj.process.Log;
import aiocj.process.Settings;
import aiocj.process.Threads;
import aiocj.state.Journal;
import aiocj.values.Boxes;
import aiocj.values.Fields;
import aiocj.values.Items;
import jolie.net.CommChannel;
import jolie.runtime.Value;

/** The sessions that are under way in this process, and the letters that start and stop them. It needs the journal's lock. */
public final class Actors {
	private static final String BEGUN = "begun";
	private static final Map< String, Actor > ALL = new HashMap<>();
	private static CommChannel main;
	/** Sessions begin in order. So one that is not here has ended if its number is no higher, and else is yet to begin. */
	private static long begun;
	static volatile int pace;

	private Actors() {}

	/** {@code role} is the service that runs the top of the program. A role supporter has none. */
	public static void open( CommChannel role ) {
		main = role;
		begun = Journal.get( BEGUN ) instanceof Long stored ? stored : 0;
		for( String row : Journal.under( Actor.ROW ).keySet() ) {
			ALL.computeIfAbsent( row.split( "/" )[ 1 ], Actor::new );
		}
		for( Actor actor : new ArrayList<>( ALL.values() ) ) {
			Library.rules().forEach( rule -> actor.pinned.add( Library.hold( rule ) ) );
			if( Journal.get( actor.rows ) instanceof Items start ) {
				start( actor, start );
			}
		}
	}

	/** How often a loop has to call {@code turn}: to bound the journal, or to notice that its session was stopped. */
	public static void setPace( boolean mayBeStopped ) {
		pace = Journal.lasts() ? 16 : mayBeStopped ? 256 : 0;
	}

	/** False if the letter is not for a role. */
	public static boolean read( Items letter ) {
		switch( (String) letter.get( 0 ) ) {
		case "step" -> {
			Actor actor = find( (String) letter.get( 1 ) );
			if( actor != null ) {
				actor.deliver( Letter.of( letter.get( 2 ) ) );
			}
		}
		case "begin" -> begin( letter );
		case "stop" -> close( ALL.get( letter.get( 1 ) ) );
		default -> {
			return false;
		}
		}
		return true;
	}

	/** {@code detail} is the starter's input, or the entry of a new role. */
	public static Items beginning( String key, Items session, String role, Object detail ) {
		return Items.of( "begin", key, session, role, detail );
	}

	public static Items stopping( String key ) {
		return Items.of( "stop", key );
	}

	/** The desk's answer to a request of a role. */
	public static Items answering( String key, String request, Object answer, long clock ) {
		return Items.of( "step", key, new Letter( request, answer, null, false, clock ).packed() );
	}

	private static Actor find( String key ) {
		Actor actor = ALL.get( key );
		if( actor == null && main != null && Long.parseLong( key ) > begun ) {
			ALL.put( key, actor = new Actor( key ) );
		}
		return actor;
	}

	private static void begin( Items letter ) {
		Actor actor = ALL.computeIfAbsent( (String) letter.get( 1 ), Actor::new );
		Journal.put( actor.rows, letter );
		start( actor, letter );
		if( main != null ) {
			Journal.put( BEGUN, begun = actor.session.number() );
		}
	}

	private static void start( Actor actor, Items letter ) {
		actor.session = Session.of( letter.get( 2 ) );
		actor.role = (String) letter.get( 3 );
		if( main == null ) {
			Branch branch = new Branch( actor, Entry.of( letter.get( 4 ) ) );
			Threads.start( () -> Guests.run( branch ) );
			return;
		}
		Value request = new Branch( actor, Entry.top( (String) Settings.built( "source" ) ) ).request();
		request.getChildren( "input" ).add( Boxes.box( letter.get( 4 ) ) );
		try {
			Embedded.send( main, "run", request );
		} catch( IOException e ) {
			throw Log.quit( "cannot start a session: " + e.getMessage() );
		}
	}

	static void close( Actor actor ) {
		if( actor != null && ALL.remove( actor.key, actor ) ) {
			actor.close();
		}
	}

	/** Ends the sessions of any starter but the one with this boot, which knows nothing of them. */
	public static void closeOrphans( String starter ) {
		where( session -> !session.origin().equals( starter ) ).forEach( Actors::close );
	}

	/** Tells the starter of a fault that no {@code try} takes, which ends the session at every role. */
	static void fail( Actor actor, Fields fault ) {
		LOCK.lock();
		try {
			if( !actor.stopped ) {
				close( actor );
				Post.send( actor.session.peer( actor.session.starter() ), Items.of( "failed", actor.session.number(), fault ) );
			}
		} finally {
			LOCK.unlock();
		}
	}

	static List< Actor > where( Predicate< Session > test ) {
		return ALL.values().stream().filter( actor -> actor.session != null && test.test( actor.session ) ).toList();
	}

	/** Where each branch stands, as {@code [ role, place, activity ]}: in one session, or with 0 in all. */
	public static Items waits( long number ) {
		List< Object > waits = new ArrayList<>();
		for( Actor actor : where( session -> number == 0 || session.number() == number ) ) {
			for( Branch branch : actor.branches ) {
				if( branch.isLeaf() ) {
					waits.add( Items.of( actor.role, branch.step.line == 0 ? null : branch.place(), branch.activity() ) );
				}
			}
		}
		return Items.copyOf( waits );
	}
}
