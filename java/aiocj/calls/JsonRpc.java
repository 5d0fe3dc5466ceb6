package aiocj.calls;

import java.io.IOException;
import java.util.Map;

import aiocj.values.Fault;
import aiocj.values.Fields;
import aiocj.values.Items;
import aiocj.values.Json;
import aiocj.values.Text;

/** The protocol jsonrpc: JSON-RPC 2.0, whose parameters always go by name. */
final class JsonRpc {
	private JsonRpc() {}

	static Object call( Client client, Call call, Url url ) throws IOException, Fault {
		Fields message = Fields.of( Map.of( "jsonrpc", "2.0", "id", 1, "method", call.function() ) );
		if( !call.arguments().isEmpty() ) {
			Items given = call.positional();
			boolean single = !call.isNamed() && given.size() == 1 && !(given.get( 0 ) instanceof Items);
			message = message.with( "params", single ? call.request().with( "p", given.get( 0 ) ) : call.request() );
		}
		Reply reply = Request.ofJson( "POST", url, message ).send( client );
		if( parse( reply ) instanceof Fields answer ) {
			if( answer.get( "error" ) != null && !Boolean.FALSE.equals( answer.get( "error" ) ) ) {
				throw fault( answer.get( "error" ) );
			} else if( reply.isSuccess() && (answer.has( "result" ) || answer.has( "jsonrpc" ) && answer.has( "id" )) ) {
				return answer.get( "result" ); // which some services leave out if it is void
			}
		}
		throw Failures.unexpected( reply, "JSON-RPC" );
	}

	/** Jolie's http reports a fault in JSON in this way too. */
	static Fault fault( Object error ) {
		return error instanceof Fields fields && fields.has( "message" )
			? Failures.thrown( Text.of( fields.get( "message" ) ), fields.get( "data" ) )
			: Failures.thrown( "", error );
	}

	private static Object parse( Reply reply ) throws Fault {
		try {
			return Json.parse( reply.text() );
		} catch( Json.Malformed e ) {
			return null;
		}
	}
}
