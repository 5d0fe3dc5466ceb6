package aiocj.middleware;

import java.io.IOException;

import aiocj.medium.Embedded;
import aiocj.medium.Service;
import aiocj.process.Log;
import aiocj.process.Settings;
import jolie.net.CommChannel;
import jolie.runtime.FaultException;
import jolie.runtime.Value;

/** {@code ProcessInterface}, of {@code adaptation/system.ol}. */
public final class OwnProcess implements Service {
	public OwnProcess() {
		Log.endOnSignal();
	}

	@Override
	public Value call( String operation, Value request ) throws FaultException {
		switch( operation ) {
			case "protocol" -> {
				return Value.create( Settings.protocol() );
			}
			case "address" -> {
				return Value.create( "socket://" + Settings.address( request.strValue().substring( "aiocj:".length() ) ) );
			}
			case "admit" -> Settings.admit( request );
			case "awaitUp" -> awaitUp( (CommChannel) request.valueObject() );
			case "say" -> Log.say( request.strValue() );
			case "quit" -> throw Log.quit( request.strValue() );
			default -> throw Service.unknown( operation );
		}
		return null;
	}

	private static void awaitUp( CommChannel service ) throws FaultException {
		try {
			Embedded.awaitUp( service );
		} catch( IOException e ) {
			throw new FaultException( "Failed", e.getMessage() );
		}
	}
}
