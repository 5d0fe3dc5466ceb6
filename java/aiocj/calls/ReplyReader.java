package aiocj.calls;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;

import aiocj.values.Fault;
import aiocj.values.Limits;

/** Reads one reply of HTTP/1.0 or 1.1, as RFC 9112 frames it. */
final class ReplyReader {
	private static final Pattern STATUS = Pattern.compile( "HTTP/1\\.([01]) +([1-9]\\d\\d)(?: .*)?", Pattern.DOTALL );
	private static final int MAX_LINE = 1 << 16, MAX_HEADERS = 500;

	private final Link link;
	private final Map< String, String > headers = new HashMap<>();
	private int status;
	private boolean staysOpen;

	private ReplyReader( Link link ) {
		this.link = link;
	}

	static Reply read( Link link ) throws IOException, Fault {
		return new ReplyReader( link ).read();
	}

	private Reply read() throws IOException, Fault {
		do {
			readHead();
		} while( status < 200 );
		try {
			byte[] body = readBody();
			link.reusable = staysOpen;
			for( String coding : listed( "content-encoding" ).reversed() ) {
				body = body.length == 0 ? body : decode( body, coding );
			}
			return new Reply( status, headers, body );
		} catch( Link.TooMuch e ) {
			throw new Fault( Failures.KIND, Limits.tooLarge().getMessage(), null, status );
		}
	}

	private void readHead() throws IOException {
		link.in.mark( 1 );
		if( link.in.readByte() != 'H' ) { // another protocol may never end a line
			throw new ProtocolException( "what it answers is not HTTP" );
		}
		link.in.reset();
		String line = readLine();
		Matcher parts = STATUS.matcher( line );
		if( !parts.matches() ) {
			throw new ProtocolException( "what it answers is not HTTP" + Failures.quote( line ) );
		}
		status = Integer.parseInt( parts.group( 2 ) );
		headers.clear();
		readHeaders( headers );
		List< String > connection = listed( "connection" );
		staysOpen = !connection.contains( "close" ) && (parts.group( 1 ).equals( "1" ) || connection.contains( "keep-alive" ));
	}

	private void readHeaders( Map< String, String > into ) throws IOException {
		int count = 0;
		for( String line; !(line = readLine()).isEmpty(); ) {
			if( ++count > MAX_HEADERS ) {
				throw new ProtocolException( "its answer has too many headers" );
			}
			String[] parts = line.split( ":", 2 );
			if( parts.length == 2 ) {
				String name = parts[ 0 ].toLowerCase( Locale.ROOT ), value = parts[ 1 ].strip();
				boolean single = name.equals( "content-type" ) || name.equals( "location" );
				into.put( name, into.containsKey( name ) && !single ? into.get( name ) + "," + value : value );
			}
		}
	}

	private List< String > listed( String header ) {
		return headers.containsKey( header ) ? List.of( headers.get( header ).toLowerCase( Locale.ROOT ).split( "\\s*,\\s*", -1 ) ) : List.of();
	}

	private byte[] readBody() throws IOException {
		List< String > lengths = listed( "content-length" );
		if( status == 204 || status == 304 ) {
			return new byte[ 0 ];
		} else if( listed( "transfer-encoding" ).contains( "chunked" ) ) {
			return readChunks();
		} else if( !lengths.isEmpty() ) {
			if( lengths.size() > 1 && lengths.stream().distinct().count() > 1 ) {
				throw new ProtocolException( "its answer has two lengths" );
			}
			return readBytes( length( lengths.getFirst(), 10 ) );
		} else if( staysOpen && "Jolie".equals( headers.get( "server" ) ) ) {
			return new byte[ 0 ]; // it gives no length to a void reply, whatever the status
		}
		staysOpen = false;
		return link.in.readAllBytes();
	}

	private byte[] readChunks() throws IOException {
		ByteArrayOutputStream body = new ByteArrayOutputStream();
		for( int length; (length = length( readLine().split( ";", -1 )[ 0 ].strip(), 16 )) > 0; ) {
			body.writeBytes( readBytes( length ) );
			if( !readLine().isEmpty() ) {
				throw new ProtocolException( "its answer has a chunk of the wrong length" );
			}
		}
		readHeaders( new HashMap<>() );
		return body.toByteArray();
	}

	private static int length( String digits, int radix ) throws IOException {
		try {
			long length = Long.parseUnsignedLong( digits, radix );
			if( length < 0 || length > Link.MAX_REPLY ) {
				throw new Link.TooMuch();
			}
			return (int) length;
		} catch( NumberFormatException e ) {
			throw new ProtocolException( "its answer has a length that is not a number" );
		}
	}

	private byte[] readBytes( int length ) throws IOException {
		byte[] bytes = link.in.readNBytes( length ); // which allocates only what has come
		if( bytes.length < length ) {
			throw new EOFException();
		}
		return bytes;
	}

	private String readLine() throws IOException {
		ByteArrayOutputStream line = new ByteArrayOutputStream();
		for( byte next; (next = link.in.readByte()) != '\n'; line.write( next ) ) {
			if( line.size() > MAX_LINE ) {
				throw new ProtocolException( "its answer has a header that is too long" );
			}
		}
		return line.toString( StandardCharsets.UTF_8 ).stripTrailing();
	}

	private static byte[] decode( byte[] body, String coding ) throws IOException {
		boolean gzip = coding.equals( "gzip" ) || coding.equals( "x-gzip" );
		if( coding.isEmpty() || coding.equals( "identity" ) ) {
			return body;
		} else if( !gzip && !coding.equals( "deflate" ) ) {
			throw new ProtocolException( "its answer has an encoding that was not asked for" + Failures.quote( coding ) );
		}
		// Some servers leave out the zlib header that `deflate` should have.
		boolean bare = body.length < 2 || (body[ 0 ] & 0xf) != 8 || ((body[ 0 ] & 0xff) << 8 | body[ 1 ] & 0xff) % 31 != 0;
		Inflater inflater = new Inflater( bare );
		InputStream packed = new ByteArrayInputStream( body );
		try( InputStream in = gzip ? new GZIPInputStream( packed ) : new InflaterInputStream( packed, inflater ) ) {
			byte[] plain = in.readNBytes( Link.MAX_REPLY );
			if( in.read() >= 0 ) {
				throw new Link.TooMuch();
			}
			return plain;
		} catch( ZipException | EOFException e ) {
			throw new ProtocolException( "its answer is not the " + coding + " that it claims to be" );
		} finally {
			inflater.end();
		}
	}
}
