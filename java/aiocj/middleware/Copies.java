package aiocj.middleware;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

import aiocj.process.Log;
import aiocj.process.Settings;
import aiocj.state.Store.Refusal;
import aiocj.state.Stores;
import aiocj.user.Console;

/**
 * The stores of {@code aiocj run} and {@code aiocj serve} are in a folder that goes with the command. With {@code --state}
 * each change is first copied there, where the next command finds it.
 */
final class Copies {
	/** The variables of the command line. Only a command that has a state writes it. */
	private static final String GIVEN = "given.json", VARIABLES = "variables.json";
	private static aiocj.state.Store state;

	private Copies() {}

	static synchronized void keep( Path file, byte[] content ) throws IOException {
		String where = Settings.variable( "AIOCJ_STATE" );
		if( where == null || !Files.exists( file.resolveSibling( GIVEN ) ) ) {
			return;
		}
		Map< String, byte[] > rows = new HashMap<>( Map.of( file.getFileName().toString(), content ) );
		if( rows.containsKey( VARIABLES ) ) {
			rows.put( GIVEN, Files.readAllBytes( file.resolveSibling( GIVEN ) ) );
		}
		try {
			if( state == null ) {
				aiocj.state.Store opened = Stores.open( where, "middleware-store" );
				opened.load();
				state = opened;
			}
			state.commit( rows );
		} catch( Refusal refusal ) {
			Console.report( refusal.getMessage() );
			throw Log.halt( 1 );
		}
	}
}
