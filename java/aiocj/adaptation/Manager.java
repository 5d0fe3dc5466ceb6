package aiocj.adaptation;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Function;

import aiocj.post.Link;
import aiocj.process.Settings;
import aiocj.process.Threads;
import aiocj.state.Journal;
import aiocj.user.Console;
import aiocj.values.Boxes;
import aiocj.values.Fields;
import aiocj.values.Items;
import aiocj.wire.Address;
import aiocj.wire.Connection;
import aiocj.wire.Remote;
import jolie.runtime.FaultException;
import jolie.runtime.Value;

/**
 * How a coordinator decides what runs in a scope.
 *
 * <p>The manager's answer holds for 200 ms from the moment it was asked, and the middleware lets that time pass before it
 * confirms a change. So a run of entries costs one question, and yet every entry that follows a change sees it. A pause
 * between entries, or an answer from a user, also makes the coordinator ask again.
 */
public final class Manager {
	/** {@code peers} has the process of each participant, and {@code variables} are the coordinator's. */
	public record Question( String place, List< String > participants, Map< String, String > peers, Fields properties,
		Function< String, Object > variables, String session, long started, boolean traced ) {
	}

	private record Answer( long asked, List< Verdict > verdicts ) {
	}

	static final String VARIABLE = "AIOCJ_MANAGER";
	private static final int ANSWER_HOLDS = 200, PAUSE = 30, ANSWERS_KEPT = 1000, TIME_TO_RESTART = 8000;
	private static final Map< List< Object >, Answer > ANSWERS = new ConcurrentHashMap<>();
	/** The variables that any condition reads. No others are sent. */
	private static final Set< String > WATCHED = new CopyOnWriteArraySet<>();
	private static volatile long lastEntry, awaySince;

	private Manager() {}

	public static void forgetAnswers() {
		ANSWERS.clear();
	}

	public static Choice choose( Question question ) {
		List< Object > passed = new ArrayList<>();
		for( Verdict verdict : recall( question ) ) {
			String reason = verdict.reason() != null ? verdict.reason()
				: verdict.isOfferedTo( question.session(), question.started() ) ? prepare( verdict, question ) : "rollout";
			if( reason == null ) {
				Reports.count( "uses", verdict.rule() );
				return new Choice( verdict.rule(), verdict.place(), verdict.roles(), verdict.supporters(), verdict.closing(),
					Items.copyOf( passed ) );
			}
			passed.add( Items.of( verdict.place(), reason ) );
			if( reason.equals( "load" ) ) {
				break;
			}
		}
		return new Choice( null, null, null, Map.of(), null, Items.copyOf( passed ) );
	}

	private static List< Verdict > recall( Question question ) {
		long now = Threads.now();
		if( now - lastEntry > PAUSE || ANSWERS.size() > ANSWERS_KEPT ) {
			ANSWERS.clear();
		}
		Answer answer = ANSWERS.get( topic( question ) );
		if( answer == null || now - answer.asked() > ANSWER_HOLDS ) {
			answer = ask( question );
			now = Threads.now();
		}
		lastEntry = now;
		return answer.verdicts();
	}

	/** All that the answer can depend on. */
	private static List< Object > topic( Question question ) {
		List< Object > topic = new ArrayList<>( List.of( question.participants(), question.traced(), question.properties().keys() ) );
		question.properties().keys().forEach( name -> topic.add( question.properties().get( name ) ) );
		for( String name : WATCHED ) {
			topic.add( name );
			topic.add( question.variables().apply( name ) );
		}
		return topic;
	}

	private static Answer ask( Question question ) {
		Address manager = Settings.address( VARIABLE );
		while( true ) {
			long asked = Threads.now();
			List< Object > topic = topic( question );
			List< Verdict > verdicts = new ArrayList<>();
			try {
				Value answer = Remote.at( manager ).callOnceUp( "/", "choose", pose( question, topic ) );
				awaySince = 0;
				if( WATCHED.addAll( answer.getFirstChild( "needs" ).children().keySet() ) ) {
					continue;
				}
				for( Value warning : answer.getChildren( "warning" ) ) {
					Console.warn( warning.strValue(), (String) warning.getFirstChild( "cause" ).valueObject() );
				}
				for( Value verdict : answer.getChildren( "verdict" ) ) {
					verdicts.add( Verdict.of( verdict ) );
					Library.shelve( verdicts.getLast().rule(), verdict );
				}
				if( verdicts.stream().anyMatch( verdict -> verdict.reason() == null && !Library.has( verdict.rule() ) ) ) {
					continue; // the question said that the code is here, and it has been discarded since
				}
			} catch( IOException | FaultException e ) {
				if( mayBeRestarting() ) {
					continue;
				}
				Console.warn( "scopes run their own bodies while the adaptation manager at socket://" + manager
					+ " is out of reach", explain( e ) );
			}
			Answer answer = new Answer( asked, verdicts );
			ANSWERS.put( topic, answer );
			return answer;
		}
	}

	/** Where state lasts, a process that dies is started again, and a session should not turn out otherwise for that. */
	private static boolean mayBeRestarting() {
		if( awaySince == 0 ) {
			awaySince = Threads.now();
		}
		if( !Journal.lasts() || Threads.now() - awaySince > TIME_TO_RESTART ) {
			return false;
		}
		Threads.sleep( 100 );
		return true;
	}

	private static Value pose( Question question, List< Object > topic ) {
		Value request = Settings.request();
		request.setFirstChild( "traced", question.traced() );
		question.participants().forEach( role -> request.getChildren( "participant" ).add( Value.create( role ) ) );
		for( String name : question.properties().keys() ) {
			request.getFirstChild( "N" ).getChildren( name ).add( Boxes.box( question.properties().get( name ) ) );
		}
		for( int i = 3 + question.properties().size(); i < topic.size(); i += 2 ) {
			request.getFirstChild( "vars" ).getChildren( (String) topic.get( i ) ).add( Boxes.box( topic.get( i + 1 ) ) );
			request.getFirstChild( "told" ).setFirstChild( (String) topic.get( i ), true );
		}
		Library.rules().forEach( rule -> request.getFirstChild( "has" ).setFirstChild( rule, true ) );
		return request;
	}

	/** Has every role of the rule load its code, so that it runs in all or in none. Gives why not, or {@code null}. */
	private static String prepare( Verdict verdict, Question question ) {
		for( Object named : verdict.roles() ) {
			String role = (String) named, supporter = verdict.supporters().get( role );
			try {
				if( role.equals( question.participants().get( 0 ) ) ) {
					Library.load( verdict.rule(), role );
				} else {
					Library.loadIn( supporter != null ? supporter : question.peers().get( role ), verdict.rule(), role,
						supporter != null );
				}
			} catch( FaultException e ) {
				if( supporter != null && e.faultName().equals( "Refused" ) ) {
					return supporterIsAway( supporter, e );
				}
				Console.warn( "the scope at " + question.place() + " runs its own body, because " + role
					+ " cannot load the rule at " + verdict.place(), explain( e ) );
				return "load";
			} catch( IOException e ) {
				// A participant that is away asks for the code when it is back, or else ends the run.
				if( supporter != null ) {
					return mayBeRestarting() ? prepare( verdict, question ) : supporterIsAway( supporter, e );
				}
			}
		}
		return null;
	}

	private static String supporterIsAway( String supporter, Exception trouble ) {
		Console.warn( "rules that need the role supporter at socket://" + Link.address( supporter )
			+ " do not fit while it is out of reach", explain( trouble ) );
		return "supporter";
	}

	private static String explain( Exception trouble ) {
		return trouble instanceof IOException e ? Connection.explain( e ) : ((FaultException) trouble).value().strValue();
	}
}
