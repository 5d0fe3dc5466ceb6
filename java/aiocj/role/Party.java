package aiocj.role;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;

import aiocj.adaptation.Reports;
import aiocj.medium.Service;
import aiocj.process.Log;
import aiocj.process.Settings;
import aiocj.process.Threads;
import aiocj.session.Actors;
import aiocj.session.Session;
import aiocj.state.Journal;
import aiocj.user.Console;
import aiocj.values.Items;
import aiocj.values.Packing;
import aiocj.wire.Connection;
import jolie.runtime.ByteArray;
import jolie.runtime.FaultException;
import jolie.runtime.Value;

/** The roles of a program as a whole, behind the redirection {@code party}: they meet first, and they end together. */
public final class Party implements Service {
	/** Done once all have met. */
	public static final CompletableFuture< Void > STARTED = new CompletableFuture<>();

	private static final int BRIEF = 1000, TIME_TO_ANSWER = 20;
	private static final AtomicBoolean ENDING = new AtomicBoolean();

	public static boolean isStarter() {
		return Settings.name().equals( Settings.built( "starter" ) );
	}

	/** In the starter: whether it waits to be asked for sessions. By default it does if the program takes an input. */
	public static boolean serves() {
		String given = Settings.variable( "AIOCJ_SERVE" );
		if( given != null && !given.matches( "[01]" ) ) {
			throw Log.quit( "AIOCJ_SERVE must be 1 or 0, not \"" + given + "\"" );
		}
		return given == null ? Boolean.TRUE.equals( Settings.built( "input" ) ) : given.equals( "1" );
	}

	static List< String > others() {
		List< String > others = new ArrayList<>();
		((List< ? >) Settings.built( "roles" )).forEach( role -> others.add( (String) role ) );
		others.remove( Settings.name() );
		return others;
	}

	static Value call( String role, String operation, Value request, int milliseconds ) throws IOException, FaultException {
		try( Connection connection = Connection.open( Settings.address( Session.ROLE + role ), milliseconds ) ) {
			return connection.call( "/party", operation, request, milliseconds );
		}
	}

	/** Asks these roles at once, and gives the answers of those that answer in time. */
	private static Map< String, Value > callAll( List< String > roles, String operation, Value request, int milliseconds ) {
		Map< String, Value > answers = new ConcurrentHashMap<>();
		List< CompletableFuture< Void > > calls = new ArrayList<>();
		for( String role : roles ) {
			calls.add( CompletableFuture.runAsync( () -> {
				try {
					answers.put( role, call( role, operation, request, milliseconds ) );
				} catch( IOException | FaultException away ) {
					Log.debug( away );
				}
			}, Threads::start ) );
		}
		calls.forEach( CompletableFuture::join );
		return answers;
	}

	/** Where each branch of a session stands, as {@code [ role, place, activity ]}. */
	public static Items where( long session ) {
		Value request = Settings.request();
		request.setFirstChild( "session", session );
		Map< String, Value > answers = callAll( others(), "where", request, BRIEF );
		List< Object > waits = new ArrayList<>();
		Journal.locked( () -> Actors.waits( session ) ).forEach( waits::add );
		for( String role : others() ) {
			if( answers.containsKey( role ) ) {
				((Items) Packing.unpack( answers.get( role ).byteArrayValue().getBytes() )).forEach( waits::add );
			} else {
				waits.add( Items.of( role, null, "is out of reach" ) );
			}
		}
		return Items.copyOf( waits );
	}

	// Only the first cause of the end that a role learns of is told: the others follow from it.

	static boolean isEnding() {
		return ENDING.get();
	}

	private static void claimEnd() {
		while( !ENDING.compareAndSet( false, true ) ) {
			Threads.sleep( Long.MAX_VALUE );
		}
	}

	/** Everyone but the {@code lost} hears why before this role goes, so that nobody takes its going for the cause. */
	static Error fail( String why, List< String > lost ) {
		claimEnd();
		Console.report( why );
		List< String > roles = others();
		roles.removeAll( lost );
		Value request = Settings.request();
		request.setFirstChild( "text", why );
		callAll( roles, "abort", request, BRIEF );
		Reports.report();
		return Log.halt( 1 );
	}

	/** In the starter, once the one session of a run is done. */
	static void finish( Object result ) {
		claimEnd();
		Journal.sync();
		if( Console.isThere() ) {
			Console.finished( result );
		}
		callAll( others(), "finish", Settings.request(), (int) Settings.silence() );
		Reports.report();
		Log.halt( 0 );
	}

	private static void leave( String error ) {
		if( ENDING.compareAndSet( false, true ) ) {
			Threads.start( () -> {
				if( error != null ) {
					Console.report( error );
				}
				Reports.report();
				Journal.await( Journal.version(), false );
				Threads.sleep( TIME_TO_ANSWER );
				Log.halt( error == null ? 0 : 1 );
			} );
		}
	}

	@Override
	public Value call( String operation, Value request ) throws FaultException {
		Settings.admit( request );
		if( Settings.built( "roles" ) == null && !operation.equals( "ping" ) ) {
			throw Service.unknown( operation );
		}
		switch( operation ) {
		case "meet":
			return Meeting.greeted( request );
		case "where":
			Items waits = Journal.locked( () -> Actors.waits( request.getFirstChild( "session" ).longValue() ) );
			return Value.create( new ByteArray( Packing.pack( waits ) ) );
		case "abort", "finish":
			leave( operation.equals( "abort" ) ? request.getFirstChild( "text" ).strValue() : null );
			return null;
		case "ping":
			return null;
		default:
			throw Service.unknown( operation );
		}
	}
}
