package aiocj.session;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;

import aiocj.adaptation.Manager;
import aiocj.calls.Call;
import aiocj.calls.Calls;
import aiocj.post.Post;
import aiocj.process.Log;
import aiocj.process.Settings;
import aiocj.state.Journal;
import aiocj.user.Console;
import aiocj.user.Terminal;
import aiocj.values.Fault;
import aiocj.values.Items;
import aiocj.values.Operators;
import aiocj.values.Text;
import jolie.runtime.Value;

/**
 * The world outside a session: its users, included functions and time. The users of an attended session are at the
 * starter's desk. Otherwise they are at the console of {@code aiocj run}, or else at each role's terminal.
 */
final class Users {
	private static final String ANSWERED = "answered/";

	static {
		Calls.programs = (Map< ?, ? >) Settings.built( "rest" );
	}

	private Users() {}

	static void show( Branch branch, Value request ) throws Fault {
		String role = branch.actor.role, text = Text.of( Requests.value( request, "value" ) );
		if( branch.actor.session.attended() ) {
			askDesk( branch, "is showing", "shown", text, null );
			return;
		}
		branch.outside( "is showing", null, row -> {
			if( Console.isThere() ) {
				Console.show( role, text, branch.place() );
			} else {
				Log.print( role + ": " + text );
			}
			return null;
		} );
	}

	static Object ask( Branch branch, Value request ) throws Fault {
		String role = branch.actor.role, prompt = Text.of( Requests.value( request, "prompt" ) );
		long deadline = deadline( branch, request );
		Object answer;
		if( branch.actor.session.attended() ) {
			answer = askDesk( branch, "waits for its user", "prompt", prompt, deadline );
		} else {
			answer = branch.outside( "waits for its user", null, row -> Console.isThere()
				? Console.ask( role, prompt, left( deadline ), Journal.lasts() ? Journal.locked( () -> answered( branch ) ) : null )
				: Terminal.ask( role, prompt, left( deadline ) ), given -> noteAnswer( branch, given ) );
		}
		if( answer == null ) {
			throw new Fault( "Timeout", "no answer to \"" + prompt + "\" came within " + limit( request ) + " s" );
		}
		Manager.forgetAnswers();
		return answer;
	}

	/** How many answers the role has had from the console, in this session. */
	private static int answered( Branch branch ) {
		Items row = (Items) Journal.get( ANSWERED + branch.actor.role );
		return row != null && row.get( 0 ).equals( branch.actor.session.number() ) ? (Integer) row.get( 1 ) : 0;
	}

	private static void noteAnswer( Branch branch, Object answer ) {
		if( !Console.isThere() ) {
			Terminal.note();
		} else if( answer != null ) {
			Journal.put( ANSWERED + branch.actor.role, Items.of( branch.actor.session.number(), answered( branch ) + 1 ) );
		}
	}

	static Object call( Branch branch, Value request ) throws Fault {
		String function = Requests.text( request, "function" );
		List< String > names = Requests.texts( request, "name" );
		List< Object > arguments = Requests.values( request, "p" );
		long deadline = deadline( branch, request );
		return branch.outside( "is calling", function, row -> {
			try {
				if( Journal.lasts() && deadline != 0 && System.currentTimeMillis() > deadline ) {
					throw new Fault( "Timeout", "its time ran out while the role or its state was away" );
				} else if( Console.standsIn( function ) ) {
					return Console.call( function, names, arguments, left( deadline ) );
				}
				String key = Journal.lasts()
					? UUID.nameUUIDFromBytes( (Post.boot() + row).getBytes( StandardCharsets.UTF_8 ) ).toString()
					: null;
				return Calls.call( new Call( function, Requests.text( request, "protocol" ), Requests.text( request, "address" ),
					names, arguments, left( deadline ), key, Console::route ) );
			} catch( Fault fault ) {
				throw fault.kind().equals( "Timeout" )
					? new Fault( "Timeout", "the function " + function + " did not answer within " + limit( request ) + " s" )
					: fault;
			}
		} );
	}

	static void sleep( Branch branch, Value request ) throws Fault {
		long deadline = after( branch, Operators.seconds( Requests.value( request, "seconds" ) ) );
		branch.stand( "is sleeping", null );
		branch.locked( () -> {
			branch.actor.flush();
			while( System.currentTimeMillis() < deadline ) {
				branch.await( left( deadline ) );
			}
		} );
		branch.stand( null, null );
	}

	/** 0 for none. */
	private static long deadline( Branch branch, Value request ) throws Fault {
		if( !request.hasChildren( "within" ) ) {
			return 0;
		}
		return after( branch, Operators.seconds( Requests.value( request, "within" ), true ) );
	}

	private static String limit( Value request ) throws Fault {
		double seconds = Operators.seconds( Requests.value( request, "within" ) );
		return new BigDecimal( seconds, new MathContext( 6 ) ).stripTrailingZeros().toPlainString();
	}

	/** On the wall clock, so that it holds across a restart. */
	private static long after( Branch branch, double seconds ) {
		return (Long) branch.once( () -> System.currentTimeMillis() + (long) Math.ceil( Math.min( seconds, 1e12 ) * 1000 ) );
	}

	private static long left( long deadline ) {
		return deadline == 0 ? 0 : Math.max( 1, deadline - System.currentTimeMillis() );
	}

	/** Waits for the desk's answer, so that what is shown is in the order in which it happened. */
	private static Object askDesk( Branch branch, String doing, String kind, String text, Object detail ) {
		Actor actor = branch.actor;
		String key = (String) branch.once( Post::token ), desk = actor.session.peer( actor.session.starter() );
		Items asker = Items.of( actor.role, Mail.peer( branch, branch.entry, actor.role ), actor.key, key );
		Mail.post( branch, desk, Items.of( kind, actor.session.number(), asker, text, branch.place(), actor.tick( 0 ), detail ) );
		branch.stand( doing, null );
		return Mail.take( branch, desk, key ).value();
	}

	static boolean traces( Branch branch ) {
		return branch.actor.session.traced();
	}

	/** An event of the branch's present step: its kind, its place, and these details. */
	static void trace( Branch branch, String kind, Object... details ) {
		Session session = branch.actor.session;
		if( !session.traced() ) {
			return;
		}
		Items event = Items.of( kind, branch.place(), Items.copyOf( Arrays.asList( details ) ) );
		if( session.attended() ) {
			Mail.post( branch, session.peer( session.starter() ), Items.of( "event", session.number(), event, branch.actor.tick( 0 ) ) );
		} else {
			branch.decide( () -> Console.trace( event ) );
		}
	}
}
