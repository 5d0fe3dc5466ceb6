package aiocj.role;

import java.io.IOException;
import java.net.ConnectException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

import aiocj.post.Link;
import aiocj.post.Post;
import aiocj.process.Log;
import aiocj.process.Settings;
import aiocj.process.Threads;
import aiocj.session.Session;
import aiocj.state.Journal;
import aiocj.user.Console;
import aiocj.wire.Connection;
import jolie.runtime.FaultException;
import jolie.runtime.Value;

/**
 * Roles wait for each other without limit before the first session, and say for whom. The starter and each other role
 * greet each other until one of them gets through, so they can start in any order, and either can start again.
 *
 * <p>Every version must understand {@code meet}, with its {@code role}, {@code program} and {@code protocol}, so that
 * versions can refuse each other.
 */
final class Meeting {
	private static final int TIME_TO_GREET = 3000, PATIENCE = 1000, LONGEST_PAUSE = 250, TIME_TO_REFUSE = 300;
	private static final CompletableFuture< String > BOOT = new CompletableFuture<>();
	/** The boot of each role that this one has met, and why it has not met each of the others. */
	private static final Map< String, String > MET = new ConcurrentHashMap<>(), TROUBLES = new ConcurrentHashMap<>();
	private static Consumer< Boolean > resume;
	private static volatile String missingAtStarter = "";

	private Meeting() {}

	/** In the starter. */
	static void gather( String boot ) {
		BOOT.complete( boot );
		for( String role : Party.others() ) {
			Threads.start( () -> keepGreeting( role ) );
		}
		noteArrival();
		awaitStart();
	}

	/** In any other role. {@code opening} is told whether the roles serve, once the starter is known to be this program's. */
	static void join( String boot, Consumer< Boolean > opening ) {
		resume = opening;
		BOOT.complete( boot );
		Threads.start( () -> keepGreeting( starter() ) );
		awaitStart();
	}

	private static String starter() {
		return (String) Settings.built( "starter" );
	}

	private static List< String > awaited() {
		return Party.isStarter() ? Party.others() : List.of( starter() );
	}

	/** Whom this role waits for; and why, if that is anything but that they have not started. */
	static String missing() {
		String missing = awaited().stream().filter( role -> !MET.containsKey( role ) ).map( role -> {
			String trouble = TROUBLES.get( role );
			return trouble == null && Party.isStarter() ? role
				: role + " at " + Settings.address( Session.ROLE + role ) + (trouble == null ? "" : " (" + trouble + ")");
		} ).collect( Collectors.joining( ", " ) );
		return missing.isEmpty() ? missingAtStarter : missing;
	}

	private static void awaitStart() {
		for( String said = ""; true; ) {
			synchronized( MET ) {
				if( !Party.STARTED.isDone() ) {
					Threads.await( MET, PATIENCE );
				}
				if( Party.STARTED.isDone() ) {
					return;
				}
			}
			String missing = missing();
			// Under the command, roles start together, and only trouble is worth a word.
			if( !missing.equals( said ) && !missing.isEmpty() && !(Console.isThere() && TROUBLES.isEmpty()) ) {
				Console.note( "waiting for " + (said = missing) );
			}
		}
	}

	private static void keepGreeting( String role ) {
		for( int pause = 10; !Party.STARTED.isDone(); pause = Math.min( pause + 2, LONGEST_PAUSE ) ) {
			try {
				if( !Party.isStarter() || !MET.containsKey( role ) ) {
					hear( role, Party.call( role, "meet", greeting(), TIME_TO_GREET ) );
				}
			} catch( IOException e ) {
				TROUBLES.compute( role, ( name, was ) -> e instanceof ConnectException ? null : Connection.explain( e ) );
			} catch( FaultException refusal ) {
				// A starter does not take the word of whatever has the address of a role: that role may yet call.
				if( refusal.faultName().equals( "Mismatch" ) || !Party.isStarter() && refusal.faultName().equals( "Refused" ) ) {
					Console.report( role + " refused " + Settings.name() + ": " + refusal.value().strValue() );
					throw Log.halt( 1 );
				}
				TROUBLES.put( role, refusal.value().strValue() );
			}
			Threads.sleep( pause );
		}
	}

	private static Value greeting() {
		Value greeting = Settings.request();
		greeting.setFirstChild( "role", Settings.name() );
		greeting.setFirstChild( "program", Settings.built( "program" ) );
		greeting.setFirstChild( "protocol", Settings.protocol() );
		greeting.setFirstChild( "boot", BOOT.join() );
		greeting.setFirstChild( "lasts", Journal.lasts() );
		if( Party.isStarter() ) {
			greeting.setFirstChild( "serves", Party.serves() );
			greeting.setFirstChild( "missing", missing() );
		}
		return greeting;
	}

	/** The operation {@code meet}. */
	static Value greeted( Value greeting ) throws FaultException {
		String role = greeting.getFirstChild( "role" ).strValue(), why = null;
		if( greeting.getFirstChild( "protocol" ).longValue() != Settings.protocol() ) {
			why = "were built by versions of aiocj that cannot talk to each other; rebuild both with one version";
		} else if( !greeting.getFirstChild( "program" ).strValue().equals( Settings.built( "program" ) ) ) {
			why = "were built from different programs; rebuild both from the same source";
		} else if( BOOT.join() != null && greeting.getFirstChild( "lasts" ).boolValue() != Journal.lasts() ) {
			why = "must both keep their state, or neither; give each an AIOCJ_STATE";
		}
		if( why != null ) {
			String text = "roles " + role + " and " + Settings.name() + " " + why;
			if( !Party.STARTED.isDone() ) {
				Threads.start( () -> {
					Threads.sleep( TIME_TO_REFUSE );
					Party.fail( text, List.of( role ) );
				} );
			}
			throw new FaultException( "Mismatch", text );
		}
		if( Party.STARTED.isDone() && !Journal.lasts() && !greeting.getFirstChild( "boot" ).strValue().equals( MET.get( role ) ) ) {
			throw Party.isStarter() ? new FaultException( "Mismatch", "the run has already started, with another " + role )
				: new FaultException( "Busy", "it belongs to another run" );
		}
		hear( role, greeting );
		Value answer = greeting();
		answer.children().remove( "secret" );
		return answer;
	}

	private static void hear( String role, Value greeting ) {
		if( !awaited().contains( role ) || !greeting.getFirstChild( "role" ).strValue().equals( role ) ) {
			TROUBLES.put( role, "another service has its address" );
			return;
		}
		synchronized( MET ) {
			if( resume != null ) {
				resume.accept( greeting.getFirstChild( "serves" ).boolValue() );
				resume = null;
			}
			TROUBLES.remove( role );
			MET.put( role, greeting.getFirstChild( "boot" ).strValue() );
			missingAtStarter = greeting.getFirstChild( "missing" ).strValue();
			noteArrival();
		}
	}

	/** A role that is given a session knows that all have met, whatever it was last told. */
	static void noteSession() {
		if( !Party.STARTED.isDone() ) {
			Threads.start( () -> {
				synchronized( MET ) {
					missingAtStarter = "";
					noteArrival();
				}
			} );
		}
	}

	private static void noteArrival() {
		synchronized( MET ) {
			if( !Party.STARTED.isDone() && missing().isEmpty() ) {
				Journal.change( () -> MET.forEach( ( role, boot ) -> {
					Link link = Post.link( Session.ROLE + role );
					link.meet( boot );
					link.watch( true );
				} ) );
				Party.STARTED.complete( null );
				MET.notifyAll();
			}
		}
	}
}
