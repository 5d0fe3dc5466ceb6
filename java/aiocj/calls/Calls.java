package aiocj.calls;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

import aiocj.values.Fault;
import aiocj.values.Fields;
import aiocj.values.Items;
import aiocj.values.Parts;
import aiocj.values.Trees;
import aiocj.wire.Address;
import aiocj.wire.Connection;
import jolie.runtime.FaultException;

/** Calls included functions. */
public final class Calls {
	private Calls() {}

	public static Object call( Call call ) throws Fault {
		String failed = "the call of " + call.function() + " at " + call.address() + " failed: ";
		if( !call.protocol().equals( "sodep" ) ) {
			throw new Fault( "Call", failed + "there is no protocol " + call.protocol() );
		}
		Map< String, Object > request = new HashMap<>();
		for( int i = 0; i < call.names().size(); i++ ) {
			request.put( call.names().get( i ), call.arguments().get( i ) );
		}
		if( request.isEmpty() ) {
			request.put( "p", Items.of( call.arguments().stream().map( Parts::root ).toArray() ) );
		}
		try( Connection connection = Connection.open( call.route().apply( Address.parse( call.address() ) ), 0 ) ) {
			return Trees.fromTree( connection.call( "/", call.function(), Trees.toTree( Fields.of( request ) ), (int) call.milliseconds() ) );
		} catch( IOException e ) {
			throw new Fault( "Call", failed + Connection.explain( e ) );
		} catch( FaultException e ) {
			throw new Fault( "Call", failed + "the service answered with the fault " + e.faultName(), Trees.fromTree( e.value() ), null );
		}
	}
}
