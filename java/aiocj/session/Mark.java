package aiocj.session;

import aiocj.values.Fields;
import aiocj.values.Items;

/**
 * A fault on its way to a handler. A branch that has one skips its steps, and passes it on in its messages.
 *
 * @param depth how many {@code try}s are around the step that faulted; it belongs to the innermost
 * @param position of that step, as text that sorts as the source does
 * @param fault the record for the handler
 */
record Mark( int depth, String position, Fields fault ) {
	static Mark of( Object packed ) {
		return packed instanceof Items fields
			? new Mark( (Integer) fields.get( 0 ), (String) fields.get( 1 ), (Fields) fields.get( 2 ) )
			: null;
	}

	static Items pack( Mark mark ) {
		return mark == null ? null : Items.of( mark.depth, mark.position, mark.fault );
	}

	/** That of the outer {@code try}, or else the leftmost. Either may be missing. */
	static Mark first( Mark one, Mark other ) {
		if( one == null || other == null ) {
			return one == null ? other : one;
		} else if( one.depth != other.depth ) {
			return one.depth < other.depth ? one : other;
		}
		return one.position.compareTo( other.position ) <= 0 ? one : other;
	}
}
