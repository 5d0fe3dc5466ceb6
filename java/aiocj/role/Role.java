package aiocj.role;

import java.util.List;

import aiocj.adaptation.Library;
import aiocj.desk.Counter;
import aiocj.desk.Desk;
import aiocj.desk.Ticket;
import aiocj.medium.Embedded;
import aiocj.medium.Service;
import aiocj.post.Post;
import aiocj.process.Log;
import aiocj.process.Settings;
import aiocj.process.Threads;
import aiocj.session.Actors;
import aiocj.session.Steps;
import aiocj.session.Session;
import aiocj.state.Journal;
import aiocj.user.Console;
import aiocj.user.Terminal;
import aiocj.values.Fault;
import aiocj.values.Fields;
import aiocj.values.Items;
import aiocj.values.Json;
import jolie.Interpreter;
import jolie.net.CommChannel;
import jolie.runtime.FaultException;
import jolie.runtime.Value;

/** The port {@code Role}. Its {@code open} and {@code support} start the process; all else is a step of a session. */
public final class Role implements Service {
	private final Service steps = new Steps();

	@Override
	public Value call( String operation, Value request ) throws FaultException {
		switch( operation ) {
		case "open" -> {
			CommChannel main = Interpreter.getInstance().commCore().getLocalCommChannel();
			Threads.start( () -> play( main ) );
		}
		case "support" -> Threads.start( Role::support );
		default -> {
			return steps.call( operation, request );
		}
		}
		return null;
	}

	private static Ownership begin( String owner, String program ) {
		Log.endOnSignal();
		Console.greet( () -> Journal.locked( () -> Actors.waits( 0 ) ) );
		return Ownership.claim( owner, program );
	}

	/** Goes on with whatever the journal holds. */
	private static void resume( String peer, Ownership state, CommChannel main, boolean mayBeStopped ) {
		Journal.change( () -> {
			state.takeOver();
			Actors.setPace( mayBeStopped );
			Terminal.resume( Journal.under( "actor/" ).isEmpty() && !mayBeStopped );
			Library.open();
			Post.open( peer, state.boot(), Role::read, Watch::restarted );
			if( Party.isStarter() ) {
				Desk.open();
			}
			Actors.open( main );
		} );
	}

	private static void read( Items letter ) {
		if( !Actors.read( letter ) ) {
			Desk.read( letter );
		} else if( Settings.built( "roles" ) != null ) {
			Meeting.noteSession();
		}
	}

	private static void support() {
		resume( "AIOCJ_SUPPORTER", begin( "role-supporter", null ), null, true );
		Watch.keep();
	}

	private static void play( CommChannel main ) {
		Ownership state = begin( Settings.name(), (String) Settings.built( "program" ) );
		String self = Session.ROLE + Settings.name();
		Embedded.onceUp( main );
		if( Party.isStarter() ) {
			resume( self, state, main, Party.serves() );
			Counter.open();
			Meeting.gather( state.boot() );
			Threads.start( Role::conduct );
		} else {
			Meeting.join( state.boot(), serves -> resume( self, state, main, serves ) );
		}
		Watch.keep();
	}

	/** Unless the roles serve, the starter runs one session, and then ends them all. */
	private static void conduct() {
		if( Party.serves() ) {
			return;
		}
		Ticket run = Journal.locked( () -> {
			Ticket unfinished = Desk.unfinishedRun();
			return unfinished != null ? unfinished : Desk.start( Post.token(), input(), false, Console.traces(), true );
		} );
		Items end = run.ending.join();
		Journal.sync();
		if( end.get( 2 ) == null && !Console.isThere() && Boolean.TRUE.equals( Settings.built( "result" ) ) ) {
			Log.print( "=> " + Json.write( end.get( 1 ) ) );
		}
		Journal.change( () -> Desk.forget( run ) );
		Watch.awaitDelivery();
		if( end.get( 2 ) instanceof Fields fault ) {
			String cause = (String) fault.get( "cause" );
			Party.fail( fault.get( "place" ) + ": " + fault.get( "role" ) + " failed: "
				+ (cause.isEmpty() ? "it threw a fault that has no text" : cause), List.of() );
		}
		Party.finish( end.get( 1 ) );
	}

	private static Object input() {
		try {
			return Console.input();
		} catch( Fault fault ) {
			throw Log.quit( "cannot take the input: " + fault.getMessage() );
		}
	}
}
