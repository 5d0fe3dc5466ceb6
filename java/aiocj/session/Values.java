package aiocj.session;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

import aiocj.medium.Service;
import aiocj.values.Boxes;
import aiocj.values.Fault;
import aiocj.values.Fields;
import aiocj.values.Items;
import aiocj.values.Limits;
import aiocj.values.Operators;
import aiocj.values.Parts;
import jolie.runtime.FaultException;
import jolie.runtime.Value;

/**
 * What Jolie's own operators cannot do: anything with a list or a record, and anything that may fault. A role has these
 * operations at its port {@code Role}. This service is for the conditions of rules, which belong to no session.
 */
public final class Values implements Service {
	@Override
	public Value call( String operation, Value request ) throws FaultException {
		try {
			return compute( operation, request );
		} catch( Fault fault ) {
			throw new FaultException( "Fault", fault.getMessage() );
		}
	}

	static Value compute( String operation, Value request ) throws Fault, FaultException {
		List< Object > operands = Requests.values( request, "p" );
		return Boxes.box( switch( operation ) {
			case "apply" -> apply( Requests.texts( request, "op" ), operands );
			case "truth" -> Operators.truth( operands.get( 0 ) );
			case "builtin" -> Operators.builtin( Requests.text( request, "function" ), operands.get( 0 ) );
			case "list" -> Limits.check( Items.copyOf( operands ) );
			case "record" -> record( Requests.texts( request, "name" ), operands );
			case "count" -> Parts.count( operands.get( 0 ) );
			case "select" -> select( operands );
			case "update" -> Parts.update( Requests.value( request, "whole" ), operands, Requests.value( request, "value" ) );
			default -> throw Service.unknown( operation );
		} );
	}

	private static Object apply( List< String > operators, List< Object > operands ) throws Fault {
		Object result = operands.get( 0 );
		for( int i = 0; i < operators.size(); i++ ) {
			result = Operators.apply( operators.get( i ), result, operands.get( i + 1 ) );
		}
		return result;
	}

	private static Object record( List< String > names, List< Object > values ) throws Fault {
		Map< String, Object > fields = new HashMap<>();
		for( int i = 0; i < names.size(); i++ ) {
			fields.put( names.get( i ), values.get( i ) );
		}
		return Limits.check( Fields.of( fields ) );
	}

	private static Object select( List< Object > path ) throws Fault {
		Object part = path.get( 0 );
		for( Object key : path.subList( 1, path.size() ) ) {
			part = Parts.select( part, key );
		}
		return part;
	}
}
