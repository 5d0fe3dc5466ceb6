package aiocj.wire;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a service listens. It prints as {@code HOST:PORT}. */
public record Address( String host, int port ) {
	private static final Pattern FORM = Pattern.compile( "(?:socket://)?([\\w.-]+|\\[[\\w:.]+\\]):(\\d{1,5})/?" );

	/** Reads {@code [socket://]HOST:PORT}, or gives {@code null}. */
	public static Address parse( String text ) {
		Matcher parts = FORM.matcher( text == null ? "" : text );
		int port = parts.matches() ? Integer.parseInt( parts.group( 2 ) ) : 0;
		return port < 1 || port > 65535 ? null : new Address( parts.group( 1 ), port );
	}

	@Override
	public String toString() {
		return host + ":" + port;
	}
}
