package aiocj.middleware;

import java.io.IOException;

import aiocj.medium.Service;
import aiocj.process.Settings;
import aiocj.wire.Address;
import aiocj.wire.Connection;
import aiocj.wire.Remote;
import jolie.runtime.FaultException;
import jolie.runtime.Value;

/** Passes any request on, with the secret, to the service that its {@code peer} names. It never waits long. */
public final class Peers implements Service {
	@Override
	public Value call( String operation, Value request ) throws FaultException {
		Value peer = request.getFirstChild( "peer" );
		Address address = Address.parse( peer.strValue() );
		if( address == null ) {
			throw new FaultException( "Unreachable", "\"" + peer.strValue() + "\" is not an address" );
		}
		Value message = Settings.request();
		message.children().putAll( request.children() );
		message.children().remove( "peer" );
		try {
			Remote remote = Remote.at( address );
			return peer.getFirstChild( "mayBeStarting" ).boolValue()
				? remote.callOnceUp( "/", operation, message )
				: remote.call( "/", operation, message );
		} catch( IOException e ) {
			throw new FaultException( "Unreachable", Connection.explain( e ) );
		}
	}
}
