package aiocj.calls;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import aiocj.values.Fault;
import aiocj.values.Json;
import aiocj.values.Limits;

/** A whole reply of HTTP, no longer compressed. The names of its headers are in lower case. */
record Reply( int status, Map< String, String > headers, byte[] body ) {
	private static final Pattern CHARSET = Pattern.compile( "(?i);\\s*charset\\s*=\\s*[\"']?([a-z0-9][\\w.:-]*)" );
	private static final Pattern DECLARED = Pattern.compile( "^<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)" );

	boolean isSuccess() {
		return status < 300;
	}

	boolean isFromJolie() {
		return "Jolie".equals( headers.get( "server" ) );
	}

	/** In lower case, with no parameters. */
	String type() {
		return headers.getOrDefault( "content-type", "" ).split( ";", -1 )[ 0 ].strip().toLowerCase( Locale.ROOT );
	}

	boolean isJson() {
		return type().endsWith( "/json" ) || type().endsWith( "+json" );
	}

	String text() {
		String text = new String( body, charset() );
		return text.startsWith( "\uFEFF" ) ? text.substring( 1 ) : text;
	}

	boolean isWellEncoded() {
		try {
			charset().newDecoder().decode( ByteBuffer.wrap( body ) );
			return true;
		} catch( CharacterCodingException e ) {
			return false;
		}
	}

	/** The header's, or else the one that the body declares, or else UTF-8. */
	private Charset charset() {
		String start = new String( body, 0, Math.min( body.length, 100 ), StandardCharsets.ISO_8859_1 );
		Matcher named = CHARSET.matcher( headers.getOrDefault( "content-type", "" ) );
		if( named.find() || (named = DECLARED.matcher( start )).find() ) {
			return Charset.forName( named.group( 1 ), StandardCharsets.UTF_8 );
		}
		return start.startsWith( "\u00FE\u00FF" ) || start.startsWith( "\u00FF\u00FE" ) ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
	}

	/** Void if it is empty, a value if its type is JSON, and otherwise its text. */
	Object value() throws Fault {
		return body.length == 0 ? null : isJson() ? Json.parse( text() ) : Limits.check( text() );
	}

	/** What came with a failure, which must not hide the failure by being unreadable. */
	Object data() {
		try {
			return value();
		} catch( Json.Malformed e ) {
			return text();
		} catch( Fault pastALimit ) {
			return null;
		}
	}
}
