package aiocj.desk;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;

import aiocj.session.Session;
import aiocj.state.Journal;
import aiocj.values.Fields;
import aiocj.values.Items;
import aiocj.values.Limits;

/** The desk's record of one session, which keeps its rows in step. It needs the journal's lock. */
public final class Ticket {
	static final String ROW = "desk/";
	private static final int SHOWN_KEPT = 10_000, SHOWN_SIZE = 8_000_000;

	public final Session session;
	public final Object input;
	/** Whether it is the one session of a run, with whose end the roles end. */
	final boolean isRun;
	/** {@code [ status, result, fault, time ]}, once it has ended. */
	public final CompletableFuture< Items > ending = new CompletableFuture<>();
	final Set< Object > done = new LinkedHashSet<>(), rules = new LinkedHashSet<>();
	/** The letters that ask its users something, by their keys. */
	final Map< String, Items > prompts = new LinkedHashMap<>();
	final Map< String, Future< ? > > timers = new HashMap<>();
	Object result;

	private final String rows;
	private final Deque< Items > shown = new ArrayDeque<>();
	private long shownCount, shownSize;

	Ticket( Session session, Object input, boolean isRun ) {
		this.session = session;
		this.input = input;
		this.isRun = isRun;
		rows = ROW + session.number() + "/";
		Journal.put( rows, Items.of( session.packed(), input, isRun ) );
	}

	static Ticket load( Items row ) {
		Ticket ticket = new Ticket( Session.of( row.get( 0 ) ), row.get( 1 ), (Boolean) row.get( 2 ) );
		if( Journal.get( ticket.rows + "progress" ) instanceof Items progress ) {
			((Items) progress.get( 0 )).forEach( ticket.done::add );
			((Items) progress.get( 1 )).forEach( ticket.rules::add );
			ticket.result = progress.get( 2 );
		}
		Journal.under( ticket.rows + "shown/" ).values().stream().map( Items.class::cast )
			.sorted( ( one, other ) -> Long.compare( (Long) one.get( 2 ), (Long) other.get( 2 ) ) ).forEach( ticket::keep );
		Journal.under( ticket.rows + "prompt/" ).values().stream().map( Items.class::cast )
			.sorted( ( one, other ) -> Long.compare( (Long) one.get( 5 ), (Long) other.get( 5 ) ) )
			.forEach( letter -> ticket.prompts.put( key( letter ), letter ) );
		if( Journal.get( ticket.rows + "end" ) instanceof Items end ) {
			ticket.ending.complete( end );
		}
		return ticket;
	}

	boolean isOpen() {
		return !ending.isDone();
	}

	void noteProgress() {
		if( Journal.lasts() ) {
			Journal.put( rows + "progress",
				Items.of( Items.copyOf( new ArrayList<>( done ) ), Items.copyOf( new ArrayList<>( rules ) ), result ) );
		}
	}

	void tell( Items notice ) {
		if( session.attended() ) {
			Feed.add( notice );
		}
	}

	void show( Items event, Object clock ) {
		Items notice = Items.of( "shown", session.id(), shownCount + 1, event, clock );
		keep( notice );
		Journal.put( rows + "shown/" + shownCount, notice );
		tell( notice );
	}

	private void keep( Items notice ) {
		shown.add( notice );
		shownCount = (Long) notice.get( 2 );
		shownSize += Limits.size( notice );
		while( shown.size() > SHOWN_KEPT || shownSize > SHOWN_SIZE && shown.size() > 1 ) {
			Items oldest = shown.poll();
			shownSize -= Limits.size( oldest );
			Journal.delete( rows + "shown/" + oldest.get( 2 ) );
		}
	}

	/** A role's request has {@code [ role, peer, actor, key ]} as its third item. */
	static String key( Items letter ) {
		return (String) ((Items) letter.get( 2 )).get( 3 );
	}

	void prompt( Items letter ) {
		prompts.put( key( letter ), letter );
		Journal.put( rows + "prompt/" + key( letter ), letter );
		tell( prompted( letter ) );
	}

	/** Gives the request, if it was open. */
	Items close( String key ) {
		Items letter = prompts.remove( key );
		Journal.delete( rows + "prompt/" + key );
		Future< ? > timer = timers.remove( key );
		if( timer != null ) {
			timer.cancel( false );
		}
		return letter;
	}

	void end( String status, Fields fault ) {
		new ArrayList<>( prompts.keySet() ).forEach( this::close );
		Items end = Items.of( status, status.equals( "done" ) ? result : null, fault, System.currentTimeMillis() );
		Journal.delete( rows + "progress" );
		Journal.put( rows + "end", end );
		tell( Items.of( "ended", session.id(), end ) );
		ending.complete( end );
	}

	void forget() {
		Journal.deleteUnder( rows );
	}

	Items started() {
		return Items.of( "started", session.id(), session.number(), input, session.started() );
	}

	private Items prompted( Items letter ) {
		return Items.of( "prompted", session.id(), key( letter ), ((Items) letter.get( 2 )).get( 0 ), letter.get( 3 ), letter.get( 4 ) );
	}

	/** The notices that tell all that is kept of it. */
	void retell( List< Object > notices ) {
		notices.add( started() );
		notices.addAll( shown );
		prompts.values().forEach( letter -> notices.add( prompted( letter ) ) );
		if( !isOpen() ) {
			notices.add( Items.of( "ended", session.id(), ending.join() ) );
		}
	}
}
