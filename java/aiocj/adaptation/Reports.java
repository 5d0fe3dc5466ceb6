package aiocj.adaptation;

import java.io.IOException;
import java.util.Set;

import aiocj.process.Log;
import aiocj.process.Settings;
import aiocj.process.Threads;
import aiocj.wire.Remote;
import jolie.runtime.FaultException;
import jolie.runtime.Value;

/** Tells the manager, in the background, how rules have fared. It answers with those that have been removed. */
public final class Reports {
	private static final int SOON = 100, REGULAR = 900;
	private static final Object DUE = new Object();
	private static Value counts = Value.create();
	private static boolean isRunning;

	private Reports() {}

	/** Adds one to the rule's {@code uses}, or to the {@code failures} of sessions that used it. */
	public static void count( String what, String rule ) {
		synchronized( DUE ) {
			if( !counts.hasChildren() ) {
				keepReporting();
				DUE.notify();
			}
			Value count = counts.getFirstChild( what ).getFirstChild( rule );
			count.setValue( count.longValue() + 1 );
		}
	}

	static void keepReporting() {
		synchronized( DUE ) {
			if( !isRunning ) {
				isRunning = true;
				Threads.start( Reports::run );
			}
		}
	}

	private static void run() {
		while( true ) {
			synchronized( DUE ) {
				if( !counts.hasChildren() ) {
					Threads.await( DUE, REGULAR - SOON );
				}
			}
			Threads.sleep( SOON );
			report();
		}
	}

	public static void report() {
		Value request = Settings.request();
		synchronized( DUE ) {
			request.deepCopy( counts );
			counts = Value.create();
			if( !isRunning ) {
				return;
			}
		}
		Set< String > rules = Library.rules();
		rules.forEach( rule -> request.getFirstChild( "has" ).setFirstChild( rule, true ) );
		if( request.children().size() > 1 ) {
			try {
				Value answer = Remote.at( Settings.address( Manager.VARIABLE ) ).call( "/", "report", request );
				Library.discard( rules, answer.getFirstChild( "gone" ).children().keySet() );
			} catch( IOException | FaultException away ) {
				Log.debug( away );
			}
		}
	}
}
