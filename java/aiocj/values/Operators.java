package aiocj.values;

import jolie.runtime.CompareOperators;
import jolie.runtime.Value;

/** Operators and built-in functions. What they do to scalars is left to Jolie. */
public final class Operators {
	private Operators() {}

	/** Any binary operator but {@code and} and {@code or}. */
	public static Object apply( String operator, Object left, Object right ) throws Fault {
		Object a = Parts.root( left ), b = Parts.root( right );
		return switch( operator ) {
			case "+" -> Limits.check( add( a, b ) );
			case "==" -> same( a, b );
			case "!=" -> !same( a, b );
			default -> onScalars( operator, operand( a, operator ), operand( b, operator ) );
		};
	}

	/** What a guard makes of a value. */
	public static boolean truth( Object value ) throws Fault {
		return value instanceof Boolean truth ? truth : Boxes.box( scalar( value, "true or false" ) ).boolValue();
	}

	/** All that take one value and have no effect, by sign or by name. */
	public static Object builtin( String name, Object value ) throws Fault {
		return switch( name ) {
			case "!" -> !truth( value );
			case "-" -> onScalars( "*", -1, operand( value, name ) );
			case "#" -> Parts.count( value );
			case "int" -> Numbers.toInteger( scalar( value, "made a number" ) );
			case "double" -> Numbers.number( scalar( value, "made a number" ) ).doubleValue();
			case "string" -> Limits.check( Text.of( value ) );
			case "keys" -> keys( value );
			default -> throw new IllegalArgumentException( "there is no built-in function " + name );
		};
	}

	/** The time of a {@code sleep}. */
	public static double seconds( Object value ) throws Fault {
		return seconds( value, false );
	}

	/** The time of a {@code within}, which is a {@code limit}, or else of a {@code sleep}. */
	public static double seconds( Object value, boolean limit ) throws Fault {
		Object root = Parts.root( value );
		if( root instanceof Number number && (number.doubleValue() > 0 || number.doubleValue() == 0 && !limit) ) {
			return number.doubleValue();
		}
		String needs = limit ? "within needs a number of seconds above 0" : "sleep needs a number of seconds from 0 up";
		throw Fault.ofValue( needs + ", not " + Text.quote( root ) );
	}

	private static Items keys( Object value ) throws Fault {
		if( value != null && !(value instanceof Fields) ) {
			throw Fault.ofValue( "keys needs a record, not " + Text.describe( value ) );
		}
		return value == null ? Items.of() : Items.copyOf( ((Fields) value).keys() );
	}

	private static Object operand( Object value, String operator ) throws Fault {
		return Parts.isScalar( value ) ? value : scalar( value, "an operand of " + operator );
	}

	private static Object scalar( Object value, String use ) throws Fault {
		Object root = Parts.root( value );
		if( !Parts.isScalar( root ) ) {
			throw Fault.ofValue( Text.describe( root ) + " cannot be " + use );
		}
		return root;
	}

	private static Object add( Object left, Object right ) throws Fault {
		if( Parts.isScalar( left ) && Parts.isScalar( right ) ) {
			return onScalars( "+", left, right );
		} else if( left == null || right == null ) {
			return left == null ? right : left;
		} else if( left instanceof Items first && right instanceof Items second ) {
			if( first.weight + second.weight - Limits.OVERHEAD > Limits.MAX_SIZE ) {
				throw Limits.tooLarge(); // before the memory is spent
			}
			return first.plus( second );
		} else if( left instanceof Fields first && right instanceof Fields second ) {
			Fields merged = first;
			for( String key : second.keys() ) {
				merged = merged.with( key, second.get( key ) );
			}
			return merged;
		} else if( left instanceof String || right instanceof String ) {
			return Text.of( left ).concat( Text.of( right ) );
		}
		throw Fault.ofValue( "+ cannot join " + Text.describe( left ) + " and " + Text.describe( right ) );
	}

	private static boolean same( Object left, Object right ) {
		if( left instanceof Items first && right instanceof Items second ) {
			boolean same = first.size() == second.size();
			for( int i = 0; same && i < first.size(); i++ ) {
				same = same( first.get( i ), second.get( i ) );
			}
			return same;
		} else if( left instanceof Fields first && right instanceof Fields second ) {
			return first.size() == second.size()
				&& first.keys().stream().allMatch( key -> second.has( key ) && same( first.get( key ), second.get( key ) ) );
		}
		return Parts.isScalar( left ) && Parts.isScalar( right ) && Boxes.box( left ).isEqualTo( Boxes.box( right ) );
	}

	private static Object onScalars( String operator, Object left, Object right ) throws Fault {
		Value a = Boxes.box( left ), b = Boxes.box( right );
		try {
			switch( operator ) {
				case "+" -> a.add( b );
				case "-" -> a.subtract( b );
				case "*" -> a.multiply( b );
				case "/" -> a.divide( b );
				case "%" -> a.modulo( b );
				default -> a.setValue( compare( operator, a, b ) );
			}
		} catch( ArithmeticException e ) {
			throw Fault.ofValue( "division by zero (ArithmeticException)" );
		}
		return a.valueObject();
	}

	private static boolean compare( String operator, Value left, Value right ) {
		return (switch( operator ) {
			case "<" -> CompareOperators.MINOR;
			case "<=" -> CompareOperators.MINOR_OR_EQUAL;
			case ">" -> CompareOperators.MAJOR;
			case ">=" -> CompareOperators.MAJOR_OR_EQUAL;
			default -> throw new IllegalArgumentException( "there is no operator " + operator );
		}).test( left, right );
	}
}
