package aiocj.session;

import static aiocj.session.Requests.flag;
import static aiocj.session.Requests.text;
import static aiocj.session.Requests.texts;

import java.util.List;

import aiocj.values.Boxes;
import jolie.runtime.Value;

/**
 * Interactions, made of letters. A rendezvous is two, and so carries marks both ways:
 *
 * <ul>
 * <li>a value that is at hand goes first, and a <em>receipt</em> comes back once it is stored;
 * <li>one that may call, fault or be changed by a parallel branch is computed only once the receiver says <em>ready</em>.
 * </ul>
 *
 * The optimiser leaves out the second letter where a later one tells as much. Where both roles share the step's variables
 * with parallel branches, both lock them, the role with the lesser name first. If that is the receiver, it must know that
 * the sender has come, which an <em>offer</em> tells it. An offer also selects the branch that such a message implies.
 */
final class Interactions {
	static final String VALUE = "", READY = "?", RECEIPT = "!";

	private Interactions() {}

	private static String channel( Branch branch, Value request ) {
		return text( request, "on" ) + "." + branch.step;
	}

	/** Until the receiver is ready. */
	static void meet( Branch branch, Value request ) {
		String receiver = text( request, "to" ), channel = channel( branch, request );
		if( flag( request, "offer" ) ) {
			Mail.post( branch, branch.entry, receiver, VALUE, channel, null, false );
		}
		Mail.take( branch, branch.entry, receiver, READY, channel, "waits to send " + describe( request ) + " to" );
	}

	static void send( Branch branch, Value request ) {
		List< String > receivers = texts( request, "to" );
		Object value = Requests.value( request, "value" );
		boolean wantsReceipt = !request.hasChildren( "receipt" ) || flag( request, "receipt" );
		if( flag( request, "closes" ) && branch.leavesQuietly && receivers.contains( branch.entry.coordinator() ) ) {
			wantsReceipt = false;
		}
		if( flag( request, "met" ) && !wantsReceipt ) {
			trace( branch, request, branch.actor.role, receivers.get( 0 ), value );
		}
		send( branch, branch.entry, receivers, channel( branch, request ), value, wantsReceipt, describe( request ) );
	}

	static void send( Branch branch, Entry entry, List< String > receivers, String channel, Object value,
		boolean wantsReceipt, String what ) {
		for( String receiver : receivers ) {
			Mail.post( branch, entry, receiver, VALUE, channel, value, wantsReceipt );
		}
		for( int i = 0; wantsReceipt && i < receivers.size(); i++ ) {
			Mail.take( branch, entry, receivers.get( i ), RECEIPT, channel, "waits to send " + what + " to" );
		}
	}

	/** Gives the value; or, if the branch is marked, the {@code old} one. */
	static Value receive( Branch branch, Value request ) {
		String channel = channel( branch, request ), doing = "waits for " + describe( request ) + " from";
		boolean isReady = flag( request, "ready" ), locks = flag( request, "locks" );
		Letter letter = null;
		for( String sender : texts( request, "from" ) ) {
			if( flag( request, "offer" ) ) {
				Mail.take( branch, branch.entry, sender, VALUE, channel, doing );
			}
			if( locks ) {
				branch.actor.shared.lock( branch );
			}
			if( isReady ) {
				Mail.post( branch, branch.entry, sender, READY, channel, null, false );
			}
			letter = Mail.take( branch, branch.entry, sender, VALUE, channel, doing );
			if( !isReady || letter.wantsReceipt() ) {
				trace( branch, request, sender, branch.actor.role, letter.value() );
			}
			if( branch.mark == null && request.hasChildren( "into" ) ) {
				branch.actor.shared.write( branch, text( request, "into" ), letter.value() );
			}
			if( locks ) {
				branch.actor.shared.unlock( branch );
			}
			acknowledge( branch, branch.entry, sender, channel, letter );
		}
		return branch.mark == null ? Boxes.box( letter.value() ) : request.getFirstChild( "old" );
	}

	/**
	 * Gives another role's decision, or void if that abandons it. {@code then} and {@code otherwise} are the channels of
	 * messages that imply it, which are left for the branch to receive.
	 */
	static Value follow( Branch branch, Value request ) {
		String decider = text( request, "from" ), channel = channel( branch, request );
		String told = Mail.key( branch.entry, VALUE, channel, decider );
		String then = Mail.key( branch.entry, VALUE, text( request, "then" ), decider );
		String otherwise = Mail.key( branch.entry, VALUE, text( request, "otherwise" ), decider );
		branch.stand( "waits for " + describe( request ) + " from", decider );
		Letter letter = Mail.take( branch, Mail.peer( branch, branch.entry, decider ), told, then, otherwise );
		if( !letter.key().equals( told ) ) {
			return Value.create( letter.key().equals( then ) );
		}
		acknowledge( branch, branch.entry, decider, channel, letter );
		return Boxes.box( letter.value() );
	}

	static void acknowledge( Branch branch, Entry entry, String sender, String channel, Letter letter ) {
		if( letter.wantsReceipt() ) {
			Mail.post( branch, entry, sender, RECEIPT, channel, null, false );
		}
	}

	/** As in the paper, an auxiliary operation ends in a star. */
	private static String describe( Value request ) {
		String operation = text( request, "on" );
		return switch( operation.endsWith( "*" ) ? operation : "" ) {
			case "" -> operation;
			case "cnd*" -> "the choice of a branch";
			case "wb*" -> "the loop's decision";
			case "we*" -> "the end of the loop's turn";
			case "te*" -> "the end of the try";
			default -> "the message that repair added";
		};
	}

	/** By the role that is the last to act in it, before the other can go on. */
	private static void trace( Branch branch, Value request, String sender, String receiver, Object value ) {
		if( branch.mark == null && Users.traces( branch ) && !text( request, "on" ).endsWith( "*" ) ) {
			Users.trace( branch, "interaction", sender, receiver, text( request, "on" ), value );
		}
	}
}
