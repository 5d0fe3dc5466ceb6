package aiocj.calls;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import aiocj.values.Fault;
import aiocj.values.Fields;
import aiocj.values.Items;
import aiocj.values.Json;
import aiocj.values.Parts;
import aiocj.values.Text;

/** The protocol rest: named arguments go in the URL or in a JSON body. */
final class Rest {
	private static final Pattern PLACEHOLDER = Pattern.compile( "\\{([^{}]+)\\}" );
	private static final Set< Integer > REDIRECTS = Set.of( 301, 302, 303, 307, 308 );
	private static final int MAX_REDIRECTS = 10;
	private static final String TOKEN = "Authorization", KEY = "Idempotency-Key";

	private Rest() {}

	static Object call( Client client, Call call ) throws IOException, Fault {
		Request request = request( call );
		Reply reply = request.send( client );
		try {
			for( int followed = 0; REDIRECTS.contains( reply.status() ) && reply.headers().containsKey( "location" ); followed++ ) {
				if( followed == MAX_REDIRECTS ) {
					throw Failures.of( "it redirects more than " + MAX_REDIRECTS + " times" );
				}
				request = redirected( request, reply );
				reply = request.send( client );
			}
			return result( reply );
		} catch( Fault fault ) {
			throw fault.status() != null ? fault : new Fault( fault.kind(), fault.getMessage(), fault.value(), reply.status() );
		}
	}

	private static Object result( Reply reply ) throws Fault {
		if( reply.status() >= 400 || reply.isJson() && !reply.isWellEncoded() ) {
			throw Failures.unexpected( reply, "JSON" );
		}
		try {
			return reply.value();
		} catch( Json.Malformed e ) {
			throw Failures.unexpected( reply, "JSON" );
		}
	}

	private static Request request( Call call ) throws Fault {
		if( !call.isNamed() && !call.arguments().isEmpty() ) {
			throw Failures.of( "a REST function takes named arguments, as in " + call.function() + "( id: 7 )" );
		}
		String[] words = call.address().strip().split( " ", 2 );
		String method = words[ 0 ].toUpperCase( Locale.ROOT );
		Map< String, Object > others = call.named();
		Url template = Url.parse( words[ words.length - 1 ].strip() ), url = template.at( fill( template.target(), others ) );
		Request request = method.equals( "GET" ) || method.equals( "DELETE" )
			? Request.withoutBody( method, withQuery( url, others ) )
			: Request.ofJson( method, url, finite( Fields.of( others ) ) );
		request.with( "Accept", "application/json, */*;q=0.8" );
		if( call.idempotencyKey() != null ) {
			request.with( KEY, Url.encode( call.idempotencyKey(), Url.MARKS ) );
		}
		String variable = "AIOCJ_TOKEN_" + call.function(), token = System.getenv().getOrDefault( variable, "" ).strip();
		if( !token.matches( "[ -~]*" ) ) {
			throw Failures.of( variable + " has a character that a header cannot carry" );
		}
		String[] own = String.valueOf( Calls.programs.get( call.function() ) ).strip().split( " ", 2 );
		boolean isAnothers = own.length == 2 && !Url.parse( own[ 1 ].strip() ).origin().equalsIgnoreCase( template.origin() );
		return token.isEmpty() || isAnothers ? request : request.with( TOKEN, "Bearer " + token );
	}

	private static Object finite( Object value ) throws Fault {
		if( value instanceof Double number && !Double.isFinite( number ) ) {
			throw Failures.of( "JSON cannot carry NaN or Infinity" );
		} else if( value instanceof Items items ) {
			for( Object item : items ) {
				finite( item );
			}
		} else if( value instanceof Fields fields ) {
			for( String key : fields.keys() ) {
				finite( fields.get( key ) );
			}
		}
		return value;
	}

	/** Removes the arguments that it uses. */
	private static String fill( String template, Map< String, Object > arguments ) throws Fault {
		Map< String, Object > all = new LinkedHashMap<>( arguments );
		StringBuilder target = new StringBuilder();
		String encoded = Url.encode( template, Url.MARKS + "{}[]|" );
		Matcher found = PLACEHOLDER.matcher( encoded );
		while( found.find() ) {
			String name = found.group( 1 );
			if( all.get( name ) == null ) {
				throw Failures.of( "the URL needs the argument " + name + (all.containsKey( name ) ? ", which is void" : "") );
			}
			String text = encode( all.get( name ) );
			if( text.isEmpty() && !encoded.substring( 0, found.start() ).contains( "?" ) ) { // or it would name the whole collection
				throw Failures.of( "the argument " + name + " is empty, and so cannot be part of a path" );
			}
			found.appendReplacement( target, text.matches( "\\.+" ) ? text.replace( ".", "%2E" ) : text ); // `..` would climb
			arguments.remove( name );
		}
		return found.appendTail( target ).toString();
	}

	private static Url withQuery( Url url, Map< String, Object > arguments ) throws Fault {
		StringJoiner query = new StringJoiner( "&", "?", "" ).setEmptyValue( "" );
		if( url.query().length() > 1 ) {
			query.add( url.query().substring( 1 ) );
		}
		for( Map.Entry< String, Object > argument : arguments.entrySet() ) {
			for( Object item : Parts.items( argument.getValue() ) ) {
				if( item != null ) {
					query.add( encode( argument.getKey() ) + "=" + encode( item ) );
				}
			}
		}
		return url.at( url.path() + query );
	}

	private static String encode( Object value ) throws Fault {
		String text = Text.of( value );
		if( !StandardCharsets.UTF_8.newEncoder().canEncode( text ) ) {
			throw Failures.of( "a URL cannot carry half of a surrogate pair" );
		}
		return Url.encode( text, "" );
	}

	private static Request redirected( Request request, Reply reply ) throws Fault {
		Url url = request.url().resolve( reply.headers().get( "location" ) );
		if( request.url().secure() && !url.secure() ) {
			throw Failures.of( "it redirects from https to " + url.origin() + ", which is not encrypted" );
		}
		Map< String, String > headers = new LinkedHashMap<>( request.headers() );
		if( !url.origin().equals( request.url().origin() ) ) {
			headers.remove( TOKEN );
			headers.remove( KEY );
		}
		if( reply.status() == 303 || reply.status() < 303 && request.method().equals( "POST" ) ) {
			headers.remove( "Content-Type" );
			return new Request( "GET", url, headers, null );
		}
		return new Request( request.method(), url, headers, request.body() );
	}
}
