package aiocj.values;

/** Values in words. */
public final class Text {
	private static final int LONGEST_QUOTE = 60;

	private Text() {}

	/** What {@code show} prints, and what {@code +} joins to a string. */
	public static String of( Object value ) {
		Object root = Parts.root( value );
		return root == null ? "" : root.toString();
	}

	/** Its kind, as a fault's cause names it. */
	public static String describe( Object value ) {
		if( value instanceof Items ) {
			return "a list";
		} else if( value instanceof Fields ) {
			return "a record";
		} else if( value instanceof String ) {
			return "a string";
		} else if( value instanceof Boolean ) {
			return "a boolean";
		}
		return value == null ? "void" : value instanceof Double ? "a double" : "an integer";
	}

	static String quote( Object value ) {
		if( value instanceof String text && Limits.characters( text ) > LONGEST_QUOTE ) {
			return Json.write( text.substring( 0, text.offsetByCodePoints( 0, LONGEST_QUOTE ) ) + "..." );
		}
		return value == null || !Parts.isScalar( value ) ? describe( value ) : Json.write( value );
	}
}
