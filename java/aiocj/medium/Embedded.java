package aiocj.medium;

import java.io.IOException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

import aiocj.process.Log;
import jolie.net.CommChannel;
import jolie.net.CommMessage;
import jolie.runtime.FaultException;
import jolie.runtime.Value;

/** Messages from Java to a Jolie service of this process, at the channel that embedding it gave. */
public final class Embedded {
	private static final int PINGS = 600, MILLISECONDS_FOR_EACH = 100;

	private Embedded() {}

	/**
	 * Returns once the service answers {@code ping}, after which it loses nothing.
	 *
	 * <p>Jolie 1.13 loses a message that reaches a service before the thread that started its {@code init} has noted
	 * that it did ({@code ExecutionThread.taskFuture}). On a busy machine, that can be after {@code init} has ended.
	 */
	public static void awaitUp( CommChannel service ) throws IOException {
		for( int ping = 0; ping < PINGS; ping++ ) {
			try {
				send( service, "ping", Value.create() ).get( MILLISECONDS_FOR_EACH, TimeUnit.MILLISECONDS );
				return;
			} catch( TimeoutException lostOrLate ) {
				continue;
			} catch( InterruptedException | ExecutionException e ) {
				throw new IOException( e );
			}
		}
		throw new IOException( "it does not start" );
	}

	/** As {@link #awaitUp}, for a service without which the process is of no use. */
	public static CommChannel onceUp( CommChannel service ) {
		try {
			awaitUp( service );
			return service;
		} catch( IOException e ) {
			throw Log.quit( "cannot start: " + e.getMessage() );
		}
	}

	public static Future< CommMessage > send( CommChannel service, String operation, Value request ) throws IOException {
		CommMessage message = new CommMessage( CommMessage.getNewRequestId(), operation, "/", request, null );
		service.send( message );
		return service.recvResponseFor( message );
	}

	public static Value call( CommChannel service, String operation, Value request ) throws IOException, FaultException {
		try {
			CommMessage answer = send( service, operation, request ).get();
			if( answer.isFault() ) {
				throw answer.fault();
			}
			return answer.value();
		} catch( InterruptedException | ExecutionException e ) {
			throw new IOException( e );
		}
	}
}
