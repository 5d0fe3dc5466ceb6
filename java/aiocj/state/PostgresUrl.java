package aiocj.state;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import aiocj.process.Settings;
import aiocj.user.Console;
import aiocj.wire.Address;

/** A URL as {@code psql} reads it, in the terms of the JDBC driver. No message of ours quotes it: it may hold a password. */
final class PostgresUrl {
	private static final Pattern FORM = Pattern.compile( "(?:([^:@/]*)(?::([^@/]*))?@)?([^/?@]*)(?:/([^?@]*))?(?:\\?(.*))?" );
	private static final Pattern SERVER = Pattern.compile( "(\\[[0-9A-Fa-f:.]+\\]|[\\w.-]*)(?::([0-9]{1,5}))?" );
	/** The parameters that a URL may have, and the variables that stand in for them. */
	private static final Map< String, String > PARAMETERS = Map.of( "host", "PGHOST", "port", "PGPORT", "dbname", "PGDATABASE",
		"user", "PGUSER", "password", "PGPASSWORD", "options", "PGOPTIONS", "sslmode", "PGSSLMODE", "sslrootcert", "PGSSLROOTCERT",
		"sslcert", "PGSSLCERT", "sslkey", "PGSSLKEY" );

	private final Properties settings = new Properties();
	private final Address server;
	private final String database;

	private PostgresUrl( Map< String, String > given ) throws Store.Refusal {
		PARAMETERS.forEach( ( name, variable ) -> {
			String value = given.getOrDefault( name, Settings.variable( variable ) );
			if( value != null ) {
				settings.put( name, value );
			}
		} );
		settings.putIfAbsent( "user", System.getProperty( "user.name" ) );
		String host = (String) Objects.requireNonNullElse( settings.remove( "host" ), "localhost" );
		server = Address.parse( host + ":" + Objects.requireNonNullElse( settings.remove( "port" ), "5432" ) );
		database = (String) Objects.requireNonNullElse( settings.remove( "dbname" ), settings.get( "user" ) );
		if( host.startsWith( "/" ) ) {
			throw new Store.Refusal( "on Jolie, PostgreSQL is reached by a host and a port, not through the socket in " + host );
		} else if( server == null ) {
			throw malformed();
		}
	}

	/** From what follows {@code postgresql://}. */
	static PostgresUrl parse( String text ) throws Store.Refusal {
		Matcher url = FORM.matcher( text ), server = SERVER.matcher( url.matches() ? url.group( 3 ) : "/" );
		if( !server.matches() ) {
			throw malformed();
		}
		Map< String, String > given = new HashMap<>();
		put( given, "user", url.group( 1 ) );
		put( given, "password", url.group( 2 ) );
		put( given, "host", server.group( 1 ) );
		put( given, "port", server.group( 2 ) );
		put( given, "dbname", url.group( 4 ) );
		for( String parameter : url.group( 5 ) == null ? new String[ 0 ] : url.group( 5 ).split( "&" ) ) {
			String[] parts = parameter.split( "=", 2 );
			if( parts.length < 2 || !PARAMETERS.containsKey( parts[ 0 ] ) ) {
				throw new Store.Refusal( "on Jolie, the state's URL may have only these parameters: "
					+ String.join( ", ", PARAMETERS.keySet().stream().sorted().toList() ) );
			}
			put( given, parts[ 0 ], parts[ 1 ] );
		}
		return new PostgresUrl( given );
	}

	private static void put( Map< String, String > given, String name, String escaped ) throws Store.Refusal {
		try {
			if( escaped != null && !escaped.isEmpty() ) {
				given.put( name, URLDecoder.decode( escaped.replace( "+", "%2B" ), StandardCharsets.UTF_8 ) );
			}
		} catch( IllegalArgumentException e ) {
			throw malformed();
		}
	}

	private static Store.Refusal malformed() {
		return new Store.Refusal( "the state has a URL that is not of the form postgresql://USER@HOST:PORT/DATABASE" );
	}

	String name() {
		return "postgresql://" + server + "/" + database;
	}

	String forDriver() {
		return "jdbc:postgresql://" + Console.route( server ) + "/" + URLEncoder.encode( database, StandardCharsets.UTF_8 );
	}

	Properties settings() {
		return (Properties) settings.clone();
	}
}
