package aiocj.session;

import static aiocj.state.Journal.LOCK;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Condition;
import java.util.function.Consumer;
import java.util.function.Supplier;

import aiocj.process.Threads;
import aiocj.state.Journal;
import aiocj.values.Fault;
import aiocj.values.Fields;
import aiocj.values.Items;
import jolie.net.CommChannel;
import jolie.runtime.FaultException;
import jolie.runtime.Value;

/**
 * One thread of a role: its whole process, a branch of a parallel, or its code in a scope. Generated code calls it
 * {@code me}.
 *
 * <p>Its rows in the journal are keyed by its place among the role's branches and by how many outcomes it has had, so
 * the order in which parallel branches ran plays no part.
 */
final class Branch {
	/** Unwinds a branch whose session is over. */
	static final class Stopped extends RuntimeException {
		Stopped() {
			super( null, null, false, false );
		}
	}

	/** What {@link #once} does. It has the lock, and may wait, but changes nothing until it waits no more. */
	interface Action extends Supplier< Object > {
	}

	private static final Map< Long, Branch > ALL = new ConcurrentHashMap<>();
	private static final AtomicLong IDS = new AtomicLong();

	final long id = IDS.incrementAndGet();
	final Actor actor;
	final Entry entry;
	final Branch parent;
	final String rows;
	final List< Branch > children = new ArrayList<>();
	/** Whether it runs beside another branch of its role; and whether its role's variables are all shared. */
	boolean isForked, sharesAll;
	/** Whether its scope's coordinator need not answer its last message. */
	boolean leavesQuietly;
	Mark mark;
	/** The last that it came to. */
	Step step = Step.NONE;
	int tries;
	long outcomes;
	/** The variables with which its code ended, once it has. */
	Value handedBack;
	/** The sub-service that runs it, if it is the code of a scope. */
	CommChannel service;

	private final Condition wake = LOCK.newCondition();
	private String activity, object;
	private Thread worker;

	/** The first branch of an actor. */
	Branch( Actor actor, Entry entry ) {
		this( actor, entry, null, actor.rows + "at/" );
		tries = entry.tries();
	}

	private Branch( Actor actor, Entry entry, Branch parent, String rows ) {
		this.actor = actor;
		this.entry = entry;
		this.parent = parent;
		this.rows = rows;
		actor.branches.add( this );
		ALL.put( id, this );
	}

	/** The caller has the lock. {@code row} is one of this branch's, under which the child keeps its own. */
	Branch child( Entry within, String row ) {
		check();
		Branch child = new Branch( actor, within, this, row + "." + children.size() + "/" );
		child.isForked = isForked;
		child.sharesAll = sharesAll;
		child.mark = mark;
		child.tries = tries;
		children.add( child );
		return child;
	}

	/** The one that a request is from, which now stands at the step that the request names. */
	static Branch of( Value request ) {
		Branch branch = ALL.get( request.longValue() );
		if( branch == null ) {
			throw new Stopped();
		} else if( request.hasChildren( "step" ) ) {
			branch.step = Step.of( request.getFirstChild( "step" ).strValue() );
		}
		return branch;
	}

	/** What starts its Jolie session. */
	Value request() {
		Value request = Value.create( id );
		request.setFirstChild( "pace", Actors.pace );
		request.setFirstChild( "crowded", entry.crowded() );
		request.setFirstChild( "tried", tries > 0 );
		return request;
	}

	void close() {
		ALL.remove( id );
		actor.branches.remove( this );
		wake.signal();
		if( worker != null ) {
			worker.interrupt();
		}
	}

	// Outcomes

	/** The key of its next row. */
	String nextRow() {
		return Journal.lasts() ? rows + Entry.ordered( outcomes++ ) : "";
	}

	/** The caller has the lock. The one item of the result is the outcome; there is none if it is yet to come. */
	Items recorded( String row ) {
		check();
		return (Items) Journal.get( row );
	}

	void record( String row, Object outcome ) {
		check();
		if( Journal.lasts() ) {
			Journal.put( row, Items.of( new Object[] { outcome } ) );
		}
	}

	/** Changes the state of this process exactly once, however often the branch is run again. */
	Object once( Action action ) {
		LOCK.lock();
		try {
			String row = nextRow();
			Items before = recorded( row );
			if( before != null ) {
				return before.get( 0 );
			}
			Object outcome = action.get();
			record( row, outcome );
			return outcome;
		} finally {
			LOCK.unlock();
		}
	}

	/** Makes a choice that may take a while and has no effect of its own. Once made, it stays made. */
	Object decide( Supplier< Object > choice ) {
		String row = nextRow();
		Items before = Journal.lasts() ? (Items) get( () -> recorded( row ) ) : null;
		if( before != null ) {
			return before.get( 0 );
		}
		Object chosen = choice.get();
		if( Journal.lasts() ) {
			locked( () -> record( row, chosen ) );
		}
		return chosen;
	}

	/** What {@link #outside} does, with no lock. Its thread is interrupted if the session is stopped. */
	interface Errand {
		Object run( String row ) throws Fault;
	}

	/** Does something outside this process: at least once, and again only if it was under way at a crash. */
	Object outside( String doing, String what, Errand errand ) throws Fault {
		return outside( doing, what, errand, result -> {} );
	}

	/** {@code noted} is given the result with the lock, so what it changes is stored together with that. */
	Object outside( String doing, String what, Errand errand, Consumer< Object > noted ) throws Fault {
		String row = nextRow();
		Items outcome = (Items) get( () -> {
			actor.flush();
			return recorded( row );
		} );
		if( outcome == null ) {
			Journal.sync();
			outcome = attempt( doing, what, errand, noted, row );
		}
		if( outcome.size() > 1 ) {
			throw new Fault( (String) outcome.get( 1 ), (String) outcome.get( 2 ), outcome.get( 0 ), (Integer) outcome.get( 3 ) );
		}
		return outcome.get( 0 );
	}

	private Items attempt( String doing, String what, Errand errand, Consumer< Object > noted, String row ) {
		Items outcome = null;
		setWorker( Thread.currentThread(), doing, what, () -> {} );
		try {
			outcome = Items.of( new Object[] { errand.run( row ) } );
		} catch( Fault fault ) {
			outcome = Items.of( fault.value(), fault.kind(), fault.getMessage(), fault.status() );
		} finally {
			Items known = outcome;
			setWorker( null, null, null, () -> {
				if( known != null ) {
					Journal.put( row, known );
					noted.accept( known.get( 0 ) );
				}
			} );
		}
		return outcome;
	}

	private void setWorker( Thread thread, String doing, String what, Runnable then ) {
		LOCK.lock();
		try {
			Thread.interrupted();
			worker = null;
			check();
			worker = thread;
			stand( doing, what );
			then.run();
		} finally {
			LOCK.unlock();
		}
	}

	/** With the lock, unless the session is over. */
	void locked( Runnable work ) {
		get( () -> {
			work.run();
			return null;
		} );
	}

	Object get( Action action ) {
		LOCK.lock();
		try {
			check();
			return action.get();
		} finally {
			LOCK.unlock();
		}
	}

	// Waiting, with the lock

	void check() {
		if( actor.stopped ) {
			throw new Stopped();
		}
	}

	/** Until it is woken, or for that many milliseconds unless they are 0. */
	void await( long milliseconds ) {
		check();
		if( milliseconds > 0 ) {
			Threads.await( wake, milliseconds );
		} else {
			wake.awaitUninterruptibly();
		}
		check();
	}

	void wake() {
		wake.signal();
	}

	// Where it stands

	void stand( String doing, String what ) {
		activity = doing;
		object = what;
	}

	String activity() {
		return activity == null ? "is running" : object == null ? activity : activity + " " + object;
	}

	boolean isLeaf() {
		return children.isEmpty() && handedBack == null;
	}

	String place() {
		return entry.file() + ":" + step.line;
	}

	// Faults

	/** Marks it with a fault of its present step. With no {@code try} around, that ends the session. */
	void fault( Fault fault ) {
		if( mark == null ) {
			Fields record = record( fault, actor.role, place() );
			Users.trace( this, "fault", actor.role, fault.kind(), fault.getMessage() );
			if( tries == 0 ) {
				Actors.fail( actor, record );
				throw new Stopped();
			}
			mark = new Mark( tries, entry.position() + Entry.ordered( step.index ), record );
		}
	}

	/** Ends the session for a cause that no handler could mend. */
	FaultException abort( String cause ) {
		Actors.fail( actor, record( new Fault( "Lost", cause ), actor.role, place() ) );
		return new FaultException( "Stopped" );
	}

	static Fields record( Fault fault, String role, String place ) {
		Map< String, Object > fields = new HashMap<>();
		fields.put( "kind", fault.kind() );
		fields.put( "role", role );
		fields.put( "place", place );
		fields.put( "cause", fault.getMessage() );
		fields.put( "value", fault.value() );
		if( fault.status() != null ) {
			fields.put( "status", fault.status() );
		}
		return Fields.of( fields );
	}
}
