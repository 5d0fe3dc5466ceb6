package aiocj.session;

import static aiocj.session.Interactions.VALUE;
import static aiocj.state.Journal.LOCK;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;

import aiocj.adaptation.Choice;
import aiocj.adaptation.Library;
import aiocj.adaptation.Manager;
import aiocj.post.Post;
import aiocj.state.Journal;
import aiocj.values.Boxes;
import aiocj.values.Fault;
import aiocj.values.Fields;
import aiocj.values.Items;
import jolie.net.CommChannel;
import jolie.runtime.Value;

/**
 * Entering scopes. The coordinator chooses the code and tells the others ({@code sb}). Each runs its sub-service, which
 * takes the role's variables and hands them back, and then says that it has ended ({@code se}).
 */
final class Scopes {
	private static final int MAX_REPLACEMENTS = 100;
	private static final String PROCESS = Post.token() + "-";
	private static final AtomicLong ENTRIES = new AtomicLong();

	private Scopes() {}

	/** In the coordinator. Gives the role's variables. */
	static Value lead( Branch branch, Value request ) {
		List< String > participants = branch.step.with;
		List< String > others = participants.subList( 1, participants.size() );
		String begin = "sb*." + branch.step.index, end = "se*." + branch.step.index;
		Value variables = request.getFirstChild( "vars" );
		Function< String, Object > state = branch.sharesAll ? branch.actor.shared.snapshot( branch )::get
			: name -> Boxes.unbox( request.getFirstChild( "vars" ).getFirstChild( name ) );
		Entry entry = branch.mark == null ? decide( branch, request, participants, state ) : null;
		if( entry == null ) {
			Interactions.send( branch, branch.entry, others, begin, null, false, null );
			return variables;
		}
		Library.hold( entry.rule() );
		try {
			List< String > guests = Guests.invite( branch, entry, participants );
			Interactions.send( branch, branch.entry, others, begin, entry.packed(), false, null );
			variables = run( branch, entry, variables, false );
			Guests.await( branch, entry, guests );
			for( String other : others ) {
				if( !other.equals( entry.closer() ) ) {
					Letter letter = Mail.take( branch, branch.entry, other, VALUE, end, "waits for the end of the scope from" );
					Interactions.acknowledge( branch, branch.entry, other, end, letter );
				}
			}
			return variables;
		} finally {
			Library.release( entry.rule() );
		}
	}

	/** In any other participant. */
	static Value join( Branch branch, Value request ) {
		String coordinator = branch.step.from.get( 0 ), end = "se*." + branch.step.index;
		boolean wantsReceipt = branch.step.wantsReceipt;
		Value variables = request.getFirstChild( "vars" );
		Letter begin = Mail.take( branch, branch.entry, coordinator, VALUE, "sb*." + branch.step.index,
			"waits for the start of the scope from" );
		if( begin.value() != null ) {
			Entry entry = Entry.of( begin.value() );
			variables = run( branch, entry, variables, !wantsReceipt );
			if( !branch.actor.role.equals( entry.closer() ) ) {
				Interactions.send( branch, branch.entry, List.of( coordinator ), end, null, wantsReceipt, "the end of the scope" );
			}
		}
		return variables;
	}

	/** The entry; or none, if making it faults. */
	private static Entry decide( Branch branch, Value request, List< String > participants, Function< String, Object > state ) {
		Items decided = (Items) branch.decide( () -> {
			Choice choice = Manager.choose( question( branch, request, participants, state ) );
			Entry entry = entry( branch, participants, choice );
			return Items.of( entry.packed(), choice.place(), choice.passedOver() );
		} );
		Entry entry = Entry.of( decided.get( 0 ) );
		if( entry.replacements() > MAX_REPLACEMENTS ) {
			branch.fault( new Fault( "Value", "replacements are nested more than " + MAX_REPLACEMENTS + " deep" ) );
			return null;
		}
		if( Users.traces( branch ) ) {
			Users.trace( branch, "scope", Items.copyOf( participants ), decided.get( 1 ), decided.get( 2 ) );
		}
		if( entry.scope() == null ) {
			branch.once( () -> {
				if( branch.actor.used.add( entry.rule() ) ) {
					Session session = branch.actor.session;
					branch.actor.post( session.peer( session.starter() ), Items.of( "used", session.number(), entry.rule() ) );
				}
				return null;
			} );
		}
		return entry;
	}

	private static Manager.Question question( Branch branch, Value request, List< String > participants,
		Function< String, Object > state ) {
		Map< String, String > peers = new HashMap<>();
		participants.forEach( role -> peers.put( role, Mail.peer( branch, branch.entry, role ) ) );
		Session session = branch.actor.session;
		return new Manager.Question( branch.place(), participants, peers, Requests.record( request.getFirstChild( "N" ) ),
			state, session.id(), session.started(), Users.traces( branch ) );
	}

	private static Entry entry( Branch branch, List< String > participants, Choice choice ) {
		Entry outer = branch.entry;
		String id = PROCESS + ENTRIES.incrementAndGet(), self = branch.actor.role;
		Map< String, Object > guests = new HashMap<>();
		participants.stream().filter( outer.guests()::has ).forEach( role -> guests.put( role, outer.guests().get( role ) ) );
		choice.supporters().forEach( ( role, supporter ) -> guests.put( role,
			Items.of( supporter, branch.actor.session.number() + "." + id + "." + role ) ) );
		Fields cast = guests.isEmpty() ? Entry.NO_GUESTS : Fields.of( guests );
		boolean crowded = outer.crowded() || branch.step.crowded;
		String position = outer.position() + Entry.ordered( branch.step.index );
		if( choice.rule() == null ) {
			return new Entry( id, self, outer.file(), outer.rule(), "scope" + branch.step.index, null, cast,
				branch.step.closer, crowded, outer.replacements(), branch.tries, position );
		}
		String file = choice.place().substring( 0, choice.place().lastIndexOf( ':' ) );
		return new Entry( id, self, file, choice.rule(), null, choice.roles(), cast, choice.closerTo( self ), crowded,
			outer.replacements() + 1, branch.tries, position );
	}

	/** Runs this role's code of the entry, if it has any. Once that has ended, one row stands for all of it. */
	static Value run( Branch branch, Entry entry, Value variables, boolean leavesQuietly ) {
		if( !entry.hasCodeFor( branch.actor.role ) ) {
			return variables;
		}
		boolean shares = entry.crowded() && !branch.sharesAll;
		if( shares ) {
			branch.actor.shared.share( branch, variables );
		}
		Library.hold( entry.rule() );
		try {
			variables = runOnce( branch, entry, variables, leavesQuietly );
		} finally {
			Library.release( entry.rule() );
		}
		return shares ? branch.actor.shared.unshare( branch ) : variables;
	}

	private static Value runOnce( Branch branch, Entry entry, Value variables, boolean leavesQuietly ) {
		String row = branch.nextRow();
		LOCK.lock();
		try {
			Items before = branch.recorded( row );
			if( before != null ) {
				branch.mark = Mark.of( before.get( 1 ) );
				return Requests.tree( before.get( 0 ) );
			}
			CommChannel service = service( branch, entry );
			Branch inner = branch.child( entry, row );
			inner.sharesAll = entry.crowded();
			inner.leavesQuietly = leavesQuietly;
			inner.service = service;
			Value request = inner.request();
			request.getChildren( "vars" ).add( variables );
			Relay.run( service, request );
			while( inner.handedBack == null ) {
				branch.await( 0 );
			}
			Control.gather( branch );
			if( Journal.lasts() ) {
				Journal.deleteUnder( row + "." );
				Journal.put( row, Items.of( Requests.record( inner.handedBack ), Mark.pack( branch.mark ) ) );
			}
			return inner.handedBack;
		} catch( IOException e ) {
			branch.abort( e.getMessage() );
			throw new Branch.Stopped();
		} finally {
			LOCK.unlock();
		}
	}

	/** The caller has the lock, which this lets go of if the code is yet to be embedded. */
	private static CommChannel service( Branch branch, Entry entry ) throws IOException {
		String name = entry.service( branch.actor.role );
		CommChannel service = Library.atHand( entry.rule(), name );
		if( service != null ) {
			return service;
		}
		branch.actor.flush();
		LOCK.unlock();
		try {
			return Library.embed( entry.rule(), name, Mail.peer( branch, branch.entry, entry.coordinator() ), branch::check );
		} finally {
			LOCK.lock();
		}
	}

	/** The end of a role's code, in a scope or at the top of the program. Gives a sub-service its next entry, if any. */
	static Value end( Branch branch, Value request ) {
		LOCK.lock();
		try {
			branch.check();
			if( branch.parent != null ) {
				branch.handedBack = request.getFirstChild( "vars" );
				branch.parent.wake();
				return Relay.next( branch.service );
			} else {
				Session session = branch.actor.session;
				Object result = Requests.value( request, "result" );
				branch.actor.post( session.peer( session.starter() ), Items.of( "done", session.number(), branch.actor.role, result ) );
				Actors.close( branch.actor );
				return null;
			}
		} finally {
			LOCK.unlock();
		}
	}
}
