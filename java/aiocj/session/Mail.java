package aiocj.session;

import aiocj.values.Items;

/** A branch's letters to the other roles of its entry, and from them. Each carries its sender's mark. */
final class Mail {
	private Mail() {}

	/** {@code kind} tells apart the letters of one interaction. */
	static String key( Entry entry, String kind, String channel, String sender ) {
		return entry.id() + " " + kind + channel + " " + sender;
	}

	static String peer( Branch branch, Entry entry, String role ) {
		return entry.guests().get( role ) instanceof Items guest ? (String) guest.get( 0 ) : branch.actor.session.peer( role );
	}

	static String actor( Branch branch, Entry entry, String role ) {
		return entry.guests().get( role ) instanceof Items guest ? (String) guest.get( 1 )
			: Long.toString( branch.actor.session.number() );
	}

	static void post( Branch branch, Entry entry, String receiver, String kind, String channel, Object value,
		boolean wantsReceipt ) {
		String key = key( entry, kind, channel, branch.actor.role );
		Letter letter = new Letter( key, branch.mark == null ? value : null, branch.mark, wantsReceipt, branch.actor.tick( 0 ) );
		post( branch, peer( branch, entry, receiver ), Items.of( "step", actor( branch, entry, receiver ), letter.packed() ) );
	}

	/** It goes when the role next waits. A branch of a parallel may end with no word, so its letters go at once. */
	static void post( Branch branch, String peer, Items letter ) {
		branch.once( () -> {
			branch.actor.post( peer, letter );
			if( branch.isForked ) {
				branch.actor.flush();
			}
			return null;
		} );
	}

	/** Waits for the letter, and takes on its mark. */
	static Letter take( Branch branch, Entry entry, String sender, String kind, String channel, String doing ) {
		branch.stand( doing, sender );
		return take( branch, peer( branch, entry, sender ), key( entry, kind, channel, sender ) );
	}

	/** Waits for a letter with any of these keys. One that does not have the first is left where it is. */
	static Letter take( Branch branch, String peer, String... keys ) {
		Actor actor = branch.actor;
		Letter letter = Letter.of( branch.once( () -> {
			Letter found;
			while( (found = actor.take( keys )) == null ) {
				if( !actor.flushAndWait( peer ) ) {
					actor.listen( keys, branch );
					branch.await( 0 );
					actor.listen( keys, null );
				}
				branch.check();
			}
			return found.packed();
		} ) );
		branch.stand( null, null );
		if( letter.key().equals( keys[ 0 ] ) ) {
			actor.tick( letter.clock() );
			branch.mark = Mark.first( branch.mark, letter.mark() );
		}
		return letter;
	}
}
