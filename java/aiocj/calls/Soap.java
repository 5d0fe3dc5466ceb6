package aiocj.calls;

import java.io.IOException;

import aiocj.values.Fault;
import aiocj.values.Text;
import aiocj.values.Trees;
import jolie.runtime.Value;

/** The protocol soap, as Jolie speaks it with no WSDL: SOAP 1.1, with the type on each element. */
final class Soap {
	private static final String OPENING = "<SOAP-ENV:Envelope xmlns:SOAP-ENV=\"http://schemas.xmlsoap.org/soap/envelope/\""
		+ " xmlns:xsd=\"http://www.w3.org/2001/XMLSchema\" xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\"><SOAP-ENV:Body>";

	private Soap() {}

	static Object call( Client client, Call call, Url url ) throws IOException, Fault {
		Reply reply = new Xml().markup( OPENING )
			.tree( call.function(), Trees.toTree( call.request() ), Soap::attributes )
			.markup( "</SOAP-ENV:Body></SOAP-ENV:Envelope>" )
			.to( url ).with( "SOAPAction", "\"/" + Url.encode( call.function(), "" ) + "\"" ).send( client );
		if( reply.isSuccess() && reply.body().length == 0 ) {
			return null; // as a one-way operation answers
		}
		Element envelope = Element.of( reply ), body = envelope.name().equals( "Envelope" ) ? envelope.child( "Body" ) : Element.NONE;
		if( body.child( "Fault" ) != Element.NONE ) {
			throw fault( body.child( "Fault" ) );
		} else if( body == Element.NONE || !reply.isSuccess() ) {
			throw Failures.unexpected( reply, "SOAP" );
		}
		return Xml.valueOf( body.first(), Soap::root );
	}

	/** Of SOAP 1.1 or 1.2. The element in its detail names it, and holds its data. */
	private static Fault fault( Element fault ) throws Fault {
		String reason = fault.child( "faultstring" ).text() + fault.child( "Reason" ).first().text();
		Element detail = fault.child( "detail", "Detail" );
		String name = detail.first().name();
		Object data = name.isEmpty() && detail.text().isBlank() ? null : Xml.valueOf( name.isEmpty() ? detail : detail.first(), Soap::root );
		boolean repeats = reason.isBlank() || reason.startsWith( name + ":" ); // Jolie's reason is the name and the data's root
		return Failures.thrown( name, repeats ? Text.of( data ) : reason, data );
	}

	private static String attributes( Value tree ) {
		if( !tree.isDefined() ) {
			return tree.hasChildren() ? "" : " xsi:nil=\"true\"";
		}
		String type = tree.isInt() ? "int" : tree.isLong() ? "long" : tree.isDouble() ? "double" : tree.isBool() ? "boolean" : "string";
		return " xsi:type=\"xsd:" + type + "\"";
	}

	private static Object root( Element element ) {
		String text = element.text();
		if( element.nil() || text.isEmpty() && !element.children().isEmpty() ) {
			return null;
		}
		try {
			return switch( element.type() == null ? "" : element.type() ) {
				case "xsd:int" -> Integer.valueOf( text.strip() );
				case "xsd:long" -> Long.valueOf( text.strip() );
				case "xsd:double" -> Double.valueOf( text.replace( "INF", "Infinity" ) );
				case "xsd:boolean" -> text.strip().equals( "1" ) || Boolean.parseBoolean( text.strip() );
				default -> text;
			};
		} catch( NumberFormatException e ) {
			return text;
		}
	}
}
