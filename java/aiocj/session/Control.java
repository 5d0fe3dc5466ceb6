package aiocj.session;

import aiocj.state.Journal;
import aiocj.values.Boxes;
import aiocj.values.Fields;
import aiocj.values.Items;
import aiocj.values.Limits;
import jolie.runtime.Value;

/** What the run time has to know of parallels, loops and {@code try}s, which Jolie itself runs. */
final class Control {
	/** A loop notes its variables, in place of its turns so far, once those have this many rows, or one for each such size. */
	private static final int ROWS_FOR_A_NOTE = 32, SIZE_OF_A_ROW = 256, TURNS_FOR_A_ROW = 256;

	private Control() {}

	/** Gives each new {@code branch}. */
	static Value fork( Branch branch, Value request ) {
		if( request.hasChildren( "shared" ) ) {
			branch.actor.shared.share( branch, request.getFirstChild( "shared" ) );
		}
		Value forked = Value.create();
		branch.locked( () -> {
			branch.actor.flush();
			String row = branch.nextRow();
			for( int left = request.getFirstChild( "branches" ).intValue(); left > 0; left-- ) {
				Branch child = branch.child( branch.entry, row );
				child.isForked = true;
				child.sharesAll |= Requests.flag( request, "all" );
				forked.getChildren( "branch" ).add( Value.create( child.id ) );
			}
		} );
		return forked;
	}

	/** Gives back the variables that the fork shared, if it did. */
	static Value join( Branch branch, Value request ) {
		branch.locked( () -> gather( branch ) );
		return Requests.flag( request, "shared" ) ? branch.actor.shared.unshare( branch ) : null;
	}

	/** Ends the children of a branch, which takes on their marks. The caller has the lock. */
	static void gather( Branch branch ) {
		for( Branch child : branch.children ) {
			branch.mark = Mark.first( branch.mark, child.mark );
			child.close();
		}
		branch.children.clear();
	}

	/** Gives a loop its {@code start} and {@code turn}; after a restart, the last {@code saved} of its variables too. */
	static Value repeat( Branch branch ) {
		branch.locked( branch.actor::flush );
		Value loop = Value.create();
		loop.setFirstChild( "start", branch.outcomes );
		loop.setFirstChild( "turn", 0L );
		if( Journal.lasts() ) {
			branch.locked( () -> {
				Items note = branch.recorded( branch.nextRow() );
				if( note != null ) {
					branch.outcomes = (Long) note.get( 0 );
					loop.setFirstChild( "turn", note.get( 1 ) );
					loop.getChildren( "saved" ).add( Requests.tree( note.get( 2 ) ) );
				}
			} );
		}
		return loop;
	}

	/** The end of a turn. So that a long loop does not make the journal long, it may note where the loop has come to. */
	static void turn( Branch branch, Value request ) {
		branch.locked( branch.actor::flush );
		if( !Journal.lasts() || branch.mark != null ) {
			return;
		}
		long start = request.getFirstChild( "start" ).longValue(), turn = request.getFirstChild( "turn" ).longValue();
		String row = branch.rows + Entry.ordered( start );
		Fields saved = Requests.record( request.getFirstChild( "saved" ) );
		branch.locked( () -> {
			Items last = branch.recorded( row );
			long rows = branch.outcomes - (last == null ? start : (Long) last.get( 0 ));
			rows += (turn - (last == null ? 0 : (Long) last.get( 1 ))) / TURNS_FOR_A_ROW;
			if( rows >= ROWS_FOR_A_NOTE + Limits.size( saved ) / SIZE_OF_A_ROW ) {
				Journal.deleteBetween( row, branch.rows + Entry.ordered( branch.outcomes ) );
				Journal.put( row, Items.of( branch.outcomes, turn, saved ) );
			}
		} );
	}

	/** Leaves the body of a {@code try}. Gives the fault that belongs to it, if any, which no longer marks the branch. */
	static Value leaveTry( Branch branch, boolean catches ) {
		Mark mark = branch.mark;
		if( branch.tries-- != (mark == null ? 0 : mark.depth()) ) {
			return null;
		}
		branch.mark = null;
		if( catches ) {
			Users.trace( branch, "catch", branch.actor.role, mark.fault().get( "place" ) );
		}
		return Boxes.box( mark.fault() );
	}
}
