package aiocj.adaptation;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;

import aiocj.process.Settings;
import aiocj.state.Journal;
import aiocj.user.Console;
import aiocj.values.Items;
import aiocj.wire.Address;
import jolie.runtime.Value;

/** What the manager says of one rule: the {@code reason} why it does not fit, or else what it takes to run it. */
record Verdict( String place, String reason, String rule, Items roles, Map< String, String > supporters, Items closing,
	double percent, long since ) {

	private static final String SUPPORTER = "AIOCJ_SUPPORTER";

	static Verdict of( Value verdict ) {
		List< Object > roles = new ArrayList<>();
		Map< String, String > supporters = new HashMap<>();
		for( Value role : verdict.getChildren( "role" ) ) {
			String name = role.getFirstChild( "name" ).strValue(), at = role.getFirstChild( "at" ).strValue();
			if( !role.getFirstChild( "idle" ).boolValue() ) {
				roles.add( name );
				if( role.getFirstChild( "isNew" ).boolValue() ) {
					supporters.put( name, at.isEmpty() ? defaultSupporter() : Address.parse( at ).toString() );
				}
			}
		}
		Value closing = verdict.getFirstChild( "closing" ), reason = verdict.getFirstChild( "reason" );
		return new Verdict( verdict.getFirstChild( "place" ).strValue(), reason.isDefined() ? reason.strValue() : null,
			verdict.getFirstChild( "name" ).strValue(), Items.copyOf( roles ), supporters,
			closing.hasChildren()
				? Items.of( closing.getFirstChild( "sender" ).strValue(), closing.getFirstChild( "receiver" ).strValue() )
				: null,
			verdict.hasChildren( "percent" ) ? verdict.getFirstChild( "percent" ).doubleValue() : 100,
			verdict.hasChildren( "since" ) ? verdict.getFirstChild( "since" ).longValue() : Long.MIN_VALUE );
	}

	/** The command gives its supporter a new address each time, so state that lasts must not hold that. */
	private static String defaultSupporter() {
		return Journal.lasts() && Console.isThere() ? SUPPORTER : Settings.address( SUPPORTER ).toString();
	}

	boolean isOfferedTo( String session, long started ) {
		if( percent < 100 ) {
			CRC32 share = new CRC32();
			share.update( session.getBytes( StandardCharsets.UTF_8 ) );
			if( share.getValue() % 10_000 >= percent * 100 ) {
				return false;
			}
		}
		return started >= since;
	}
}
