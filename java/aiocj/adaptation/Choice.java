package aiocj.adaptation;

import java.util.Map;

import aiocj.values.Items;

/**
 * What is to run in one entry into a scope.
 *
 * @param rule its name, or {@code null} for the scope's own body
 * @param roles those that have any code in it
 * @param supporters the peer that is to host each of its new roles
 * @param closing the sender and the receiver of a message that always ends it, if there is one
 * @param passedOver the place of each rule that was tried before it, and why it did not fit
 */
public record Choice( String rule, String place, Items roles, Map< String, String > supporters, Items closing,
	Items passedOver ) {

	/** The role that need not tell this coordinator that it has ended. */
	public String closerTo( String coordinator ) {
		return closing != null && closing.get( 1 ).equals( coordinator ) ? (String) closing.get( 0 ) : null;
	}
}
