package aiocj.process;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

import aiocj.values.Fault;
import aiocj.values.Fields;
import aiocj.values.Items;
import aiocj.values.Json;
import aiocj.wire.Address;
import jolie.runtime.FaultException;
import jolie.runtime.Value;

/** What the build wrote in {@code service.json}, in the service's folder, and what the environment says over it. */
public final class Settings {
	private static final String FILE = "service.json";
	private static final String SECRET_FILE = "aiocj.secret";
	private static final Map< ?, ? > BUILT = read();
	private static final Map< String, Address > ADDRESSES = new ConcurrentHashMap<>();
	private static volatile String secret;

	private Settings() {}

	private static Map< ?, ? > read() {
		try {
			return (Map< ?, ? >) plain( Json.parse( Files.readString( Path.of( FILE ) ) ) );
		} catch( IOException | Fault | ClassCastException e ) {
			System.err.println( "error: cannot read " + FILE + "; start a service in its own folder, or build it again" );
			Runtime.getRuntime().halt( 1 );
			throw new AssertionError( e );
		}
	}

	private static Object plain( Object value ) {
		if( value instanceof Fields fields ) {
			Map< String, Object > map = new HashMap<>();
			for( String key : fields.keys() ) {
				map.put( key, plain( fields.get( key ) ) );
			}
			return map;
		} else if( value instanceof Items items ) {
			List< Object > list = new ArrayList<>();
			for( Object item : items ) {
				list.add( plain( item ) );
			}
			return list;
		}
		return value instanceof Integer number ? (Object) number.longValue() : value;
	}

	/** A field of the file, as strings, longs, booleans, lists and maps; {@code null} if it has none. */
	public static Object built( String field ) {
		return BUILT.get( field );
	}

	/** What messages call this process. */
	public static String name() {
		return (String) built( "name" );
	}

	/** The version of what generated code, the run time and the middleware say to each other. */
	public static long protocol() {
		return (Long) built( "protocol" );
	}

	/** An environment variable; {@code null} if it is unset or empty. */
	public static String variable( String name ) {
		String value = System.getenv( name );
		return value == null || value.isEmpty() ? null : value;
	}

	/** The address that this environment variable overrides, such as {@code AIOCJ_MANAGER}. */
	public static Address address( String variable ) {
		Address known = ADDRESSES.get( variable );
		if( known == null ) {
			String given = variable( variable );
			known = Address.parse( given != null ? given : (String) ((Map< ?, ? >) built( "addresses" )).get( variable ) );
			if( known == null ) {
				throw Log.quit( variable + " must be HOST:PORT, not \"" + given + "\"" );
			}
			ADDRESSES.put( variable, known );
		}
		return known;
	}

	/** Whether the service tells others where it is, and so may move up from a default port that is taken. */
	public static boolean roams( String variable ) {
		return variable( variable ) == null && built( "roaming" ) instanceof List< ? > roaming && roaming.contains( variable );
	}

	public static void move( String variable, Address address ) {
		ADDRESSES.put( variable, address );
	}

	/** The milliseconds after which a silent role is lost. */
	public static long silence() {
		String given = variable( "AIOCJ_SILENCE" );
		try {
			double seconds = given == null ? 8 : Double.parseDouble( given );
			if( seconds >= 1 ) {
				return (long) Math.min( seconds * 1000, Integer.MAX_VALUE );
			}
		} catch( NumberFormatException e ) {
			Log.debug( e );
		}
		throw Log.quit( "AIOCJ_SILENCE must be a number of seconds, 1 or more" );
	}

	public static String secret() {
		if( secret == null ) {
			String found = findSecret().strip();
			if( found.isEmpty() ) {
				throw Log.quit( "the deployment's secret is missing: copy " + SECRET_FILE
					+ " from the build, or set AIOCJ_SECRET" );
			}
			secret = found;
		}
		return secret;
	}

	private static String findSecret() {
		if( variable( "AIOCJ_SECRET" ) != null ) {
			return variable( "AIOCJ_SECRET" );
		}
		String file = variable( "AIOCJ_SECRET_FILE" );
		for( String folder : List.of( "", "../", "../../" ) ) {
			if( file == null && Files.exists( Path.of( folder + SECRET_FILE ) ) ) {
				file = Path.of( folder + SECRET_FILE ).toAbsolutePath().normalize().toString();
			}
		}
		try {
			return file == null ? "" : Files.readString( Path.of( file ) );
		} catch( IOException e ) {
			throw Log.quit( "cannot read the deployment's secret from " + file + "; let this user read it, or set AIOCJ_SECRET" );
		}
	}

	/** A request of which another service of the deployment will take notice. */
	public static Value request() {
		Value request = Value.create();
		request.setFirstChild( "secret", secret() );
		return request;
	}

	/** Every operation that can be reached from the network starts with this. */
	public static void admit( Value request ) throws FaultException {
		byte[] given = request.getFirstChild( "secret" ).strValue().getBytes( StandardCharsets.UTF_8 );
		if( !MessageDigest.isEqual( given, secret().getBytes( StandardCharsets.UTF_8 ) ) ) {
			throw new FaultException( "Refused", "the secret is wrong or missing; separate builds share it by copying "
				+ SECRET_FILE + ", or through AIOCJ_SECRET" );
		}
	}
}
