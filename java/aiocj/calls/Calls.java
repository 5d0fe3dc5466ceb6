package aiocj.calls;

import java.io.IOException;
import java.util.Map;
import java.math.BigDecimal;
import java.math.MathContext;

import aiocj.values.Fault;
import aiocj.values.Limits;

/** Calls included functions. */
public final class Calls {
	/** The program's REST addresses, by function. A rule that includes such a name from another server gets no token. */
	public static volatile Map< ?, ? > programs = Map.of();

	private Calls() {}

	/** On the caller's thread. If that is interrupted, the call fails at once and the thread stays interrupted. */
	public static Object call( Call call ) throws Fault {
		Deadline deadline = new Deadline( call.milliseconds() );
		try( deadline ) {
			return dispatch( new Client( call.route(), deadline ), call );
		} catch( Fault fault ) {
			throw inCall( call, fault );
		} catch( Link.TooMuch | OutOfMemoryError e ) { // within the limit of bytes, a tree of tiny nodes can fill the heap
			throw inCall( call, Limits.tooLarge() );
		} catch( IOException e ) {
			throw deadline.hasPassed() ? late( call ) : inCall( call, Failures.of( e, call.protocol() ) );
		}
	}

	private static Object dispatch( Client client, Call call ) throws IOException, Fault {
		boolean secure = call.protocol().endsWith( "s" );
		return switch( call.protocol() ) {
			case "rest" -> Rest.call( client, call );
			case "sodep", "sodeps" -> OverSodep.call( client, call, Url.ofSocket( call.address(), secure ) );
			case "soap", "soaps" -> Soap.call( client, call, Url.ofSocket( call.address(), secure ) );
			case "http", "https" -> JolieHttp.call( client, call, Url.ofSocket( call.address(), secure ) );
			case "jsonrpc", "jsonrpcs" -> JsonRpc.call( client, call, Url.ofSocket( call.address(), secure ) );
			case "xmlrpc", "xmlrpcs" -> XmlRpc.call( client, call, Url.ofSocket( call.address(), secure ) );
			default -> throw Failures.of( "there is no protocol " + call.protocol() );
		};
	}

	/** A reply that is past a limit is the service's failure too. */
	private static Fault inCall( Call call, Fault fault ) {
		String cause = "the call of " + call.function() + " at " + call.address() + " failed: " + fault.getMessage();
		return new Fault( Failures.KIND, cause, fault.value(), call.protocol().equals( "rest" ) ? fault.status() : null );
	}

	private static Fault late( Call call ) {
		BigDecimal seconds = BigDecimal.valueOf( call.milliseconds(), 3 ).round( new MathContext( 6 ) ).stripTrailingZeros();
		return new Fault( "Timeout", "the function " + call.function() + " did not answer within " + seconds.toPlainString() + " s" );
	}
}
