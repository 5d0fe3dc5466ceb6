package aiocj.session;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

import aiocj.state.Journal;
import aiocj.values.Boxes;
import aiocj.values.Fields;
import aiocj.values.Items;
import jolie.runtime.Value;

/**
 * The variables of a role that two of its parallel branches may touch, from the fork to the join. All others are plain
 * Jolie variables. A step that touches these more than once holds their lock, which makes it one step.
 */
final class SharedVariables {
	private final String rows, lockRow;
	private final Map< String, Object > values = new HashMap<>();
	private final Deque< Branch > queue = new ArrayDeque<>();
	/** The rows of the branch that has the lock. They name it across a restart. */
	private String owner;
	private Branch holder;

	SharedVariables( Actor actor ) {
		rows = actor.rows + "var/";
		lockRow = actor.rows + "lock";
		if( Journal.lasts() ) {
			owner = (String) Journal.get( lockRow );
			Journal.under( rows ).forEach( ( row, value ) -> values.put( row.substring( rows.length() ), ((Items) value).get( 0 ) ) );
		}
	}

	/** Takes in the children of a Jolie tree. */
	void share( Branch branch, Value variables ) {
		branch.once( () -> {
			variables.children().forEach( ( name, value ) -> set( name, Boxes.unbox( value.first() ) ) );
			return null;
		} );
	}

	/** Gives them all back, as such a tree. */
	Value unshare( Branch branch ) {
		return Requests.tree( branch.once( () -> {
			Object all = Fields.of( values );
			values.clear();
			Journal.deleteUnder( rows );
			return all;
		} ) );
	}

	Object read( Branch branch, String name ) {
		return branch.once( () -> {
			awaitTurn( branch );
			return values.get( name );
		} );
	}

	/**
	 * All of them at one moment between steps, for the conditions of rules. A branch that has the lock gives it up. They are
	 * not noted, so a branch that is catching up after a restart is given them as they are by then.
	 */
	Map< String, Object > snapshot( Branch branch ) {
		Map< String, Object > seen = new HashMap<>();
		branch.locked( () -> {
			branch.once( () -> {
				awaitTurn( branch );
				release();
				return null;
			} );
			seen.putAll( values );
		} );
		return seen;
	}

	void write( Branch branch, String name, Object value ) {
		branch.once( () -> {
			awaitTurn( branch );
			set( name, value );
			return null;
		} );
	}

	void lock( Branch branch ) {
		branch.once( () -> {
			awaitTurn( branch );
			holder = branch;
			Journal.put( lockRow, owner = branch.rows );
			return null;
		} );
	}

	void unlock( Branch branch ) {
		branch.once( () -> {
			release();
			return null;
		} );
	}

	private void release() {
		owner = null;
		holder = null;
		Journal.delete( lockRow );
		wakeNext();
	}

	private void set( String name, Object value ) {
		values.put( name, value );
		if( Journal.lasts() ) {
			Journal.put( rows + name, Items.of( new Object[] { value } ) );
		}
	}

	private boolean isFreeFor( Branch branch ) {
		return owner == null || holder == branch || holder == null && owner.equals( branch.rows );
	}

	private void awaitTurn( Branch branch ) {
		if( isFreeFor( branch ) ) {
			return;
		}
		queue.add( branch );
		branch.stand( "waits for a variable that another branch is using", null );
		do {
			branch.await( 0 );
		} while( !isFreeFor( branch ) );
		branch.stand( null, null );
		queue.remove( branch );
		wakeNext();
	}

	private void wakeNext() {
		if( !queue.isEmpty() ) {
			queue.peek().wake();
		}
	}
}
