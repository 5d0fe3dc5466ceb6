package aiocj.calls;

import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import aiocj.values.Fault;
import aiocj.wire.Address;

/** Where a request goes. {@code target} is the path and the query, and starts with a slash. */
record Url( boolean secure, Address server, String target ) {
	private static final Pattern FORM = Pattern.compile(
		"(?is)(?:(socket|https?)://)?([\\w.-]+|\\[[0-9a-f:.]+\\])(?::(\\d{1,5}))?([/?][^#]*)?(?:#.*)?" );
	/** What has a meaning in a URL, and so stays as it is in one that is written out. */
	static final String MARKS = "!$&'()*+,;=:@/?%";

	static Url ofSocket( String address, boolean secure ) throws Fault {
		Url url = parse( address.strip() );
		return new Url( secure, url.server, url.target );
	}

	static Url parse( String text ) throws Fault {
		Matcher parts = FORM.matcher( text );
		if( parts.matches() ) {
			boolean secure = "https".equalsIgnoreCase( parts.group( 1 ) );
			int port = parts.group( 3 ) != null ? Integer.parseInt( parts.group( 3 ) ) : secure ? 443 : 80;
			String target = parts.group( 4 ) == null ? "" : parts.group( 4 );
			if( port > 0 && port < 65536 ) {
				Address server = new Address( parts.group( 2 ).toLowerCase( Locale.ROOT ), port );
				return new Url( secure, server, target.startsWith( "/" ) ? target : "/" + target );
			}
		}
		throw Failures.of( "this is not an address" + Failures.quote( text ) );
	}

	/** Percent-encodes all but letters, digits, {@code -._~} and the {@code kept} characters. */
	static String encode( String text, String kept ) {
		StringBuilder out = new StringBuilder();
		for( byte b : text.getBytes( StandardCharsets.UTF_8 ) ) {
			if( b > 0 && (Character.isLetterOrDigit( b ) || "-._~".indexOf( b ) >= 0 || kept.indexOf( b ) >= 0) ) {
				out.append( (char) b );
			} else {
				HexFormat.of().withUpperCase().toHexDigits( out.append( '%' ), b );
			}
		}
		return out.toString();
	}

	String origin() {
		return (secure ? "https://" : "http://") + server;
	}

	/** As the Host header has it. */
	String authority() {
		return server.port() == (secure ? 443 : 80) ? server.host() : server.toString();
	}

	String path() {
		return target.indexOf( '?' ) < 0 ? target : target.substring( 0, target.indexOf( '?' ) );
	}

	/** With its question mark, or empty. */
	String query() {
		return target.substring( path().length() );
	}

	Url at( String otherTarget ) {
		return new Url( secure, server, otherTarget );
	}

	/** Where a Location header leads from here. */
	Url resolve( String location ) throws Fault {
		String next = encode( location.split( "#", -1 )[ 0 ], MARKS + "[]" );
		if( next.matches( "(?i)https?://.*" ) ) {
			return parse( next );
		} else if( next.startsWith( "//" ) ) {
			return parse( (secure ? "https:" : "http:") + next );
		} else if( next.isEmpty() || next.startsWith( "?" ) ) {
			return next.isEmpty() ? this : at( path() + next );
		}
		try {
			URI relative = URI.create( encode( next, MARKS ) );
			if( !relative.isAbsolute() ) {
				URI whole = URI.create( "//host" + encode( path(), MARKS ) ).resolve( relative );
				return at( whole.toString().substring( "//host".length() ) );
			}
		} catch( IllegalArgumentException notAUrl ) {
			// as for one of another scheme
		}
		throw Failures.of( "it redirects to something that is not a web address" + Failures.quote( location ) );
	}
}
