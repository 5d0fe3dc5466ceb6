package aiocj.medium;

import java.io.IOException;

import aiocj.process.Log;
import aiocj.process.Settings;
import aiocj.wire.Address;
import jolie.Interpreter;
import jolie.net.CommCore;
import jolie.net.CommListener;
import jolie.net.ext.CommListenerFactory;
import jolie.net.ext.CommProtocolFactory;
import jolie.net.ports.InputPort;

/** The medium's input ports: Jolie's own sockets, at an address that is known only once the process starts. */
public final class Listeners extends CommListenerFactory {
	private static final int PORTS_TO_TRY = 100;

	public Listeners( CommCore core ) {
		super( core );
	}

	@Override
	public CommListener createListener( Interpreter interpreter, CommProtocolFactory protocol, InputPort port )
		throws IOException {
		Log.silenceJolie();
		Settings.secret();
		String variable = port.location().getSchemeSpecificPart();
		for( int left = Settings.roams( variable ) ? PORTS_TO_TRY : 0;; left-- ) {
			Address address = Settings.address( variable );
			port.setLocation( "socket://" + address );
			try {
				return commCore().getCommListenerFactory( "socket" ).createListener( interpreter, protocol, port );
			} catch( IOException taken ) {
				if( left == 0 ) {
					throw Log.quit( "cannot listen on port " + address.port() + ": it is taken, or not allowed. "
						+ "Free it, or choose another with " + variable + "=HOST:PORT" );
				}
				Settings.move( variable, new Address( address.host(), address.port() + 1 ) );
			}
		}
	}
}
