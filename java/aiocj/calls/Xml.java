package aiocj.calls;

import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;

import aiocj.values.Fault;
import aiocj.values.Json;
import aiocj.values.Trees;
import jolie.runtime.Value;
import jolie.runtime.ValueVector;

/** Writes a request in XML, and maps elements to Jolie's trees: a child is an element, and a root is text. */
final class Xml {
	private static final Pattern NAME = Pattern.compile( "[\\p{L}_][\\p{L}\\p{M}\\p{Nd}_.-]*" );

	private final StringBuilder out = new StringBuilder( "<?xml version=\"1.0\" encoding=\"utf-8\"?>" );

	Xml markup( String markup ) {
		out.append( markup );
		return this;
	}

	Xml text( String text ) throws Fault {
		for( int i = 0, c; i < text.length(); i += Character.charCount( c ) ) {
			c = text.codePointAt( i );
			if( c < ' ' && "\t\n\r".indexOf( c ) < 0 || c == 0xFFFE || c == 0xFFFF || Character.getType( c ) == Character.SURROGATE ) {
				throw Failures.of( "XML cannot carry the character U+%04X".formatted( c ) );
			}
			switch( c ) {
				case '<' -> out.append( "&lt;" );
				case '>' -> out.append( "&gt;" );
				case '&' -> out.append( "&amp;" );
				case '\r' -> out.append( "&#13;" );
				default -> out.appendCodePoint( c );
			}
		}
		return this;
	}

	Xml tree( String name, Value tree, Function< Value, String > attributes ) throws Fault {
		if( !NAME.matcher( name ).matches() ) {
			throw Failures.of( "XML cannot carry a field with this name" + Failures.quote( Json.write( name ) ) );
		}
		markup( "<" + name + attributes.apply( tree ) + ">" ).text( tree.strValue() );
		for( Map.Entry< String, ValueVector > child : tree.children().entrySet() ) {
			for( Value item : child.getValue() ) {
				tree( child.getKey(), item, attributes );
			}
		}
		return markup( "</" + name + ">" );
	}

	Request to( Url url ) {
		return Request.ofXml( url, out.toString() );
	}

	/** {@code roots} says what each element's own text means. */
	static Object valueOf( Element element, Function< Element, Object > roots ) throws Fault {
		return Trees.fromTree( treeOf( element, roots ) );
	}

	private static Value treeOf( Element element, Function< Element, Object > roots ) {
		Value tree = Value.create();
		tree.setValue( roots.apply( element ) );
		for( Element child : element.children() ) {
			tree.getChildren( child.name() ).add( treeOf( child, roots ) );
		}
		return tree;
	}
}
