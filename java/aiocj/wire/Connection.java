package aiocj.wire;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.NoRouteToHostException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.Security;

import aiocj.process.Log;
import jolie.runtime.FaultException;
import jolie.runtime.Value;

/** One connection, with one request on it at a time. Closing it from another thread ends a wait. */
public final class Connection implements Closeable {
	/** The read buffer of a Jolie 1.13 port grows to all that its connection has carried, so none carries much. */
	private static final int WORN_AFTER_BYTES = 1 << 20;

	static {
		// A container that is started again has a new address under its old name.
		Security.setProperty( "networkaddress.cache.ttl", "0" );
		Security.setProperty( "networkaddress.cache.negative.ttl", "0" );
	}

	private final Socket socket;
	private final DataInputStream in;
	private final DataOutputStream out;
	private long requests;

	/** Over a socket that is connected already, such as one with TLS. */
	public Connection( Socket socket ) throws IOException {
		this.socket = socket;
		socket.setTcpNoDelay( true );
		in = new DataInputStream( new BufferedInputStream( socket.getInputStream() ) );
		out = new DataOutputStream( new BufferedOutputStream( socket.getOutputStream() ) );
	}

	public static Connection open( Address address, int milliseconds ) throws IOException {
		Socket socket = new Socket( java.net.Proxy.NO_PROXY );
		try {
			socket.connect( new InetSocketAddress( address.host(), address.port() ), milliseconds );
			if( socket.getLocalSocketAddress().equals( socket.getRemoteSocketAddress() ) ) {
				// TCP lets a socket that tries a closed port of its own machine often enough reach itself.
				socket.setSoLinger( true, 0 );
				throw new ConnectException();
			}
			return new Connection( socket );
		} catch( IOException e ) {
			socket.close();
			throw e;
		}
	}

	/** {@code resource} is {@code /}, or {@code /NAME} for a redirection. */
	public void send( String resource, String operation, Value request ) throws IOException {
		Sodep.writeRequest( out, ++requests, resource, operation, request );
	}

	/** Whether the answer starts to come within that time. It can be asked again. */
	public boolean answers( int milliseconds ) throws IOException {
		socket.setSoTimeout( milliseconds );
		try {
			in.mark( 1 );
			if( in.read() < 0 ) {
				throw new EOFException();
			}
			in.reset();
			return true;
		} catch( SocketTimeoutException notYet ) {
			return false;
		}
	}

	/** With 0 milliseconds it waits without limit. */
	public Value receive( int milliseconds ) throws IOException, FaultException {
		socket.setSoTimeout( milliseconds );
		return Sodep.readAnswer( in, requests );
	}

	public Value call( String resource, String operation, Value request, int milliseconds )
		throws IOException, FaultException {
		send( resource, operation, request );
		return receive( milliseconds );
	}

	/** Whether it is time to replace it. */
	public boolean isWorn() {
		return out.size() > WORN_AFTER_BYTES;
	}

	@Override
	public void close() {
		try {
			socket.close();
		} catch( IOException e ) {
			Log.debug( e );
		}
	}

	/** Why a service could not be reached, in words that can follow a colon. */
	public static String explain( IOException trouble ) {
		if( trouble instanceof UnknownHostException ) {
			return "the host is unknown";
		} else if( trouble instanceof NoRouteToHostException ) {
			return "there is no route to its host";
		} else if( trouble instanceof ConnectException ) {
			return "it is not running, or cannot be reached";
		} else if( trouble instanceof SocketTimeoutException ) {
			return "it does not answer";
		}
		return trouble instanceof EOFException || trouble.getMessage() == null ? "it closed the connection" : trouble.getMessage();
	}
}
