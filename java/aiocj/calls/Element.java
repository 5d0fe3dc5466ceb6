package aiocj.calls;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;

import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

import aiocj.values.Fault;
import aiocj.values.Limits;

/** An element of a reply in XML. {@code name} has no prefix, and {@code type} and {@code nil} are its xsi attributes. */
record Element( String name, String type, boolean nil, String text, List< Element > children ) {
	/** Stands for one that is missing. It has no name and no content. */
	static final Element NONE = new Element( "", null, true, "", List.of() );
	/** XML-RPC takes three elements for each level of a value. */
	private static final int MAX_DEPTH = 3 * Limits.MAX_DEPTH + 10;

	/** The document's element, or {@link #NONE} if it is not XML. A DTD is never read, so there are no entities. */
	static Element of( Reply reply ) throws Fault {
		XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
		factory.setProperty( XMLInputFactory.SUPPORT_DTD, false );
		factory.setProperty( XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false );
		for( String limit : List.of( "maxElementDepth", "maxGeneralEntitySizeLimit", "totalEntitySizeLimit" ) ) {
			factory.setProperty( "jdk.xml." + limit, "0" ); // from Java 24 these are far below ours, and count each &amp;
		}
		try {
			XMLStreamReader in = factory.createXMLStreamReader( new StringReader( reply.text().stripLeading() ) );
			while( in.next() != XMLStreamConstants.START_ELEMENT ) {
				// the prolog
			}
			return read( in, 0 );
		} catch( XMLStreamException e ) {
			return NONE;
		}
	}

	private static Element read( XMLStreamReader in, int depth ) throws XMLStreamException, Fault {
		if( depth > MAX_DEPTH ) {
			throw Limits.tooDeep();
		}
		String name = in.getLocalName(), type = in.getAttributeValue( XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI, "type" );
		boolean nil = "true".equals( in.getAttributeValue( XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI, "nil" ) );
		StringBuilder text = new StringBuilder();
		List< Element > children = new ArrayList<>();
		while( in.next() != XMLStreamConstants.END_ELEMENT ) {
			if( in.isStartElement() ) {
				children.add( read( in, depth + 1 ) );
			} else if( in.isCharacters() || in.getEventType() == XMLStreamConstants.CDATA ) {
				text.append( in.getText() );
			}
		}
		boolean layout = !children.isEmpty() && text.toString().isBlank();
		return new Element( name, type, nil, layout ? "" : text.toString(), children );
	}

	Element first() {
		return children.isEmpty() ? NONE : children.getFirst();
	}

	/** The first child with any of those names. */
	Element child( String... names ) {
		for( Element child : children ) {
			if( List.of( names ).contains( child.name ) ) {
				return child;
			}
		}
		return NONE;
	}
}
