package aiocj.role;

import java.util.List;

import aiocj.desk.Desk;
import aiocj.desk.Ticket;
import aiocj.post.Post;
import aiocj.process.Log;
import aiocj.process.Settings;
import aiocj.state.Journal;
import aiocj.user.Console;
import aiocj.values.Fault;
import aiocj.values.Fields;
import aiocj.values.Items;
import aiocj.values.Json;

/** Unless the roles serve, the starter runs one session, and then ends them all. */
final class Run {
	private Run() {}

	/** Ends the process if the run that it has gone on with is not the one that was asked for. */
	static void check() {
		Ticket unfinished = Journal.locked( Desk::unfinishedRun );
		if( unfinished == null ) {
			return;
		} else if( Console.isThere() && !Json.write( unfinished.input ).equals( Json.write( input() ) ) ) {
			Console.report( "that state has an unfinished run with another input; end it first, with --with '"
				+ Json.write( unfinished.input ) + "'" );
			throw Log.halt( 1 );
		}
		Console.note( "going on with the run that was left unfinished" );
	}

	/** The end is told before it is forgotten. So a crash can neither lose it, nor make the console's run begin again. */
	static void conduct() {
		Ticket run = Journal.locked( () -> {
			Ticket unfinished = Desk.unfinishedRun();
			return unfinished != null || Console.ending() != null ? unfinished
				: Desk.start( Post.token(), input(), false, Console.traces(), true );
		} );
		Items end = run == null ? Console.ending() : run.ending.join();
		Journal.sync();
		boolean hasResult = end.get( 2 ) == null && Boolean.TRUE.equals( Settings.built( "result" ) );
		if( !Console.isThere() && hasResult ) {
			Log.print( "=> " + Json.write( end.get( 1 ) ) );
		} else if( Console.isThere() && Journal.lasts() ) {
			Console.conclude( end, hasResult );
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
