package aiocj.session;

import aiocj.medium.Service;
import aiocj.process.Log;
import aiocj.values.Boxes;
import aiocj.values.Fault;
import aiocj.values.Text;
import jolie.runtime.FaultException;
import jolie.runtime.Value;

/** The port {@code Role} of generated code. {@code aiocj/role/steps.ol} says what each operation is for. */
public final class Steps implements Service {
	@Override
	public Value call( String operation, Value request ) throws FaultException {
		Branch branch = null;
		try {
			branch = Branch.of( request );
			try {
				return step( operation, branch, request );
			} catch( Fault fault ) {
				branch.fault( fault );
				return null;
			}
		} catch( Branch.Stopped stopped ) {
			throw new FaultException( "Stopped" );
		} catch( RuntimeException | StackOverflowError | OutOfMemoryError e ) {
			Log.debug( e );
			throw branch == null ? new FaultException( e ) : branch.abort( "the run time failed: " + e );
		}
	}

	private static Value step( String operation, Branch branch, Value request ) throws Fault, FaultException {
		SharedVariables shared = branch.actor.shared;
		switch( operation ) {
		case "receive":
			return Interactions.receive( branch, request );
		case "follow":
			return Interactions.follow( branch );
		case "unmarked":
			return Value.create( branch.mark == null );
		case "lead":
			return Scopes.lead( branch, request );
		case "attend":
			return Scopes.join( branch, request );
		case "end":
			return Scopes.end( branch, request );
		case "fork":
			return Control.fork( branch, request );
		case "join":
			return Control.join( branch, request );
		case "repeat":
			return Control.repeat( branch );
		case "tried", "catch":
			return Control.leaveTry( branch, operation.equals( "catch" ) );
		case "read":
			return Boxes.box( shared.read( branch, Requests.text( request, "name" ) ) );
		case "crash":
			throw branch.abort( "Jolie failed with " + Requests.text( request, "fault" ) );
		default:
		}
		switch( operation ) {
		case "send" -> Interactions.send( branch, Requests.value( request, "value" ) );
		case "meet" -> Interactions.meet( branch );
		case "turn" -> Control.turn( branch, request );
		case "try" -> branch.tries++;
		case "lock" -> shared.lock( branch );
		case "unlock" -> shared.unlock( branch );
		default -> {
			return branch.mark == null ? localStep( operation, branch, request ) : null;
		}
		}
		return null;
	}

	/** Those that a marked branch skips. */
	private static Value localStep( String operation, Branch branch, Value request ) throws Fault, FaultException {
		Object value = Requests.value( request, "value" );
		switch( operation ) {
		case "call":
			return Boxes.box( Users.call( branch, request ) );
		case "ask":
			return Boxes.box( Users.ask( branch, request ) );
		case "raise":
			throw new Fault( "Thrown", Text.of( value ), value, null );
		default:
		}
		switch( operation ) {
		case "show" -> Users.show( branch, request );
		case "sleep" -> Users.sleep( branch, request );
		case "write" -> branch.actor.shared.write( branch, Requests.text( request, "name" ), value );
		default -> {
			return Values.compute( operation, request );
		}
		}
		return null;
	}
}
