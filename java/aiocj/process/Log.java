package aiocj.process;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Standard output and error, in UTF-8 whatever the locale, and the end of the process. */
public final class Log {
	private static final PrintStream OUT = stream( FileDescriptor.out );
	private static final PrintStream ERR = stream( FileDescriptor.err );
	private static final boolean DEBUG = Settings.variable( "AIOCJ_DEBUG" ) != null;
	private static final Logger JOLIE = Logger.getLogger( "Jolie" );
	private static final Set< String > WARNED = ConcurrentHashMap.newKeySet();
	private static boolean endsOnSignal;

	private Log() {}

	private static PrintStream stream( FileDescriptor descriptor ) {
		return new PrintStream( new FileOutputStream( descriptor ), false, StandardCharsets.UTF_8 );
	}

	/** Jolie logs each connection that a peer closes. We report what matters in our own words. */
	public static void silenceJolie() {
		if( !DEBUG ) {
			JOLIE.setLevel( Level.OFF );
		}
	}

	/** Left to itself, Jolie would wait for its sessions first, and say nothing. */
	public static synchronized void endOnSignal() {
		if( !endsOnSignal ) {
			endsOnSignal = true;
			Runtime.getRuntime().addShutdownHook( new Thread( () -> {
				note( "stopped" );
				halt( 130 );
			} ) );
		}
	}

	public static void print( String line ) {
		OUT.writeBytes( (line + "\n").getBytes( StandardCharsets.UTF_8 ) );
	}

	public static void say( String line ) {
		ERR.writeBytes( (line + "\n").getBytes( StandardCharsets.UTF_8 ) );
	}

	public static void note( String text ) {
		say( Settings.name() + ": " + text );
	}

	/** Whether this process has yet to give that warning. */
	public static boolean isNew( String warning ) {
		return WARNED.add( warning );
	}

	public static void debug( Throwable trouble ) {
		if( DEBUG ) {
			trouble.printStackTrace( ERR );
		}
	}

	/** Ends the process with status 1. The result is only there for the caller to throw. */
	public static Error quit( String error ) {
		note( "error: " + error );
		return halt( 1 );
	}

	public static Error halt( int status ) {
		Runtime.getRuntime().halt( status );
		return new AssertionError( "the process has ended" );
	}
}
