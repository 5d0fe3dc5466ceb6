package aiocj.desk;

import static aiocj.state.Journal.LOCK;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

import aiocj.adaptation.Reports;
import aiocj.post.Post;
import aiocj.process.Settings;
import aiocj.session.Actors;
import aiocj.session.Session;
import aiocj.state.Journal;
import aiocj.values.Fields;
import aiocj.values.Items;

/** The sessions that the starter has started, and what their roles tell it. It needs the journal's lock. */
public final class Desk {
	private static final String LAST = "last-session";
	private static final Fields NO_ADDRESSES = Fields.of( Map.of() );
	private static final Map< Long, Ticket > TICKETS = new TreeMap<>();
	private static final Map< String, Ticket > NAMED = new HashMap<>();
	private static ScheduledThreadPoolExecutor timers;
	private static long last;

	private Desk() {}

	public static int openSessions() {
		Map< String, Object > rows = Journal.under( Ticket.ROW );
		return (int) rows.keySet().stream().filter( row -> row.endsWith( "/" ) && !rows.containsKey( row + "end" ) ).count();
	}

	/** Whether a new program, which takes over the state, keeps this row. */
	public static boolean outlivesProgram( String row ) {
		return row.startsWith( Ticket.ROW ) || row.equals( LAST );
	}

	public static void open() {
		// From the clock, so that a role supporter can tell the sessions of one run from those of the next.
		last = Math.max( Journal.get( LAST ) instanceof Long stored ? stored : 0, System.currentTimeMillis() * 1000 );
		Journal.under( Ticket.ROW ).forEach( ( row, content ) -> {
			if( row.endsWith( "/" ) ) {
				Ticket ticket = Ticket.load( (Items) content );
				keep( ticket );
				ticket.prompts.values().forEach( letter -> limit( ticket, letter ) );
			}
		} );
	}

	private static void keep( Ticket ticket ) {
		TICKETS.put( ticket.session.number(), ticket );
		NAMED.put( ticket.session.id(), ticket );
	}

	static Ticket named( String id ) {
		return NAMED.get( id );
	}

	static Collection< Ticket > tickets() {
		return TICKETS.values();
	}

	/** The session of a run that was cut short, if there is one. */
	public static Ticket unfinishedRun() {
		return TICKETS.values().stream().filter( ticket -> ticket.isRun ).findFirst().orElse( null );
	}

	public static Ticket start( String id, Object input, boolean attended, boolean traced, boolean isRun ) {
		Journal.put( LAST, ++last );
		Session session = new Session( last, id, System.currentTimeMillis(), attended, traced, Settings.name(), Post.boot(),
			NO_ADDRESSES );
		Ticket ticket = new Ticket( session, input, isRun );
		keep( ticket );
		ticket.tell( ticket.started() );
		for( Object role : roles() ) {
			Object given = role.equals( session.starter() ) ? input : null;
			Post.send( Session.ROLE + role, Actors.beginning( Long.toString( last ), session.packed(), (String) role, given ) );
		}
		return ticket;
	}

	private static List< ? > roles() {
		return (List< ? >) Settings.built( "roles" );
	}

	public static void forget( Ticket ticket ) {
		if( ticket != null && !ticket.isOpen() && TICKETS.remove( ticket.session.number() ) != null ) {
			NAMED.remove( ticket.session.id() );
			ticket.forget();
		}
	}

	static void end( Ticket ticket, String status, Fields fault ) {
		if( !ticket.isOpen() ) {
			return;
		}
		ticket.end( status, fault );
		for( Object role : roles() ) {
			if( !ticket.done.contains( role ) ) {
				Post.send( Session.ROLE + role, Actors.stopping( Long.toString( ticket.session.number() ) ) );
			}
		}
		if( fault != null ) {
			ticket.rules.forEach( rule -> Reports.count( "failures", (String) rule ) );
		}
		if( !ticket.session.attended() && !ticket.isRun ) {
			forget( ticket );
		}
	}

	/** Fails the open sessions in which that role has more to do. */
	public static void lose( String role, String cause ) {
		Fields fault = Fields.of( Map.of( "kind", "Lost", "role", role, "place", Settings.built( "source" ) + ":1", "cause", cause ) );
		for( Ticket ticket : new ArrayList<>( TICKETS.values() ) ) {
			if( !ticket.done.contains( role ) ) {
				end( ticket, "failed", fault.with( "value", null ) );
			}
		}
	}

	/** A letter from a role. Its first two items are its kind and its session's number. */
	public static void read( Items letter ) {
		Ticket ticket = TICKETS.get( letter.get( 1 ) );
		String kind = (String) letter.get( 0 );
		if( ticket == null ) {
			return;
		} else if( kind.equals( "event" ) ) {
			ticket.tell( Items.of( "event", ticket.session.id(), letter.get( 2 ), letter.get( 3 ) ) );
		} else if( kind.equals( "used" ) ) {
			use( ticket, (String) letter.get( 2 ) );
		} else if( ticket.isOpen() ) {
			switch( kind ) {
			case "done" -> finish( ticket, letter.get( 2 ), letter.get( 3 ) );
			case "failed" -> end( ticket, "failed", (Fields) letter.get( 2 ) );
			case "shown" -> {
				Object role = ((Items) letter.get( 2 )).get( 0 );
				ticket.show( Items.of( "show", letter.get( 4 ), Items.of( role, letter.get( 3 ) ) ), letter.get( 5 ) );
				reply( letter, null );
			}
			default -> {
				ticket.prompt( letter );
				limit( ticket, letter );
			}
			}
		}
	}

	private static void use( Ticket ticket, String rule ) {
		if( !ticket.rules.add( rule ) ) {
			return;
		} else if( ticket.isOpen() ) {
			ticket.noteProgress();
		} else if( ticket.ending.join().get( 2 ) != null ) {
			Reports.count( "failures", rule ); // another role's fault has overtaken this
		}
	}

	private static void finish( Ticket ticket, Object role, Object result ) {
		ticket.done.add( role );
		if( role.equals( ticket.session.starter() ) ) {
			ticket.result = result;
		}
		ticket.noteProgress();
		if( ticket.done.size() == roles().size() ) {
			end( ticket, "done", null );
		}
	}

	/** With no text, its time has run out. False if the prompt is not open. */
	static boolean answer( Ticket ticket, String prompt, String text ) {
		Items letter = ticket.close( prompt );
		if( letter != null ) {
			ticket.tell( Items.of( "closed", ticket.session.id(), prompt ) );
			reply( letter, text );
		}
		return letter != null;
	}

	private static void reply( Items letter, String text ) {
		Items asker = (Items) letter.get( 2 );
		Post.send( (String) asker.get( 1 ), Actors.answering( (String) asker.get( 2 ), Ticket.key( letter ), text, (Long) letter.get( 5 ) ) );
	}

	/** The desk decides that a prompt's time is up, so an answer is either taken or refused. */
	private static void limit( Ticket ticket, Items letter ) {
		long deadline = (Long) letter.get( 6 );
		if( deadline == 0 ) {
			return;
		} else if( timers == null ) {
			timers = new ScheduledThreadPoolExecutor( 1 );
			timers.setRemoveOnCancelPolicy( true );
		}
		ticket.timers.put( Ticket.key( letter ), timers.schedule( () -> {
			LOCK.lock();
			try {
				answer( ticket, Ticket.key( letter ), null );
			} finally {
				LOCK.unlock();
			}
		}, deadline - System.currentTimeMillis(), TimeUnit.MILLISECONDS ) );
	}
}
