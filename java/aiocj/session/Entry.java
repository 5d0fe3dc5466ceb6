package aiocj.session;

import java.util.Map;

import aiocj.values.Fields;
import aiocj.values.Items;

/**
 * One entry into a scope, as its coordinator tells it to the others. The top of a program is one too.
 *
 * @param id keeps its letters apart from those of any other
 * @param rule holds its code, unless the program does
 * @param scope whose own body it runs; or {@code null}, if it runs the rule's
 * @param roles those that have any code in it, if it runs a rule
 * @param guests for each new role that takes part: its supporter, and its key there
 * @param closer the participant whose last message tells that it has ended, if there is one
 * @param crowded whether a parallel branch may touch the variables of any participant
 * @param replacements how many it is inside
 * @param tries how many it is inside
 * @param position where it stands among the scopes around it
 */
record Entry( String id, String coordinator, String file, String rule, String scope, Items roles, Fields guests,
	String closer, boolean crowded, int replacements, int tries, String position ) {

	static final Fields NO_GUESTS = Fields.of( Map.of() );

	static Entry top( String file ) {
		return new Entry( "", null, file, null, null, null, NO_GUESTS, null, false, 0, 0, "" );
	}

	static Entry of( Object packed ) {
		Items f = (Items) packed;
		return new Entry( (String) f.get( 0 ), (String) f.get( 1 ), (String) f.get( 2 ), (String) f.get( 3 ),
			(String) f.get( 4 ), (Items) f.get( 5 ), (Fields) f.get( 6 ), (String) f.get( 7 ), (Boolean) f.get( 8 ),
			(Integer) f.get( 9 ), (Integer) f.get( 10 ), (String) f.get( 11 ) );
	}

	Items packed() {
		return Items.of( id, coordinator, file, rule, scope, roles, guests, closer, crowded, replacements, tries, position );
	}

	boolean hasCodeFor( String role ) {
		if( roles != null ) {
			for( Object named : roles ) {
				if( named.equals( role ) ) {
					return true;
				}
			}
		}
		return roles == null;
	}

	/** The name of that role's sub-service, within its rule or its program. */
	String service( String role ) {
		return scope == null ? role : rule == null ? scope : scope + "." + role;
	}

	/** Text that sorts as the numbers do. */
	static String ordered( long number ) {
		String digits = Long.toHexString( number );
		return (char) ('a' + digits.length()) + digits;
	}
}
