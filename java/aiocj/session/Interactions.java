package aiocj.session;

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

	/** Until the receiver is ready. */
	static void meet( Branch branch ) {
		Step step = branch.step;
		String receiver = step.to.get( 0 );
		if( step.offer ) {
			Mail.post( branch, branch.entry, receiver, VALUE, step.channel, null, false );
		}
		Mail.take( branch, branch.entry, receiver, READY, step.channel, "waits to send " + step.subject + " to" );
	}

	static void send( Branch branch, Object value ) {
		Step step = branch.step;
		boolean isLastWord = step.closes && branch.leavesQuietly && step.to.contains( branch.entry.coordinator() );
		boolean wantsReceipt = step.wantsReceipt && !isLastWord;
		if( step.met && !wantsReceipt ) {
			trace( branch, branch.actor.role, step.to.get( 0 ), value );
		}
		send( branch, branch.entry, step.to, step.channel, value, wantsReceipt, step.subject );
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
		Step step = branch.step;
		String channel = step.channel, doing = "waits for " + step.subject + " from";
		Letter letter = null;
		for( String sender : step.from ) {
			if( step.offer ) {
				Mail.take( branch, branch.entry, sender, VALUE, channel, doing );
			}
			if( step.locks ) {
				branch.actor.shared.lock( branch );
			}
			if( step.ready ) {
				Mail.post( branch, branch.entry, sender, READY, channel, null, false );
			}
			letter = Mail.take( branch, branch.entry, sender, VALUE, channel, doing );
			if( !step.ready || letter.wantsReceipt() ) {
				trace( branch, sender, branch.actor.role, letter.value() );
			}
			if( branch.mark == null && request.hasChildren( "into" ) ) {
				branch.actor.shared.write( branch, Requests.text( request, "into" ), letter.value() );
			}
			if( step.locks ) {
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
	static Value follow( Branch branch ) {
		Step step = branch.step;
		String decider = step.from.get( 0 ), channel = step.channel;
		String told = Mail.key( branch.entry, VALUE, channel, decider );
		String then = Mail.key( branch.entry, VALUE, step.then, decider );
		String otherwise = Mail.key( branch.entry, VALUE, step.otherwise, decider );
		branch.stand( "waits for " + step.subject + " from", decider );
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

	/** By the role that is the last to act in it, before the other can go on. */
	private static void trace( Branch branch, String sender, String receiver, Object value ) {
		if( branch.mark == null && Users.traces( branch ) && !branch.step.isAuxiliary() ) {
			Users.trace( branch, "interaction", sender, receiver, branch.step.operation, value );
		}
	}
}
