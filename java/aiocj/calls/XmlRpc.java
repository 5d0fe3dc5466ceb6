package aiocj.calls;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

import aiocj.values.Fault;
import aiocj.values.Fields;
import aiocj.values.Items;
import aiocj.values.Limits;
import aiocj.values.Numbers;
import aiocj.values.Parts;
import aiocj.values.Text;

/** The protocol xmlrpc. Named arguments go as one struct. */
final class XmlRpc {
	private XmlRpc() {}

	static Object call( Client client, Call call, Url url ) throws IOException, Fault {
		Xml xml = new Xml().markup( "<methodCall><methodName>" ).text( call.function() ).markup( "</methodName><params>" );
		for( Object argument : call.isNamed() ? Items.of( call.request() ) : call.positional() ) {
			// XML-RPC itself has neither void nor long, and services have always been sent such arguments as text.
			write( xml.markup( "<param>" ), argument == null || argument instanceof Long ? Text.of( argument ) : argument );
			xml.markup( "</param>" );
		}
		Reply reply = SharedParser.send( client, call.protocol(), xml.markup( "</params></methodCall>" ).to( url ), null );
		Element response = Element.of( reply );
		try {
			if( response.name().equals( "methodResponse" ) ) {
				if( response.child( "fault" ) != Element.NONE ) {
					throw fault( readAll( response.child( "fault" ) ) );
				} else if( reply.isSuccess() ) {
					return Limits.check( readAll( response.child( "params" ) ) );
				}
			}
		} catch( IllegalArgumentException notOfItsType ) {
			// as for any other reply that is not XML-RPC
		}
		throw Failures.unexpected( reply, "XML-RPC" );
	}

	/** Its data has faultCode and faultString, and acts as the latter. */
	private static Fault fault( Object data ) {
		boolean whole = data instanceof Fields fields && fields.get( "faultString" ) instanceof String;
		return Failures.thrown( "", whole ? ((Fields) data).with( Parts.ROOT, ((Fields) data).get( "faultString" ) ) : data );
	}

	private static void write( Xml xml, Object value ) throws Fault {
		xml.markup( "<value>" );
		if( value instanceof Items items ) {
			xml.markup( "<array><data>" );
			for( Object item : items ) {
				write( xml, item );
			}
			xml.markup( "</data></array>" );
		} else if( value instanceof Fields fields ) {
			xml.markup( "<struct>" );
			for( String key : fields.keys() ) {
				write( xml.markup( "<member><name>" ).text( key ).markup( "</name>" ), fields.get( key ) );
				xml.markup( "</member>" );
			}
			xml.markup( "</struct>" );
		} else if( value instanceof Boolean truth ) {
			xml.markup( truth ? "<boolean>1</boolean>" : "<boolean>0</boolean>" );
		} else if( value == null ) {
			xml.markup( "<nil/>" );
		} else {
			String type = value instanceof Integer ? "int" : value instanceof Long ? "i8" : value instanceof Double ? "double" : "string";
			xml.markup( "<" + type + ">" ).text( value.toString() ).markup( "</" + type + ">" );
		}
		xml.markup( "</value>" );
	}

	/** Where there should be one value, Jolie writes a whole vector. */
	private static Object readAll( Element holder ) {
		Items values = values( holder );
		return values.size() == 0 ? null : values.size() == 1 ? values.get( 0 ) : values;
	}

	private static Items values( Element holder ) {
		List< Object > values = new ArrayList<>();
		for( Element child : holder.children() ) {
			if( child.name().equals( "value" ) ) {
				values.add( read( child ) );
			} else if( child.name().equals( "param" ) ) {
				values.add( readAll( child ) );
			}
		}
		return Items.copyOf( values );
	}

	private static Object read( Element value ) {
		Element typed = value.first();
		String text = typed.text().strip();
		return switch( typed.name() ) {
			case "" -> value.text();
			case "nil" -> null;
			case "int", "i4", "i8" -> Numbers.narrowest( Long.parseLong( text ) );
			case "double" -> Double.valueOf( text.replace( "inf", "Infinity" ).replace( "nan", "NaN" ) ); // as Python spells them
			case "boolean" -> Integer.parseInt( text ) != 0;
			case "base64" -> new String( Base64.getMimeDecoder().decode( text ), StandardCharsets.UTF_8 );
			case "array" -> values( typed.child( "data" ) );
			case "struct" -> {
				Map< String, Object > fields = new HashMap<>();
				for( Element member : typed.children() ) {
					fields.put( member.child( "name" ).text(), readAll( member ) );
				}
				yield Fields.of( fields );
			}
			default -> typed.text();
		};
	}
}
