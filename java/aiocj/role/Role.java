package aiocj.role;

import aiocj.adaptation.Library;
import aiocj.desk.Counter;
import aiocj.desk.Desk;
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
import aiocj.values.Items;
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
			if( !Party.serves() ) {
				Run.check();
				Party.STARTED.thenRun( () -> Threads.start( Run::conduct ) );
			}
			Meeting.gather( state.boot() );
		} else {
			Meeting.join( state.boot(), serves -> resume( self, state, main, serves ) );
		}
		Watch.keep();
	}
}
