package aiocj.user;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

import aiocj.process.Log;
import aiocj.process.Settings;
import aiocj.process.Threads;
import aiocj.state.Journal;
import aiocj.values.Fault;

/** Answers to {@code getInput}: the lines of the file that {@code AIOCJ_INPUT} names, or else of standard input. */
public final class Terminal {
	private static final String FILE = Settings.variable( "AIOCJ_INPUT" ), ANSWERED = "answered";
	private static final ReentrantLock USER = new ReentrantLock( true );
	private static BlockingQueue< Optional< String > > typed;
	private static int answered;

	private Terminal() {}

	/** Questions take turns. Gives {@code null} once those milliseconds are up, unless they are 0. */
	public static String ask( String role, String prompt, long milliseconds ) throws Fault {
		long end = Threads.now() + (milliseconds == 0 ? Long.MAX_VALUE / 2 : milliseconds);
		try {
			if( !USER.tryLock( end - Threads.now(), TimeUnit.MILLISECONDS ) ) {
				return null;
			}
			try {
				Log.say( "[" + role + "] " + prompt );
				Optional< String > line = FILE != null ? fromFile() : keyboard().poll( end - Threads.now(), TimeUnit.MILLISECONDS );
				if( line != null && line.isEmpty() ) {
					throw new Fault( "Input", "the input ended with no answer to \"" + prompt + "\"" );
				}
				return line == null ? null : line.get().replaceFirst( "^\uFEFF", "" );
			} finally {
				USER.unlock();
			}
		} catch( InterruptedException stopped ) {
			return null;
		}
	}

	/** The file is read anew each time, so answers may be added to it during the run. */
	private static Optional< String > fromFile() throws Fault {
		List< String > lines;
		try {
			lines = new String( Files.readAllBytes( Path.of( FILE ) ), StandardCharsets.UTF_8 ).lines().toList();
		} catch( IOException e ) {
			throw new Fault( "Input", "cannot read " + FILE + ", which AIOCJ_INPUT names" );
		}
		return answered < lines.size() ? Optional.of( lines.get( answered++ ) ) : Optional.empty();
	}

	/** Notes how much of the file is used up. The caller has the journal's lock. */
	public static void note() {
		if( FILE != null ) {
			Journal.put( ANSWERED, answered );
		}
	}

	/** The caller has the journal's lock. A new run reads the file from its start. */
	public static void resume( boolean isNewRun ) {
		if( isNewRun ) {
			Journal.delete( ANSWERED );
		}
		answered = Journal.get( ANSWERED ) instanceof Integer stored ? stored : 0;
	}

	private static BlockingQueue< Optional< String > > keyboard() {
		if( typed == null ) {
			typed = new SynchronousQueue<>();
			Threads.start( Terminal::readKeyboard );
		}
		return typed;
	}

	private static void readKeyboard() {
		BufferedReader lines = new BufferedReader( new InputStreamReader( System.in, StandardCharsets.UTF_8 ) );
		try {
			try {
				for( String line = lines.readLine(); line != null; line = lines.readLine() ) {
					typed.put( Optional.of( line ) );
				}
			} catch( IOException ended ) {
				Log.debug( ended );
			}
			while( true ) {
				typed.put( Optional.empty() );
			}
		} catch( InterruptedException e ) {
			Log.debug( e );
		}
	}
}
