package aiocj.desk;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

import aiocj.medium.Service;
import aiocj.post.Post;
import aiocj.process.Settings;
import aiocj.role.Party;
import aiocj.role.Watch;
import aiocj.state.Journal;
import aiocj.values.Fault;
import aiocj.values.Items;
import aiocj.values.Json;
import aiocj.values.Trees;
import jolie.runtime.FaultException;
import jolie.runtime.Value;

/** The desk's operations on the starter's port. {@code aiocj/role/port.ol} says what each is for. */
public final class Counter implements Service {
	private static final int MAX_OPEN = 10_000;
	private static volatile boolean isOpen;

	/** From here on it serves. */
	public static void open() {
		isOpen = true;
	}

	@Override
	public Value call( String operation, Value request ) throws FaultException {
		Settings.admit( request );
		if( !Settings.name().equals( Settings.built( "starter" ) ) ) {
			throw new FaultException( "NotServing", "sessions start at " + Settings.built( "starter" ) + ", the starter" );
		} else if( !Party.serves() ) {
			throw new FaultException( "NotServing", "it runs its program once; start it with AIOCJ_SERVE=1" );
		} else if( operation.equals( "problems" ) ) {
			return Value.create( Json.write( Items.copyOf( Watch.problems() ) ) );
		}
		try {
			return operation.equals( "start" ) ? start( request ) : Value.create( Json.write( attend( operation, request ) ) );
		} catch( Fault fault ) {
			throw new FaultException( "Invalid", fault.getMessage() );
		}
	}

	private static Value start( Value request ) throws Fault, FaultException {
		request.children().remove( "secret" );
		Object input = Trees.fromTree( request );
		Party.STARTED.join();
		Ticket ticket = Journal.locked(
			() -> Desk.tickets().size() < MAX_OPEN ? Desk.start( Post.token(), input, false, false, false ) : null );
		if( ticket == null ) {
			throw new FaultException( "Unavailable", "it has " + MAX_OPEN + " sessions already" );
		}
		Items end = ticket.ending.join();
		Journal.sync();
		if( end.get( 2 ) != null ) {
			throw new FaultException( "Failed", Trees.toTree( end.get( 2 ) ) );
		}
		return Trees.toTree( end.get( 1 ) );
	}

	private static Object attend( String operation, Value request ) throws Fault, FaultException {
		String id = request.getFirstChild( "session" ).strValue();
		if( !isOpen || operation.equals( "open" ) && !Party.STARTED.isDone() ) {
			throw new FaultException( "Unavailable", String.join( "; ", Watch.problems() ) );
		} else if( operation.equals( "where" ) ) {
			Ticket ticket = Journal.locked( () -> Desk.named( id ) );
			return ticket == null || !ticket.isOpen() ? Items.of() : Party.where( ticket.session.number() );
		} else if( Journal.problem() != null ) {
			throw unavailable();
		}
		Object input = operation.equals( "open" ) ? Json.parse( request.getFirstChild( "input" ).strValue() ) : null;
		Supplier< Object > work = switch( operation ) {
			case "open" -> () -> Desk.named( id ) == null
				&& Desk.start( id, input, true, request.getFirstChild( "traced" ).boolValue(), false ) != null;
			case "answer" -> () -> Desk.named( id ) != null
				&& Desk.answer( Desk.named( id ), request.getFirstChild( "prompt" ).strValue(), request.getFirstChild( "text" ).strValue() );
			case "cancel" -> () -> cancel( Desk.named( id ) );
			case "forget" -> () -> forget( request );
			case "watch" -> () -> watch( request.getFirstChild( "feed" ).strValue(), request.getFirstChild( "seen" ).longValue() );
			default -> throw Service.unknown( operation );
		};
		Items answer = Journal.locked( () -> Items.of( work.get(), Feed.position() ) );
		if( !operation.equals( "forget" ) && !Journal.await( Journal.version(), false ) ) {
			throw unavailable();
		}
		return answer;
	}

	private static FaultException unavailable() {
		return new FaultException( "Unavailable", Settings.name() + " " + Journal.problem() );
	}

	private static Object cancel( Ticket ticket ) {
		if( ticket != null ) {
			Desk.end( ticket, "cancelled", null );
		}
		return null;
	}

	private static Object forget( Value request ) {
		request.getChildren( "session" ).forEach( id -> Desk.forget( Desk.named( id.strValue() ) ) );
		return null;
	}

	/** Whether the notices tell the whole state, and the notices. */
	private static Items watch( String feed, long seen ) {
		Items news = Feed.after( feed, seen );
		if( news != null ) {
			return Items.of( false, news );
		}
		List< Object > notices = new ArrayList<>();
		Desk.tickets().stream().filter( ticket -> ticket.session.attended() ).forEach( ticket -> ticket.retell( notices ) );
		return Items.of( true, Items.copyOf( notices ) );
	}
}
