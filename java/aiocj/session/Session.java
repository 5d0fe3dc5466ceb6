package aiocj.session;

import aiocj.process.Settings;
import aiocj.values.Fields;
import aiocj.values.Items;

/**
 * What every role of a session knows of it.
 *
 * @param number rises with each session of a starter
 * @param id what its user calls it
 * @param started in milliseconds since 1970
 * @param attended whether its users are at the starter's desk, and not at each role's terminal
 * @param origin the boot of the starter
 * @param addresses of the program's roles, for a role supporter, which may serve many programs; otherwise empty
 */
public record Session( long number, String id, long started, boolean attended, boolean traced, String starter,
	String origin, Fields addresses ) {

	public static final String ROLE = "AIOCJ_ROLE_";

	public static Session of( Object packed ) {
		Items fields = (Items) packed;
		return new Session( (Long) fields.get( 0 ), (String) fields.get( 1 ), (Long) fields.get( 2 ),
			(Boolean) fields.get( 3 ), (Boolean) fields.get( 4 ), (String) fields.get( 5 ), (String) fields.get( 6 ),
			(Fields) fields.get( 7 ) );
	}

	public Items packed() {
		return with( addresses );
	}

	public Items with( Fields known ) {
		return Items.of( number, id, started, attended, traced, starter, origin, known );
	}

	/** The peer that is this role of the program. */
	public String peer( String role ) {
		boolean isTold = addresses.has( role ) && Settings.variable( ROLE + role ) == null;
		return isTold ? (String) addresses.get( role ) : ROLE + role;
	}
}
