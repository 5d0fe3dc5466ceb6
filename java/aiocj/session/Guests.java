package aiocj.session;

import static aiocj.session.Interactions.READY;
import static aiocj.session.Interactions.VALUE;
import static aiocj.state.Journal.LOCK;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

import aiocj.post.Link;
import aiocj.post.Post;
import aiocj.process.Log;
import aiocj.process.Settings;
import aiocj.state.Journal;
import aiocj.values.Fields;
import jolie.runtime.Value;

/**
 * The new roles that a rule brings, each a guest of a role supporter for one entry. All are there before any role starts,
 * so a supporter drops a letter for a guest that it does not have.
 */
public final class Guests {
	/** A guest that a branch here waits for. {@code boot} is that of its supporter, once it has answered. */
	private static final class Guest {
		Branch host;
		String role, boot;
		Link link;
	}

	private static final String BEGIN = "guest*", END = "left*";
	private static final Map< String, Guest > AWAITED = new HashMap<>();

	private Guests() {}

	// In the coordinator

	/** Gives the roles that it has started. */
	static List< String > invite( Branch branch, Entry entry, List< String > participants ) {
		List< String > roles = new ArrayList<>();
		for( String role : entry.guests().keys() ) {
			if( !participants.contains( role ) ) {
				roles.add( role );
				invite( branch, entry, role );
			}
		}
		for( String role : roles ) {
			Object boot = Mail.take( branch, entry, role, READY, BEGIN, "waits for the new role" ).value();
			branch.locked( () -> AWAITED.get( Mail.actor( branch, entry, role ) ).boot = (String) boot );
		}
		Interactions.send( branch, entry, roles, BEGIN, null, false, null );
		return roles;
	}

	private static void invite( Branch branch, Entry entry, String role ) {
		String key = Mail.actor( branch, entry, role ), supporter = Mail.peer( branch, entry, role );
		Session session = branch.actor.session;
		branch.once( () -> {
			branch.actor.post( supporter, Actors.beginning( key, session.with( addresses( session ) ), role, entry.packed() ) );
			Journal.put( branch.actor.rows + "guest/" + key, supporter );
			return null;
		} );
		branch.locked( () -> {
			Guest guest = new Guest();
			guest.host = branch;
			guest.role = role;
			guest.link = Post.link( supporter );
			guest.link.watch( true );
			AWAITED.put( key, guest );
		} );
	}

	private static Fields addresses( Session session ) {
		if( !(Settings.built( "roles" ) instanceof List< ? > roles) ) {
			return session.addresses();
		}
		Map< String, Object > addresses = new HashMap<>();
		roles.forEach( role -> addresses.put( (String) role, Settings.address( Session.ROLE + role ).toString() ) );
		return Fields.of( addresses );
	}

	static void await( Branch branch, Entry entry, List< String > roles ) {
		for( String role : roles ) {
			Mail.take( branch, entry, role, VALUE, END, "waits for the end of the new role" );
			String key = Mail.actor( branch, entry, role );
			branch.locked( () -> {
				AWAITED.remove( key ).link.watch( false );
				Journal.delete( branch.actor.rows + "guest/" + key );
			} );
		}
	}

	/** Stops those of an actor that is ending early. After a restart, the journal knows them before the branch does. */
	static void dismiss( Actor actor ) {
		Map< String, String > supporters = new HashMap<>();
		if( Journal.lasts() ) {
			String rows = actor.rows + "guest/";
			Journal.under( rows ).forEach( ( row, peer ) -> supporters.put( row.substring( rows.length() ), (String) peer ) );
		}
		AWAITED.entrySet().removeIf( awaited -> {
			Guest guest = awaited.getValue();
			if( guest.host.actor == actor ) {
				guest.link.watch( false );
				supporters.put( awaited.getKey(), guest.link.peer() );
			}
			return guest.host.actor == actor;
		} );
		supporters.forEach( ( key, supporter ) -> Post.send( supporter, Actors.stopping( key ) ) );
	}

	/** The peer of this link is gone; or, if it has {@code restarted}, is there with no state. The caller has the lock. */
	public static void lose( Link link, boolean restarted ) {
		for( Guest guest : new ArrayList<>( AWAITED.values() ) ) {
			if( guest.link == link && !(restarted && (guest.boot == null || guest.boot.equals( link.peerBoot() ))) ) {
				guest.host.abort( "the new role " + guest.role + " was lost, with its role supporter at "
					+ Link.address( link.peer() ) );
			}
		}
		for( Actor actor : Actors.where( session -> link.peer().equals( session.peer( session.starter() ) ) ) ) {
			if( actor.key.contains( "." ) && !(restarted && actor.session.origin().equals( link.peerBoot() )) ) {
				Actors.close( actor );
			}
		}
	}

	// In the supporter

	/** All the life of a guest, on a thread of its own. */
	static void run( Branch branch ) {
		Entry entry = branch.entry;
		Session session = branch.actor.session;
		Link starter;
		LOCK.lock();
		try {
			starter = Post.link( session.peer( session.starter() ) );
			starter.watch( true );
		} finally {
			LOCK.unlock();
		}
		try {
			Mail.post( branch, entry, entry.coordinator(), READY, BEGIN, Post.boot(), false );
			Mail.take( branch, entry, entry.coordinator(), VALUE, BEGIN, "waits for the start of the scope from" );
			Scopes.run( branch, entry, Value.create(), false );
			Mail.post( branch, entry, entry.coordinator(), VALUE, END, null, false );
		} catch( Branch.Stopped stopped ) {
			Log.debug( stopped );
		} finally {
			LOCK.lock();
			try {
				starter.watch( false );
				Actors.close( branch.actor );
			} finally {
				LOCK.unlock();
			}
		}
	}
}
