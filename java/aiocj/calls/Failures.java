package aiocj.calls;

import java.io.IOException;
import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.ProtocolException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;

import javax.net.ssl.SSLException;

import aiocj.values.Fault;
import aiocj.values.Text;

/** Why a call failed, in words that follow "the call of f at ADDRESS failed:". */
final class Failures {
	static final String KIND = "Call";
	private static final int LONGEST_QUOTE = 200, LONGEST_SEARCH = 20_000;

	private Failures() {}

	static Fault of( String reason ) {
		return new Fault( KIND, reason );
	}

	static Fault of( IOException trouble, String protocol ) {
		if( Thread.currentThread().isInterrupted() ) {
			return of( "it was cancelled" );
		} else if( trouble instanceof UnknownHostException ) {
			return of( "the host is unknown" );
		} else if( trouble instanceof NoRouteToHostException ) {
			return of( "there is no route to its host" );
		} else if( trouble instanceof ConnectException ) {
			return of( trouble.getMessage() + "; is the service running?" );
		} else if( trouble instanceof SSLException && trouble.getCause() instanceof CertificateException ) {
			Throwable first = trouble;
			while( first.getCause() != null ) {
				first = first.getCause();
			}
			return of( "its certificate is not trusted: " + first.getMessage() );
		}
		boolean explained = trouble instanceof ProtocolException || trouble instanceof SSLException;
		return doubt( explained ? trouble.getMessage() : "the connection broke", protocol );
	}

	static Fault doubt( String reason, String protocol ) {
		return of( reason + "; does the service offer this function over " + protocol + "?" );
	}

	/** The service threw a fault, perhaps with no name. */
	static Fault thrown( String name, Object data ) {
		return thrown( name, Text.of( data ), data );
	}

	static Fault thrown( String name, String reason, Object data ) {
		String what = name.isBlank() ? "a fault" : "the fault " + oneLine( name );
		return new Fault( KIND, "the service answered with " + what + quote( reason ), data, null );
	}

	/** The reply is not one of the protocol's own. */
	static Fault unexpected( Reply reply, String format ) {
		String what = reply.isSuccess() ? "something that is not " + format : "HTTP status " + reply.status();
		return new Fault( KIND, "the service answered with " + what + quote( reply ), reply.data(), null );
	}

	/** As {@link #quote(String)}. Of a page, only the words are of use. */
	static String quote( Reply reply ) {
		String text = start( reply.text(), LONGEST_SEARCH );
		return quote( reply.type().equals( "text/html" ) ? text.replaceAll( "(?is)<(style|script).*?</\\1>|<[^<>]*>", " " ) : text );
	}

	/** A colon and the start of what the service said, or nothing if it said nothing. */
	static String quote( String said ) {
		String line = oneLine( said );
		return line.isEmpty() ? "" : ": " + line;
	}

	private static String oneLine( String said ) {
		String line = start( said, LONGEST_SEARCH ).replaceAll( "[\\p{Cc}\\p{Z}]+", " " ).trim(), start = start( line, LONGEST_QUOTE );
		return start.equals( line ) ? line : start + "...";
	}

	private static String start( String text, int characters ) {
		return text.codePointCount( 0, text.length() ) <= characters ? text : text.substring( 0, text.offsetByCodePoints( 0, characters ) );
	}
}
