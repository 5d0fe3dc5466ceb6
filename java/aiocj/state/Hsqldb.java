package aiocj.state;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.Properties;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

import aiocj.process.Log;
import jolie.Interpreter;

/**
 * The embedded database that comes with Jolie. Where it cannot write or sync, it confirms the commit all the same, and only
 * logs a warning. So we listen to its log, and {@link #check} turns a warning into a failure.
 */
final class Hsqldb {
	private static final Logger EVENTS = Logger.getLogger( "hsqldb.db" );
	/** A process may have two stores, and HSQLDB warns on the thread that commits. */
	private static final ThreadLocal< String > WARNING = new ThreadLocal<>();
	private static ClassLoader classes;

	private Hsqldb() {}

	private static synchronized ClassLoader classes() throws IOException, Store.Refusal {
		if( classes == null ) {
			System.setProperty( "hsqldb.reconfig_logging", "false" );
			EVENTS.setUseParentHandlers( false );
			EVENTS.setLevel( Level.WARNING );
			EVENTS.addHandler( new Handler() {
				@Override
				public void publish( LogRecord event ) {
					if( WARNING.get() == null ) {
						WARNING.set( event.getThrown() == null ? event.getMessage() : cause( event.getThrown() ) );
					}
				}

				@Override
				public void flush() {}

				@Override
				public void close() {}
			} );
			classes = Stores.classes( jar() );
		}
		return classes;
	}

	private static Path jar() throws Store.Refusal {
		try {
			Path core = Path.of( Interpreter.class.getProtectionDomain().getCodeSource().getLocation().toURI() );
			Path jar = core.resolveSibling( "lib" ).resolve( "hsqldb.jar" );
			if( !Files.exists( jar ) ) {
				throw new Store.Refusal( "state in a folder needs " + jar + ", which this Jolie lacks; install the whole of it" );
			}
			return jar;
		} catch( URISyntaxException e ) {
			throw new Store.Refusal( "cannot find Jolie's hsqldb.jar: " + e.getMessage() );
		}
	}

	/** A new database, whose every commit is synced; or else one that is there, only to read. */
	static Connection open( Path folder, boolean isNew ) throws IOException, Store.Refusal {
		Properties settings = new Properties();
		settings.put( "user", "SA" );
		settings.put( "password", "" );
		settings.put( "hsqldb.lock_file", "false" ); // its lock outlives a killed process by ten seconds
		settings.put( "hsqldb.extlog", "2" );
		if( isNew ) {
			settings.put( "hsqldb.write_delay", "false" );
			settings.put( "hsqldb.log_size", "0" );
		} else {
			settings.put( "ifexists", "true" );
			settings.put( "files_readonly", "true" );
		}
		// It would take a URL apart at any semicolon of the path, so it is given the parts.
		settings.putAll( Map.of( "url", "jdbc:hsqldb:file:", "connection_type", "file:", "database", folder.resolve( "db" ).toString() ) );
		WARNING.remove();
		try {
			Class< ? > parts = classes().loadClass( "org.hsqldb.persist.HsqlProperties" );
			return (Connection) classes().loadClass( "org.hsqldb.jdbc.JDBCConnection" ).getConstructor( parts )
				.newInstance( parts.getConstructor( Properties.class ).newInstance( settings ) );
		} catch( InvocationTargetException e ) {
			throw failure( folder, e );
		} catch( ReflectiveOperationException e ) {
			throw new Store.Refusal( "cannot use " + jar() + ": " + e );
		}
	}

	/** Fails if it has warned of anything since it was opened. */
	static void check( Path folder ) throws IOException {
		if( WARNING.get() != null ) {
			throw failure( folder, null );
		}
	}

	/** It often drops the cause, so we look for the likeliest ourselves. */
	static IOException failure( Path folder, Exception trouble ) {
		String why = WARNING.get() != null ? WARNING.get() : cause( trouble );
		WARNING.remove();
		return new IOException( folder.toFile().getUsableSpace() == 0 && Files.exists( folder ) ? "No space left on device" : why, trouble );
	}

	private static String cause( Throwable trouble ) {
		return trouble.getCause() != null ? cause( trouble.getCause() ) : String.valueOf( trouble.getMessage() );
	}

	/** With no checkpoint. */
	static void close( Connection connection ) {
		try {
			if( connection != null ) {
				connection.rollback();
				connection.createStatement().execute( "SHUTDOWN IMMEDIATELY" );
			}
		} catch( SQLException e ) {
			Log.debug( e );
		}
		WARNING.remove();
	}
}
