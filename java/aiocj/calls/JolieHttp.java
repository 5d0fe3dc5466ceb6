package aiocj.calls;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

import aiocj.values.Fault;
import aiocj.values.Fields;
import aiocj.values.Items;
import aiocj.values.Json;
import aiocj.values.Parts;
import aiocj.values.Text;
import aiocj.values.Trees;

/**
 * The protocol http, as Jolie speaks it: a POST to the function's name. Positional arguments go as XML, in which all
 * is text. Named ones go as JSON, and ask for JSON, so they keep their types both ways.
 */
final class JolieHttp {
	private JolieHttp() {}

	static Object call( Client client, Call call, Url base ) throws IOException, Fault {
		Url url = base.at( folder( base.path() ) + Url.encode( call.function(), "" ) + base.query() );
		if( call.isNamed() ) {
			return result( Request.ofJson( "POST", url, call.request() ).with( "Accept", "application/json" ).send( client ) );
		}
		Request xml = new Xml().tree( call.function(), Trees.toTree( call.request() ), tree -> "" ).to( url );
		return result( SharedParser.send( client, call.protocol(), xml,
			() -> Request.ofJson( "POST", url, asText( call.request() ) ).with( "Accept", "text/xml" ) ) );
	}

	/** After a redirection, as in {@code /!/Shop}, Jolie wants its separator again. */
	private static String folder( String path ) {
		int redirection = path.indexOf( "!/" );
		if( redirection >= 0 ) {
			return redirection == path.lastIndexOf( "!/" ) ? path + "!/" : path;
		}
		return path.endsWith( "/" ) ? path : path + "/";
	}

	/** What a Jolie service would have made of the value in XML. */
	private static Object asText( Object value ) {
		if( value instanceof Items items ) {
			Object[] texts = new Object[ items.size() ];
			for( int i = 0; i < texts.length; i++ ) {
				texts[ i ] = asText( items.get( i ) );
			}
			return Items.of( texts );
		} else if( value instanceof Fields fields ) {
			Map< String, Object > texts = new HashMap<>();
			for( String key : fields.keys() ) {
				if( !(fields.get( key ) instanceof Items items && items.size() == 0) ) {
					texts.put( key, asText( fields.get( key ) ) );
				}
			}
			return Fields.of( texts );
		}
		return Text.of( value ).isEmpty() ? null : Text.of( value );
	}

	private static Object result( Reply reply ) throws Fault {
		if( reply.body().length > 0 && reply.type().contains( "xml" ) ) {
			return fromXml( reply );
		} else if( reply.body().length > 0 && reply.type().contains( "json" ) && !reply.type().contains( "ndjson" ) ) {
			return fromJson( reply );
		} else if( !reply.isSuccess() ) {
			throw Failures.unexpected( reply, "text" );
		}
		return reply.value();
	}

	private static Object fromXml( Reply reply ) throws Fault {
		Element document = Element.of( reply );
		if( reply.status() == 500 && document.name().endsWith( "Response" ) && document.children().size() == 1 ) {
			throw Failures.thrown( document.first().name(), Xml.valueOf( document.first(), JolieHttp::root ) );
		} else if( !reply.isSuccess() || document == Element.NONE ) {
			throw Failures.unexpected( reply, "XML" );
		}
		return Xml.valueOf( document, JolieHttp::root );
	}

	private static Object root( Element element ) {
		return element.text().isEmpty() ? null : element.text();
	}

	private static Object fromJson( Reply reply ) throws Fault {
		Object value;
		try {
			value = Json.parse( reply.text() );
		} catch( Json.Malformed e ) {
			throw Failures.unexpected( reply, "JSON" );
		}
		Fields fields = value instanceof Fields given ? given : null;
		if( fields != null && fields.get( "error" ) instanceof Fields error && error.has( "message" )
			&& (!reply.isSuccess() || fields.has( "jsonrpc" )) ) {
			throw JsonRpc.fault( error );
		} else if( !reply.isSuccess() ) {
			throw Failures.unexpected( reply, "JSON" );
		}
		// Jolie writes a reply that has no children as an object all the same.
		boolean rootAlone = fields != null && (fields.has( Parts.ROOT ) ? fields.size() == 1 : fields.size() == 0 && reply.isFromJolie());
		return rootAlone ? fields.get( Parts.ROOT ) : value;
	}
}
