package aiocj.session;

import aiocj.values.Items;

/**
 * A letter from one branch to another. The one that takes it knows it by its {@code key}.
 *
 * @param wantsReceipt whether its sender waits to hear that it was taken
 * @param clock is higher than that of all that caused it
 */
record Letter( String key, Object value, Mark mark, boolean wantsReceipt, long clock ) {
	static Letter of( Object packed ) {
		Items fields = (Items) packed;
		return new Letter( (String) fields.get( 0 ), fields.get( 1 ), Mark.of( fields.get( 2 ) ), (Boolean) fields.get( 3 ),
			(Long) fields.get( 4 ) );
	}

	Items packed() {
		return Items.of( key, value, Mark.pack( mark ), wantsReceipt, clock );
	}
}
