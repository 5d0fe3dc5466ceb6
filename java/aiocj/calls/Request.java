package aiocj.calls;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;

import aiocj.values.Fault;
import aiocj.values.Json;

/** A request of HTTP/1.1. The values of its headers are printable ASCII. {@code body} may be {@code null}. */
record Request( String method, Url url, Map< String, String > headers, byte[] body ) {
	static Request withoutBody( String method, Url url ) {
		return new Request( method, url, new LinkedHashMap<>(), null );
	}

	static Request ofXml( Url url, String xml ) {
		return new Request( "POST", url, new LinkedHashMap<>(), xml.getBytes( StandardCharsets.UTF_8 ) )
			.with( "Content-Type", "text/xml; charset=utf-8" );
	}

	static Request ofJson( String method, Url url, Object value ) {
		StringBuilder json = new StringBuilder();
		Json.write( value ).codePoints().forEach( c -> {
			if( Character.getType( c ) == Character.SURROGATE ) { // alone, it has no UTF-8
				json.append( "\\u" ).append( Integer.toHexString( c ) );
			} else {
				json.appendCodePoint( c );
			}
		} );
		return new Request( method, url, new LinkedHashMap<>(), json.toString().getBytes( StandardCharsets.UTF_8 ) )
			.with( "Content-Type", "application/json" );
	}

	Request with( String header, String value ) {
		headers.put( header, value );
		return this;
	}

	Reply send( Client client ) throws IOException, Fault {
		boolean repeatable = !method.equals( "POST" ) && !method.equals( "PATCH" );
		Reply reply = client.exchange( url, "http", repeatable, this::over );
		if( reply.isFromJolie() ) {
			Client.noteStaying( url );
		}
		return reply;
	}

	private Reply over( Link link ) throws IOException, Fault {
		boolean last = headers.containsKey( "Connection" );
		try {
			write( link );
		} catch( IOException e ) {
			last = true; // a service may refuse a request before it has all of it, and still say why
		}
		Reply reply = ReplyReader.read( link );
		// This is how Jolie answers a request that it cannot read. It then hangs up, without saying so.
		last |= reply.isFromJolie() && !reply.isSuccess() && reply.type().equals( "text/plain" );
		link.reusable &= !last;
		return reply;
	}

	private void write( Link link ) throws IOException {
		StringBuilder head = new StringBuilder( method + " " + url.target() + " HTTP/1.1\r\nHost: " + url.authority() + "\r\n" );
		head.append( "User-Agent: aiocj\r\nAccept-Encoding: gzip, deflate\r\n" );
		for( Map.Entry< String, String > header : headers.entrySet() ) {
			head.append( header.getKey() + ": " + header.getValue() + "\r\n" );
		}
		head.append( body == null ? "\r\n" : "Content-Length: " + body.length + "\r\n\r\n" );
		link.out.write( head.toString().getBytes( StandardCharsets.US_ASCII ) );
		if( body != null ) {
			link.out.write( body );
		}
		link.out.flush();
	}
}
