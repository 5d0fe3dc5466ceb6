import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

import aiocj.medium.Embedded;
import jolie.Interpreter;
import jolie.cli.CommandLineParser;
import jolie.net.CommChannel;
import jolie.net.CommMessage;
import jolie.net.PreBufferedInputStream;
import jolie.net.SelectableStreamingCommChannel;
import jolie.runtime.Value;

/** Forces each oddity of Jolie that no program could, and prints what came of it. Its arguments are Jolie's options. */
public class Probe {
	static String[] options;

	public static void main( String[] arguments ) {
		options = arguments;
		try {
			Class.forName( "jolie.Jolie" ); // which teaches Java the URLs of Jolie's libraries
			firstMessage();
			readBuffer();
			lifetime();
			sequential();
			jsonSimple();
		} catch( Throwable e ) {
			e.printStackTrace();
			Runtime.getRuntime().halt( 1 );
		}
		Runtime.getRuntime().halt( 0 );
	}

	static Interpreter.Configuration configure( String file ) throws Exception {
		String[] arguments = Stream.concat( Stream.of( options ), Stream.of( file ) ).toArray( String[]::new );
		return new CommandLineParser( arguments, Probe.class.getClassLoader(), false ).getInterpreterConfiguration();
	}

	/** Holds up the thread that starts `init`, as a busy machine may, until a message has been dealt with. */
	static void firstMessage() throws Exception {
		CountDownLatch initEnded = new CountDownLatch( 1 ), goOn = new CountDownLatch( 1 );
		Interpreter jolie = new Interpreter( configure( "concurrent.ol" ), Optional.empty(), Optional.empty() ) {
			@Override
			public Future< ? > runJolieThread( Runnable task ) {
				Future< ? > future = super.runJolieThread( task );
				try {
					if( task == initThread() ) {
						future.get();
						initEnded.countDown();
						goOn.await();
					}
				} catch( Exception e ) {
					throw new AssertionError( e );
				}
				return future;
			}
		};
		jolie.start();
		initEnded.await();
		try {
			deliver( jolie, "ping", () -> {} );
			System.out.println( "first message: taken" );
		} catch( ExecutionException e ) {
			System.out.println( "first message: " + e.getCause().getMessage() );
		}
		CommChannel service = jolie.commCore().getLocalCommChannel();
		int[] pings = { 0 };
		Embedded.awaitUp( new Caller( null ) {
			@Override
			public void send( CommMessage ping ) throws IOException {
				if( ++pings[ 0 ] == 2 ) {
					goOn.countDown();
				}
				service.send( ping );
			}

			@Override
			public Future< CommMessage > recvResponseFor( CommMessage ping ) throws IOException {
				return service.recvResponseFor( ping );
			}
		} );
		System.out.println( "pings: " + pings[ 0 ] );
	}

	/** A port fills the buffer so, and reads each request before the next one comes. */
	static void readBuffer() throws Exception {
		class Buffer extends PreBufferedInputStream {
			Buffer() {
				super( InputStream.nullInputStream() );
			}

			int size() {
				return buf.length;
			}
		}
		Buffer buffer = new Buffer();
		for( int request = 0; request < 4000; request++ ) {
			buffer.append( ByteBuffer.allocate( 1000 ) );
			buffer.readNBytes( 1000 );
		}
		System.out.println( "read buffer: " + buffer.size() );
	}

	/** A port closes an older connection if the next request comes in the instant after a reply, which cannot be forced. */
	static void lifetime() throws Exception {
		Field lifetime = SelectableStreamingCommChannel.class.getDeclaredField( "LIFETIME" );
		lifetime.setAccessible( true );
		System.out.println( "lifetime: " + lifetime.get( null ) );
	}

	/** Two requests wait behind one that ends in a fault. Neither ever ends, so only one should start. */
	static void sequential() throws Exception {
		Interpreter jolie = new Interpreter( configure( "sequential.ol" ), Optional.empty(), Optional.empty() );
		jolie.start().get();
		Embedded.awaitUp( jolie.commCore().getLocalCommChannel() );
		Semaphore queued = new Semaphore( 0 ), started = new Semaphore( 0 );
		deliver( jolie, "fail", queued::acquireUninterruptibly );
		deliver( jolie, "stay", started::release );
		deliver( jolie, "stay", started::release );
		queued.release();
		System.out.println( "two at once: " + started.tryAcquire( 2, 30, TimeUnit.SECONDS ) );
	}

	static void jsonSimple() throws Exception {
		ClassLoader loader = configure( "concurrent.ol" ).jolieClassLoader();
		Class< ? > first = loader.loadClass( "org.json.simple.JSONObject" );
		loader.loadClass( "joliex.io.FileService" );
		System.out.println( "copies of json-simple: " + (first == loader.loadClass( first.getName() ) ? 1 : 2) );
	}

	/** As a port does, but it returns only once Jolie has a session for the message. */
	static void deliver( Interpreter jolie, String operation, Runnable answered ) throws Exception {
		CommMessage message = new CommMessage( CommMessage.getNewRequestId(), operation, "/", Value.create(), null );
		FutureTask< Void > delivery = new FutureTask<>( () -> {
			jolie.correlationEngine().onMessageReceive( message, new Caller( answered ) );
			return null;
		} );
		jolie.execute( delivery );
		delivery.get();
	}

	/** A session answers here, on its own thread. */
	static class Caller extends CommChannel {
		private final Runnable answered;

		Caller( Runnable answered ) {
			this.answered = answered;
		}

		@Override
		protected void sendImpl( CommMessage answer ) {
			answered.run();
		}

		@Override
		public Future< CommMessage > recvResponseFor( CommMessage request ) throws IOException {
			throw new UnsupportedOperationException();
		}

		@Override
		protected CommMessage recvImpl() {
			throw new UnsupportedOperationException();
		}

		@Override
		protected void closeImpl() {}
	}
}
