package aiocj.role;

import java.util.Objects;

import aiocj.desk.Desk;
import aiocj.post.Post;
import aiocj.process.Log;
import aiocj.process.Settings;
import aiocj.state.Journal;
import aiocj.state.Store;
import aiocj.state.Stores;
import aiocj.user.Console;
import aiocj.values.Items;

/**
 * Whose state this process has, in {@code AIOCJ_STATE} if that is set.
 *
 * <p>Only the starter knows whether any session is open. So it refuses another program's state, and every other role takes
 * over its own only once a starter of the new program has met it.
 *
 * @param boot names this process to others, for as long as it keeps its state
 * @param program what it runs; a role supporter has none
 * @param isNew whether the rows, if any, are another program's
 */
record Ownership( String boot, String program, boolean isNew ) {
	private static final String ROW = "owner";
	private static final int VERSION = 1;

	static Ownership claim( String owner, String program ) {
		String where = Settings.variable( "AIOCJ_STATE" );
		if( where == null ) {
			return new Ownership( Post.token(), program, false );
		}
		try {
			Store store = Stores.open( where, owner );
			Journal.open( store, Console::note );
			Ownership found = check( store, program );
			if( !found.isNew ) {
				Journal.change( found::write );
				Journal.sync();
			}
			return found;
		} catch( Store.Refusal refusal ) {
			Console.report( refusal.getMessage() );
			throw Log.halt( 1 );
		}
	}

	private static Ownership check( Store store, String program ) throws Store.Refusal {
		if( !(Journal.locked( () -> Journal.get( ROW ) ) instanceof Items row) ) {
			return new Ownership( Post.token(), program, false );
		} else if( !row.get( 0 ).equals( VERSION ) ) {
			throw new Store.Refusal( "the state in " + store.name() + " has version " + row.get( 0 )
				+ ", and this aiocj reads version " + VERSION );
		}
		boolean isNew = !Objects.equals( row.get( 2 ), program );
		int open = Journal.locked( Desk::openSessions );
		boolean isOrphaned = !Objects.equals( row.get( 4 ), Settings.built( "starter" ) )
			&& Journal.locked( () -> !Journal.under( "actor/" ).isEmpty() );
		if( isNew && (open > 0 || isOrphaned) ) {
			throw new Store.Refusal( "the state in " + store.name() + " was written by another program, " + row.get( 3 ) + " ("
				+ row.get( 2 ) + "), which has " + (open == 1 ? "an unfinished session" : "unfinished sessions")
				+ "; end them with that program, or give this one a state of its own" );
		}
		return new Ownership( (String) row.get( 1 ), program, isNew );
	}

	private void write() {
		Journal.put( ROW, Items.of( VERSION, boot, program, Settings.built( "source" ), Settings.built( "starter" ) ) );
	}

	/** The caller has the journal's lock. */
	void takeOver() {
		if( isNew ) {
			Journal.under( "" ).keySet().stream().filter( row -> !Desk.outlivesProgram( row ) ).forEach( Journal::delete );
			write();
		}
	}
}
