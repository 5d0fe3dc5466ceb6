package aiocj.session;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

import aiocj.values.Boxes;
import aiocj.values.Fields;
import jolie.runtime.Value;

/** Reads the trees that generated code sends. A child that is missing is void, false or empty. */
final class Requests {
	private Requests() {}

	static String text( Value request, String child ) {
		return request.hasChildren( child ) ? request.getFirstChild( child ).strValue() : null;
	}

	static boolean flag( Value request, String child ) {
		return request.hasChildren( child ) && request.getFirstChild( child ).boolValue();
	}

	static Object value( Value request, String child ) {
		return request.hasChildren( child ) ? Boxes.unbox( request.getFirstChild( child ) ) : null;
	}

	static List< Object > values( Value request, String child ) {
		List< Object > values = new ArrayList<>();
		request.getChildren( child ).forEach( value -> values.add( Boxes.unbox( value ) ) );
		return values;
	}

	static List< String > texts( Value request, String child ) {
		List< String > texts = new ArrayList<>();
		request.getChildren( child ).forEach( value -> texts.add( value.strValue() ) );
		return texts;
	}

	/** A tree that has a child for each variable, as a record. */
	static Fields record( Value variables ) {
		Map< String, Object > fields = new HashMap<>();
		variables.children().forEach( ( name, value ) -> fields.put( name, Boxes.unbox( value.first() ) ) );
		return Fields.of( fields );
	}

	/** The other way round. */
	static Value tree( Object record ) {
		Value variables = Value.create();
		for( String name : ((Fields) record).keys() ) {
			variables.getChildren( name ).add( Boxes.box( ((Fields) record).get( name ) ) );
		}
		return variables;
	}
}
