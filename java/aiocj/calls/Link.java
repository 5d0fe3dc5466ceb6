package aiocj.calls;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;

import aiocj.process.Log;
import aiocj.process.Threads;
import aiocj.values.Fault;
import aiocj.values.Limits;
import aiocj.wire.Address;

/** A connection to a service. It is a channel underneath, so an interrupt closes it and ends any wait. */
final class Link {
	/** A reply is longer than a value may be. */
	static final class TooMuch extends IOException {}

	static final int MAX_REPLY = Limits.MAX_SIZE;
	/** The read buffer of a Jolie 1.13 port grows to all that its connection has carried, so none carries much. */
	private static final int WORN_AFTER_BYTES = 1 << 20;
	/** Once a connection is 5 s old, Jolie may hang up just after a reply, without saying so. */
	private static final int WORN_AFTER_MILLISECONDS = 4500;
	/** Java keeps, for each thread, a native buffer as large as its largest read or write. */
	private static final int PIECE = 1 << 16;

	private final SocketChannel channel = SocketChannel.open();
	private final long openedAt = Threads.now();
	DataInputStream in;
	DataOutputStream out;
	/** Bytes of the present reply. */
	long received;
	/** Whether the present reply has been read to its end, and the service takes another request. */
	boolean reusable;
	long idleSince;

	private Link() throws IOException {}

	/** Tries each address of {@code via}'s host. The deadline is left watching the result. */
	static Link open( Url url, Address via, Deadline deadline ) throws IOException, Fault {
		IOException trouble = null;
		for( InetAddress host : resolve( via.host(), deadline ) ) {
			Link link = new Link();
			try {
				deadline.watch( link );
				link.connect( new InetSocketAddress( host, via.port() ), url );
				return link;
			} catch( IOException e ) {
				if( link.channel.socket().isConnected() && !(e instanceof ConnectException) ) {
					throw e;
				}
				trouble = trouble == null ? e : trouble;
			} finally {
				if( link.out == null ) {
					link.close();
				}
			}
		}
		throw trouble == null ? new UnknownHostException() : trouble;
	}

	/** Nothing interrupts a look-up, so another thread does it. */
	private static List< InetAddress > resolve( String host, Deadline deadline ) throws IOException {
		List< InetAddress > found = new ArrayList<>();
		Semaphore done = new Semaphore( 0 );
		Threads.start( () -> {
			try {
				found.addAll( List.of( InetAddress.getAllByName( host ) ) );
			} catch( UnknownHostException e ) {
				Log.debug( e );
			}
			done.release();
		} );
		deadline.acquire( done );
		return found;
	}

	private void connect( InetSocketAddress address, Url url ) throws IOException, Fault {
		channel.connect( address );
		Socket socket = channel.socket();
		if( address.equals( socket.getLocalSocketAddress() ) ) {
			// TCP lets a socket that tries a closed port of its own machine often enough reach itself.
			socket.setSoLinger( true, 0 );
			throw new ConnectException( "Connection refused" );
		}
		socket.setTcpNoDelay( true );
		socket.setKeepAlive( true );
		socket = url.secure() ? Tls.secure( socket, url.server() ) : socket;
		in = new DataInputStream( new BufferedInputStream( bounded( socket.getInputStream() ) ) );
		out = new DataOutputStream( new BufferedOutputStream( inPieces( socket.getOutputStream() ) ) );
	}

	private InputStream bounded( InputStream source ) {
		return new FilterInputStream( source ) {
			@Override
			public int read( byte[] bytes, int start, int length ) throws IOException {
				int count = source.read( bytes, start, Math.min( length, PIECE ) );
				received += Math.max( count, 0 );
				if( received > MAX_REPLY + PIECE ) { // with room for its headers
					throw new TooMuch();
				}
				return count;
			}
		};
	}

	private static OutputStream inPieces( OutputStream sink ) {
		return new FilterOutputStream( sink ) {
			@Override
			public void write( byte[] bytes, int start, int length ) throws IOException {
				for( int done = 0; done < length; done += PIECE ) {
					sink.write( bytes, start + done, Math.min( PIECE, length - done ) );
				}
			}
		};
	}

	boolean isWorn() {
		return out.size() > WORN_AFTER_BYTES || Threads.now() - openedAt > WORN_AFTER_MILLISECONDS;
	}

	/** Whether the service has neither hung up nor spoken out of turn, and does neither within that time. */
	boolean staysQuiet( long milliseconds ) {
		try {
			if( in.available() > 0 ) {
				return false;
			} else if( milliseconds > 0 ) {
				channel.socket().setSoTimeout( (int) milliseconds );
				try {
					channel.socket().getInputStream().read();
					return false;
				} catch( SocketTimeoutException quiet ) {
					channel.socket().setSoTimeout( 0 );
				}
			}
			channel.configureBlocking( false );
			boolean quiet = channel.read( ByteBuffer.allocate( 1 ) ) == 0;
			channel.configureBlocking( true );
			return quiet;
		} catch( IOException e ) {
			return false;
		}
	}

	void close() {
		try {
			channel.close();
		} catch( IOException e ) {
			Log.debug( e );
		}
	}
}
