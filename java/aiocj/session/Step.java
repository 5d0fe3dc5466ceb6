package aiocj.session;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * What never changes about a step, read from a text such as {@code 5, line 7, on ping, to B, no receipt}.
 * {@code aiocj/role/steps.ol} lists the clauses.
 */
final class Step {
	private static final int MOST_KEPT = 10_000;
	private static final Map< String, Step > READ = new ConcurrentHashMap<>();
	/** Where a branch stands before its first step. */
	static final Step NONE = new Step( "0, line 0" );

	final int index, line;
	/** Its operation; that with its index, which no other interaction has; and what people are told that it is. */
	final String operation, channel, subject;
	final List< String > to, from, with;
	/** Each is {@code null} if the text has no such clause. */
	final String then, otherwise, closer;
	final boolean wantsReceipt, closes, ready, met, offer, locks, crowded;

	private Step( String text ) {
		String[] parts = text.split( ", " );
		Map< String, String > clauses = new HashMap<>();
		for( int i = 1; i < parts.length; i++ ) {
			String[] words = parts[ i ].split( " ", 2 );
			clauses.put( words[ 0 ], words[ words.length - 1 ] );
		}
		index = Integer.parseInt( parts[ 0 ] );
		line = Integer.parseInt( clauses.get( "line" ) );
		operation = clauses.getOrDefault( "on", "" );
		channel = operation + "." + index;
		subject = describe( operation );
		to = roles( clauses.get( "to" ) );
		from = roles( clauses.get( "from" ) );
		with = roles( clauses.get( "with" ) );
		then = clauses.get( "then" );
		otherwise = clauses.get( "otherwise" );
		closer = clauses.get( "closer" );
		wantsReceipt = !"receipt".equals( clauses.get( "no" ) );
		closes = clauses.containsKey( "closes" );
		ready = clauses.containsKey( "ready" );
		met = clauses.containsKey( "met" );
		offer = clauses.containsKey( "offer" );
		locks = clauses.containsKey( "locks" );
		crowded = clauses.containsKey( "crowded" );
	}

	static Step of( String text ) {
		Step step = READ.get( text );
		if( step == null ) {
			if( READ.size() >= MOST_KEPT ) {
				READ.clear(); // rules come and go
			}
			READ.put( text, step = new Step( text ) );
		}
		return step;
	}

	/** As in the paper, an auxiliary operation ends in a star. */
	boolean isAuxiliary() {
		return operation.endsWith( "*" );
	}

	private static List< String > roles( String names ) {
		return names == null ? List.of() : List.of( names.split( " " ) );
	}

	private static String describe( String operation ) {
		return switch( operation.endsWith( "*" ) ? operation : "" ) {
			case "" -> operation;
			case "cnd*" -> "the choice of a branch";
			case "wb*" -> "the loop's decision";
			case "we*" -> "the end of the loop's turn";
			case "te*" -> "the end of the try";
			default -> "the message that repair added";
		};
	}
}
