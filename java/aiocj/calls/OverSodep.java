package aiocj.calls;

import java.io.IOException;

import aiocj.values.Fault;
import aiocj.values.Text;
import aiocj.values.Trees;
import aiocj.wire.Sodep;
import jolie.runtime.FaultException;
import jolie.runtime.Value;

/** The protocol sodep, which carries Jolie's trees as they are. */
final class OverSodep {
	/** A connection has one request on it at a time, so one id will do. */
	private static final long ID = 1;

	private OverSodep() {}

	static Object call( Client client, Call call, Url url ) throws IOException, Fault {
		Value request = Trees.toTree( call.request() );
		int redirection = url.path().indexOf( "!/" );
		String resource = redirection < 0 ? "/" : url.path().substring( redirection + 1 );
		Client.noteStaying( url );
		return client.exchange( url, "sodep", false, link -> {
			Sodep.writeRequest( link.out, ID, resource, call.function(), request );
			try {
				Value reply = Sodep.readAnswer( link.in, ID );
				link.reusable = true;
				return Trees.fromTree( reply );
			} catch( FaultException thrown ) {
				link.reusable = true;
				throw explain( call, thrown.faultName(), Trees.fromTree( thrown.value() ) );
			}
		} );
	}

	private static Fault explain( Call call, String name, Object data ) {
		boolean unknown = name.equals( "IOException" ) && Text.of( data ).equals( "Invalid operation: " + call.function() );
		return unknown ? Failures.doubt( Text.of( data ), call.protocol() ) : Failures.thrown( name, data );
	}
}
