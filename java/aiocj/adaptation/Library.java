package aiocj.adaptation;

import static aiocj.state.Journal.LOCK;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;

import aiocj.medium.Embedded;
import aiocj.medium.Service;
import aiocj.post.Link;
import aiocj.process.Log;
import aiocj.process.Settings;
import aiocj.process.Threads;
import aiocj.state.Journal;
import aiocj.values.Fields;
import aiocj.wire.Remote;
import jolie.Interpreter;
import jolie.net.CommChannel;
import jolie.runtime.FaultException;
import jolie.runtime.Value;

/**
 * The sub-services of this process: the program's, in {@code scopes/}, and those of the rules that it has been sent.
 *
 * <p>Jolie never wholly releases an embedded service. So each is embedded when it is first needed, and kept until its
 * rule has been removed and nothing holds it. A rule is named by a hash of its text.
 */
public final class Library implements Service {
	private static final class Code {
		final Fields texts;
		final Map< String, CommChannel > embedded = new ConcurrentHashMap<>();
		/** Each attempt would leave an interpreter behind, so one that failed is not made again. */
		final Map< String, String > unloadable = new HashMap<>();
		final Set< String > sentTo = ConcurrentHashMap.newKeySet();
		volatile boolean wasUsed = true;

		Code( Fields texts ) {
			this.texts = texts;
		}
	}

	private static final String ROW = "code/";
	private static final Code PROGRAM = new Code( null );
	private static final Map< String, Code > RULES = new ConcurrentHashMap<>();
	private static final Map< String, Integer > HOLDS = new ConcurrentHashMap<>();
	private static final CompletableFuture< CommChannel > SCOPES = new CompletableFuture<>();
	private static final CompletableFuture< Void > OPEN = new CompletableFuture<>();

	/** The caller has the journal's lock. */
	public static void open() {
		Journal.under( ROW ).forEach( ( row, texts ) -> add( row.substring( ROW.length() ), (Fields) texts ) );
		OPEN.complete( null );
	}

	public static Set< String > rules() {
		return Set.copyOf( RULES.keySet() );
	}

	/** Keeps a rule's code, if there is a rule, until it is released as often. */
	public static String hold( String rule ) {
		if( rule != null ) {
			HOLDS.merge( rule, 1, Integer::sum );
		}
		return rule;
	}

	public static void release( String rule ) {
		if( rule != null ) {
			HOLDS.compute( rule, ( name, count ) -> count == 1 ? null : count - 1 );
		}
	}

	private static void add( String rule, Fields texts ) {
		RULES.putIfAbsent( rule, new Code( texts ) );
		Reports.keepReporting();
	}

	private static Code find( String rule ) {
		Code code = rule == null ? PROGRAM : RULES.get( rule );
		if( code != null && !code.wasUsed ) {
			code.wasUsed = true;
		}
		return code;
	}

	static boolean has( String rule ) {
		return find( rule ) != null;
	}

	/** Keeps the {@code code} that came with a message, if any did. */
	static void shelve( String rule, Value message ) {
		if( find( rule ) == null && message.hasChildren( "code" ) ) {
			Map< String, Object > texts = new HashMap<>();
			for( Value service : message.getFirstChild( "code" ).getChildren( "service" ) ) {
				texts.put( service.getFirstChild( "name" ).strValue(), service.getFirstChild( "text" ).strValue() );
			}
			LOCK.lock();
			try {
				add( rule, Fields.of( texts ) );
				Journal.put( ROW + rule, RULES.get( rule ).texts );
			} finally {
				LOCK.unlock();
			}
		}
	}

	private static Value withCode( Value message, Code code ) {
		for( String name : code.texts.keys() ) {
			Value service = message.getFirstChild( "code" ).getNewChild( "service" );
			service.setFirstChild( "name", name );
			service.setFirstChild( "text", code.texts.get( name ) );
		}
		return message;
	}

	/** Stops those that are {@code gone}, and that nothing has used since this was last called. */
	static void discard( Set< String > rules, Set< String > gone ) {
		for( String rule : rules ) {
			Code code = RULES.get( rule );
			if( code != null && gone.contains( rule ) && !code.wasUsed && !HOLDS.containsKey( rule ) ) {
				LOCK.lock();
				try {
					RULES.remove( rule );
					Journal.delete( ROW + rule );
				} finally {
					LOCK.unlock();
				}
				code.embedded.values().forEach( Library::stop );
			} else if( code != null ) {
				code.wasUsed = HOLDS.containsKey( rule );
			}
		}
	}

	// Embedding

	/** The sub-service, if it is embedded already. */
	public static CommChannel atHand( String rule, String name ) {
		Code code = find( rule );
		return code == null ? null : code.embedded.get( name );
	}

	/** The coordinator of an entry holds its code, so a role that lacks it asks there, for as long as {@code check} lets it. */
	public static CommChannel embed( String rule, String name, String coordinator, Runnable check ) throws IOException {
		try {
			while( find( rule ) == null ) {
				check.run();
				try {
					shelve( rule, Remote.at( Link.address( coordinator ) ).call( "/scopes", "code", request( rule, name ) ) );
				} catch( IOException away ) {
					Threads.sleep( 100 );
				}
			}
			return load( rule, name );
		} catch( FaultException e ) {
			throw new IOException( e.value().strValue() );
		}
	}

	static CommChannel load( String rule, String name ) throws FaultException {
		Code code = find( rule );
		if( code == null ) {
			throw new FaultException( "Unloadable", "its code is not here" );
		}
		CommChannel known = code.embedded.get( name );
		if( known != null ) {
			return known;
		}
		synchronized( SCOPES ) {
			if( !code.embedded.containsKey( name ) && !code.unloadable.containsKey( name ) ) {
				try {
					Value request = Settings.request();
					request.setFirstChild( "code",
						rule == null ? Files.readString( Path.of( "scopes", name + ".ol" ) ) : code.texts.get( name ) );
					CommChannel service = Embedded.call( SCOPES.join(), "host", request ).channelValue();
					Embedded.awaitUp( service );
					code.embedded.put( name, service );
				} catch( IOException | FaultException e ) {
					Object why = e instanceof FaultException fault ? fault.value().strValue() : e;
					code.unloadable.put( name, "Jolie cannot load " + name + ": " + why );
				}
			}
			if( code.unloadable.containsKey( name ) ) {
				throw new FaultException( "Unloadable", code.unloadable.get( name ) );
			}
			return code.embedded.get( name );
		}
	}

	/** A role of the program is asked once. A supporter is asked each time, since its answer shows that it is there. */
	static void loadIn( String peer, String rule, String role, boolean isNew ) throws IOException, FaultException {
		Code code = find( rule );
		if( code == null ) {
			throw new FaultException( "Unloadable", "its code is not here" );
		} else if( isNew || !code.sentTo.contains( peer + role ) ) {
			Remote other = Remote.at( Link.address( peer ) );
			Value request = request( rule, role );
			if( !(isNew ? other.callOnceUp( "/scopes", "load", request ) : other.call( "/scopes", "load", request )).boolValue() ) {
				other.call( "/scopes", "load", withCode( request, code ) );
			}
			code.sentTo.add( peer + role );
		}
	}

	private static Value request( String rule, String name ) {
		Value request = Settings.request();
		request.setFirstChild( "rule", rule );
		request.setFirstChild( "name", name );
		return request;
	}

	private static void stop( CommChannel service ) {
		Value request = Settings.request();
		request.getFirstChild( "location" ).setValue( service );
		try {
			Embedded.send( SCOPES.join(), "dismiss", request );
		} catch( IOException e ) {
			Log.debug( e );
		}
	}

	/** The port {@code Library} of {@code aiocj/role/scopes.ol}. */
	@Override
	public Value call( String operation, Value request ) throws FaultException {
		if( operation.equals( "open" ) ) {
			CommChannel scopes = Interpreter.getInstance().commCore().getLocalCommChannel();
			Threads.start( () -> SCOPES.complete( Embedded.onceUp( scopes ) ) );
			return null;
		}
		Settings.admit( request );
		String rule = request.getFirstChild( "rule" ).strValue();
		switch( operation ) {
		case "admit":
			return null;
		case "load":
			OPEN.join();
			shelve( rule, request );
			return Value.create( find( rule ) != null && load( rule, request.getFirstChild( "name" ).strValue() ) != null );
		case "code":
			OPEN.join();
			if( find( rule ) == null ) {
				throw new FaultException( "Unloadable", "the coordinator no longer has the code" );
			}
			return withCode( Value.create(), find( rule ) );
		default:
			throw Service.unknown( operation );
		}
	}
}
