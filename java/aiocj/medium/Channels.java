package aiocj.medium;

import java.io.IOException;
import java.net.URI;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;

import aiocj.process.Log;
import jolie.Interpreter;
import jolie.net.CommChannel;
import jolie.net.CommCore;
import jolie.net.CommMessage;
import jolie.net.ext.CommChannelFactory;
import jolie.net.ports.OutputPort;
import jolie.runtime.FaultException;
import jolie.runtime.Value;

/**
 * The medium's output ports. A request is served as it is sent, on the sender's thread. So it costs no more than a few
 * assignments, and it is over before Jolie starts to count the 60 seconds that it allows an answer.
 */
public final class Channels extends CommChannelFactory {
	private static final Map< String, Service > SERVICES = new ConcurrentHashMap<>();

	public Channels( CommCore core ) {
		super( core );
	}

	@Override
	public CommChannel createChannel( URI location, OutputPort port ) throws IOException {
		String name = location.getSchemeSpecificPart();
		Service service = SERVICES.get( name );
		return new Call( service == null ? create( name ) : service );
	}

	private static synchronized Service create( String name ) throws IOException {
		try {
			if( !SERVICES.containsKey( name ) ) {
				SERVICES.put( name, (Service) Class.forName( "aiocj." + name ).getConstructor().newInstance() );
			}
			return SERVICES.get( name );
		} catch( ReflectiveOperationException e ) {
			throw new IOException( e );
		}
	}

	private static final class Call extends CommChannel {
		private final Service service;
		private CommMessage response;

		Call( Service service ) {
			this.service = service;
		}

		@Override
		public void send( CommMessage request ) {
			sendImpl( request );
		}

		@Override
		protected void sendImpl( CommMessage request ) {
			try {
				Value answer = service.call( request.operationName(), request.value() );
				response = new CommMessage( request.requestId(), request.operationName(), "/",
					answer == null ? Value.create() : answer, null );
			} catch( FaultException fault ) {
				response = CommMessage.createFaultResponse( request, fault );
			} catch( RuntimeException | StackOverflowError | OutOfMemoryError e ) {
				// Left to Jolie, it would end the thread and tell nobody.
				Log.debug( e );
				response = CommMessage.createFaultResponse( request, new FaultException( "Broken", e.toString() ) );
			}
		}

		@Override
		public Future< CommMessage > recvResponseFor( CommMessage request ) {
			return CompletableFuture.completedFuture( response );
		}

		@Override
		protected CommMessage recvImpl() throws IOException {
			throw new IOException( "a service of the run time sends no requests" );
		}

		/** A redirection asks so for the answer, which is there already. */
		@Override
		protected void disposeForInputImpl() {
			Interpreter.getInstance().commCore().scheduleReceive( this, null );
		}

		@Override
		protected void closeImpl() {}
	}
}
