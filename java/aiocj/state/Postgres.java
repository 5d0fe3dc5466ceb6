package aiocj.state;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.logging.Level;
import java.util.logging.Logger;

import aiocj.process.Log;
import aiocj.process.Threads;

/**
 * State in PostgreSQL: the owner's rows of one table, in the connection's current schema.
 *
 * <p>The one connection that commits holds an advisory lock, which is lost with it. So each commit leaves a seal that no other
 * has, and a new connection goes on only if it finds the last of ours. An owner that was cut off, and replaced meanwhile,
 * can never write again.
 */
final class Postgres implements Store {
	private static final Path JAR = Path.of( "lib", "postgresql.jar" );
	private static final Logger EVENTS = Logger.getLogger( "org.postgresql" );
	/** A wrong user or password, or none; no such database or schema; no right to it. */
	private static final Set< String > REFUSALS = Set.of( "28000", "28P01", "08004", "3D000", "3F000", "42501" );
	/** The server is to notice soon that a machine has died, and may not confirm what it has yet to write. */
	private static final String SETTINGS = """
		SELECT set_config( 'tcp_keepalives_idle', '5', false ), set_config( 'tcp_keepalives_interval', '2', false ),
			set_config( 'tcp_keepalives_count', '3', false ), set_config( 'tcp_user_timeout', '11000', false ),
			set_config( 'synchronous_commit', replace( current_setting( 'synchronous_commit' ), 'off', 'on' ), false ),
			set_config( 'enable_seqscan', 'off', false )""";
	private static final String HANG_UP = """
		SELECT count( pg_terminate_backend( pid ) ) FROM pg_stat_activity WHERE application_name = ? AND pid <> pg_backend_pid()""";
	private static final String LOCK = "SELECT pg_try_advisory_lock( hashtext( 'aiocj ' || coalesce( current_schema(), '' ) ), hashtext( ? ) )";
	private static final String CREATE = """
		DO $$ BEGIN
			PERFORM pg_advisory_xact_lock( hashtext( 'aiocj_rows' ) );
			IF NOT EXISTS ( SELECT FROM pg_tables WHERE schemaname = current_schema() AND tablename = 'aiocj_rows' ) THEN
				CREATE TABLE aiocj_rows ( owner text COLLATE "C", name text COLLATE "C", content bytea NOT NULL, PRIMARY KEY ( owner, name ) );
			END IF;
		END $$""";
	/** Each name is looked up by itself. For {@code name = ANY}, the planner may read all the owner's rows, even dead ones. */
	private static final String COMMIT = """
		WITH gone AS ( DELETE FROM aiocj_rows WHERE ctid = ANY( ARRAY(
			SELECT ( SELECT ctid FROM aiocj_rows WHERE owner = ? AND name = unwanted ) FROM unnest( ?::text[] ) AS unwanted ) ) )
		INSERT INTO aiocj_rows SELECT ?, * FROM unnest( ?::text[], ?::bytea[] )
		ON CONFLICT ( owner, name ) DO UPDATE SET content = excluded.content""";

	private final PostgresUrl url;
	private final String owner, token = Long.toString( ThreadLocalRandom.current().nextLong() >>> 1, 36 );
	private final Driver driver;
	private Connection connection;
	private PreparedStatement commit;
	/** The seal of the last commit that was confirmed, which may be another process's. */
	private byte[] seal;
	private long commits;

	Postgres( PostgresUrl url, String owner ) throws Refusal {
		this.url = url;
		this.owner = owner;
		if( !Files.exists( JAR ) ) {
			throw new Refusal( "state in PostgreSQL needs its driver in " + JAR.toAbsolutePath() + "; build with --postgres-driver" );
		}
		EVENTS.setLevel( Level.OFF );
		try {
			driver = (Driver) Stores.classes( JAR ).loadClass( "org.postgresql.Driver" ).getConstructor().newInstance();
		} catch( IOException | ReflectiveOperationException | LinkageError e ) {
			throw new Refusal( "cannot load PostgreSQL's driver from " + JAR.toAbsolutePath() + ": " + e );
		}
	}

	@Override
	public String name() {
		return url.name();
	}

	@Override
	public Map< String, byte[] > load() throws IOException, Refusal {
		try {
			if( !connect() ) {
				throw Stores.inUse( this, owner );
			}
			connection.createStatement().execute( CREATE );
			Map< String, byte[] > rows = new HashMap<>();
			for( ResultSet found = ask( "SELECT name, content FROM aiocj_rows WHERE owner = ?", owner ); found.next(); ) {
				rows.put( found.getString( 1 ), found.getBytes( 2 ) );
			}
			seal = rows.remove( Stores.SEAL );
			return rows;
		} catch( SQLException e ) {
			IOException failure = hangUp( e );
			if( e.getSQLState() != null && REFUSALS.contains( e.getSQLState() ) ) {
				throw new Refusal( "cannot keep state in " + name() + ": " + failure.getMessage() );
			}
			throw failure;
		}
	}

	@Override
	public void commit( Map< String, byte[] > changes ) throws IOException, Refusal {
		byte[] next = (token + " " + (commits + 1)).getBytes( StandardCharsets.US_ASCII );
		Map< String, byte[] > kept = new HashMap<>( changes );
		kept.values().removeIf( content -> content == null );
		kept.put( Stores.SEAL, next );
		try {
			if( connection == null ) {
				reconnect( next );
			}
			commit.setString( 1, owner );
			commit.setObject( 2, changes.keySet().stream().filter( name -> !kept.containsKey( name ) ).toArray( String[]::new ) );
			commit.setString( 3, owner );
			commit.setObject( 4, kept.keySet().toArray( new String[ 0 ] ) );
			commit.setObject( 5, kept.values().toArray( new byte[ 0 ][] ) );
			commit.executeUpdate();
		} catch( SQLException e ) {
			throw hangUp( e );
		}
		seal = next;
		commits++;
	}

	/** The commit that is to leave the {@code next} seal may have been made, and only its answer lost. */
	private void reconnect( byte[] next ) throws SQLException, Refusal {
		boolean isLocked = connect();
		ResultSet found = ask( "SELECT content FROM aiocj_rows WHERE owner = ? AND name = ''", owner );
		byte[] last = found.next() ? found.getBytes( 1 ) : null;
		if( !Arrays.equals( last, seal ) && !Arrays.equals( last, next ) ) {
			throw new Refusal( "the state of " + owner + " in " + name() + " is not as this process left it: "
				+ "another has taken it over, or the database has lost a commit" );
		} else if( !isLocked ) {
			throw new SQLException( "another process is using it" );
		}
	}

	/** Gives whether it has the lock. The server may not know yet that an earlier connection of ours is broken. */
	private boolean connect() throws SQLException {
		String application = "aiocj " + token;
		Properties settings = url.settings();
		settings.putAll( Map.of( "ApplicationName", application, "connectTimeout", "5", "socketTimeout", "30", "tcpKeepAlive", "true",
			"gssEncMode", "disable" ) );
		connection = driver.connect( url.forDriver(), settings );
		connection.createStatement().execute( SETTINGS );
		ask( HANG_UP, application );
		commit = connection.prepareStatement( COMMIT );
		for( long end = Threads.now() + Stores.TIME_TO_LET_GO; Threads.now() < end; Threads.sleep( 50 ) ) {
			ResultSet locked = ask( LOCK, owner );
			if( locked.next() && locked.getBoolean( 1 ) ) {
				return true;
			}
		}
		return false;
	}

	private ResultSet ask( String query, String parameter ) throws SQLException {
		PreparedStatement statement = connection.prepareStatement( query );
		statement.setString( 1, parameter );
		return statement.executeQuery();
	}

	private IOException hangUp( SQLException trouble ) {
		try {
			if( connection != null ) {
				connection.close();
			}
		} catch( SQLException e ) {
			Log.debug( e );
		}
		connection = null;
		String first = String.valueOf( trouble.getMessage() ).split( "\n|\\. ", 2 )[ 0 ];
		return new IOException( first.replaceAll( "^(FATAL|ERROR|PANIC): |\\.$", "" ), trouble );
	}
}
