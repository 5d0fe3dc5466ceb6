package aiocj.user;

import java.io.IOException;
import java.net.SocketTimeoutException;
import java.nio.charset.StandardCharsets;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Supplier;

import aiocj.post.Post;
import aiocj.process.Log;
import aiocj.process.Settings;
import aiocj.process.Threads;
import aiocj.values.Boxes;
import aiocj.values.Fault;
import aiocj.values.Items;
import aiocj.values.Json;
import aiocj.values.Packing;
import aiocj.values.Parts;
import aiocj.wire.Address;
import aiocj.wire.Connection;
import jolie.runtime.ByteArray;
import jolie.runtime.FaultException;
import jolie.runtime.Value;

/**
 * The {@code aiocj run} or {@code aiocj serve} that started this process, if one did. It has the user, the stand-ins for
 * included functions, and the trace. If it goes away, so does this process. Lists and records go to it as raw JSON.
 */
public final class Console {
	private static final Address ADDRESS = Address.parse( Settings.variable( "AIOCJ_CONSOLE" ) );
	private static final int CONNECT = 20_000, KEPT = 16, GLANCE = 250;
	private static final Deque< Connection > IDLE = new ConcurrentLinkedDeque<>();
	private static final Set< String > STAND_INS = new HashSet<>();
	private static final String PROCESS = Post.token();
	private static volatile Value welcome = Value.create();

	private Console() {}

	public static boolean isThere() {
		return ADDRESS != null;
	}

	/** Returns once the console has all else ready. It will ask {@code waits} where the roles are, if it times out. */
	public static void greet( Supplier< Items > waits ) {
		if( isThere() ) {
			welcome = tell( "hello", Settings.request() );
			welcome.getChildren( "function" ).forEach( name -> STAND_INS.add( name.strValue() ) );
			Threads.start( () -> {
				for( Value request = Settings.request();; request.setFirstChild( "waits", Json.write( waits.get() ) ) ) {
					tell( "attend", request );
				}
			} );
		}
	}

	public static boolean traces() {
		return welcome.getFirstChild( "traced" ).boolValue();
	}

	/** The input of the one session of a run. */
	public static Object input() throws Fault {
		return read( welcome.getFirstChild( "input" ) );
	}

	public static boolean standsIn( String function ) {
		return STAND_INS.contains( function );
	}

	public static void show( String role, String text, String place ) {
		tell( "show", request( "role", role, "text", text, "place", place ) );
	}

	/**
	 * Gives {@code null} once those milliseconds are up, unless they are 0. Where state lasts, {@code stored} counts the role's
	 * answers that it has, so that the console neither skips one nor gives one twice.
	 */
	public static String ask( String role, String prompt, long milliseconds, Integer stored ) throws Fault {
		Value request = request( "role", role, "prompt", prompt, "milliseconds", milliseconds );
		if( stored != null ) {
			request.setFirstChild( "stored", stored );
			request.setFirstChild( "process", PROCESS );
		}
		return (String) demand( "ask", request, 0 );
	}

	public static Object call( String function, List< String > names, List< Object > arguments, long milliseconds )
		throws Fault {
		Value request = request( "function", function );
		names.forEach( name -> request.getChildren( "name" ).add( Value.create( name ) ) );
		arguments.forEach( argument -> request.getChildren( "p" ).add( write( argument ) ) );
		return demand( "call", request, milliseconds );
	}

	/** Where an included service or a database can be reached. In a container, {@code localhost} still means the user's machine. */
	public static Address route( Address address ) {
		String localhost = Settings.variable( "AIOCJ_LOCALHOST" );
		if( welcome.hasChildren( "relays" ) ? welcome.getFirstChild( "relays" ).boolValue() : isThere() ) {
			return Address.parse( tell( "route", request( "address", address.toString() ) ).strValue() );
		} else if( localhost != null && address.host().matches( "localhost|127\\.[\\d.]+|\\[::1\\]" ) ) {
			return new Address( localhost, address.port() );
		}
		return address;
	}

	public static Object trace( Items event ) {
		return tell( "trace", request( "event", Json.write( event ) ) ).valueObject();
	}

	/** Once for each text, whatever its cause. */
	public static void warn( String text, String cause ) {
		if( Log.isNew( text ) ) {
			say( "warn", "warning: ", cause == null ? text : text + ": " + cause );
		}
	}

	/** Why sessions are waiting, or no longer are. */
	public static void note( String text ) {
		say( "note", "", text );
	}

	/** Why this process is about to end. */
	public static void report( String error ) {
		say( "report", "error: ", error );
	}

	/** Has the console keep how the run has ended, and print its result if it has one. */
	public static void conclude( Items end, boolean hasResult ) {
		Value request = request( "ending", new ByteArray( Packing.pack( end ) ) );
		if( hasResult ) {
			request.getChildren( "result" ).add( write( end.get( 1 ) ) );
		}
		tell( "conclude", request );
	}

	/** What an earlier process of this run has concluded, if anything. */
	public static Items ending() {
		Value ending = welcome.getFirstChild( "ending" );
		return ending.isByteArray() ? (Items) Packing.unpack( ending.byteArrayValue().getBytes() ) : null;
	}

	public static void finished( Object result ) {
		Value request = Settings.request();
		request.getChildren( "result" ).add( write( result ) );
		tell( "finished", request );
	}

	private static void say( String operation, String label, String text ) {
		if( isThere() ) {
			tell( operation, request( "role", Settings.name(), "text", text ) );
		} else {
			Log.note( label + text );
		}
	}

	private static Value request( Object... namesAndValues ) {
		Value request = Settings.request();
		for( int i = 0; i < namesAndValues.length; i += 2 ) {
			request.setFirstChild( (String) namesAndValues[ i ], namesAndValues[ i + 1 ] );
		}
		return request;
	}

	private static Value write( Object value ) {
		return Parts.isScalar( value ) ? Boxes.box( value )
			: Value.create( new ByteArray( Json.write( value ).getBytes( StandardCharsets.UTF_8 ) ) );
	}

	private static Object read( Value value ) throws Fault {
		return value.isByteArray() ? Json.parse( new String( value.byteArrayValue().getBytes(), StandardCharsets.UTF_8 ) )
			: value.valueObject();
	}

	private static Value tell( String operation, Value request ) {
		try {
			return exchange( operation, request, 0, false );
		} catch( IOException | FaultException e ) {
			throw lost( e );
		}
	}

	private static Object demand( String operation, Value request, long milliseconds ) throws Fault {
		try {
			return read( exchange( operation, request, milliseconds, true ) );
		} catch( FaultException fault ) {
			Value data = fault.value();
			throw new Fault( fault.faultName(), data.strValue(), read( data.getFirstChild( "value" ) ), null );
		} catch( SocketTimeoutException late ) {
			throw new Fault( "Timeout", "it took too long" );
		} catch( IOException e ) {
			throw lost( e );
		}
	}

	private static Error lost( Exception trouble ) {
		Log.debug( trouble );
		return Log.quit( "cannot reach aiocj at " + ADDRESS );
	}

	private static Value exchange( String operation, Value request, long milliseconds, boolean mayBeStopped )
		throws IOException, FaultException {
		Connection connection = IDLE.poll();
		connection = connection != null ? connection : Connection.open( ADDRESS, CONNECT );
		long end = Threads.now() + (milliseconds == 0 ? Long.MAX_VALUE / 2 : milliseconds);
		boolean isFree = false;
		try {
			connection.send( "/", operation, request );
			while( mayBeStopped && !connection.answers( (int) Math.max( 1, Math.min( end - Threads.now(), GLANCE ) ) ) ) {
				if( Threads.now() >= end || Thread.currentThread().isInterrupted() ) {
					throw new SocketTimeoutException();
				}
			}
			isFree = true; // a connection that breaks from here on ends the process
			return connection.receive( 0 );
		} finally {
			if( isFree && IDLE.size() < KEPT ) {
				IDLE.push( connection );
			} else {
				connection.close();
			}
		}
	}
}
