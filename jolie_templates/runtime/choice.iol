// How a coordinator decides what runs in a scope.
//
// The manager's answer holds for 200 ms from the moment it was asked, and the manager and the environment let
// that time pass before they confirm a change. So a run of entries costs one question, and yet every entry that
// follows a change sees it. A pause between entries, or an answer from a user, also makes the coordinator ask again.

define describeValue {
	if( is_string( value ) ) kind = "s"
	else if( is_int( value ) ) kind = "i"
	else if( is_bool( value ) ) kind = "b"
	else if( is_long( value ) ) kind = "l"
	else if( is_double( value ) ) kind = "d"
	else kind = "v"
	topic += global.token + kind + value
}

// Sets `question` to all that the choice can depend on, and `topic` to a text that is the same only if that is.
define poseQuestion {
	topic = "" + is_defined( request.within.party )
	for( i = 0, i < #request.participant, i++ ) topic += request.participant[ i ] + " "
	foreach( key : request.N ) {
		topic += global.token + "N." + key
		value = request.N.( key )
		describeValue
	}
	foreach( key : global.watched ) {
		topic += global.token + key
		value = global.host.shared.states.( me ).vars.( key )
		question.vars.( key ) = value
		question.told.( key ) = true
		describeValue
	}
}

// The manager lists the variables that conditions read, if the question lacked any.
define askManager {
	question << { secret = global.secret participant << request.participant N << request.N }
	question.traced = global.host.shared.traced
	synchronized( parts ) {
		foreach( key : global.rules ) question.has.( key ) = true
	}
	scope( asking ) {
		install( Unreachable =>
			undef( answer )
			warning = "scopes run their own bodies while the adaptation manager at " + global.manager + " is out of reach"
			warn@Terminal( warning { cause = asking.Unreachable } )()
		)
		call << { location = global.manager operation = "choose" patient = true }
		for( complete = false, !complete, complete = !is_defined( answer.needs ) ) {
			foreach( key : answer.needs ) global.watched.( key ) = true
			poseQuestion
			call.message << question
			dial@Dialer( call )( answer )
		}
	}
	for( i = 0, i < #answer.warning, i++ ) warn@Terminal( answer.warning[ i ] )()
	undef( answer.warning )
	synchronized( parts ) {
		for( i = 0, i < #answer.verdict, i++ ) {
			key = answer.verdict[ i ].name
			if( is_defined( answer.verdict[ i ].code ) && !is_defined( global.rules.( key ) ) ) {
				global.rules.( key ) << answer.verdict[ i ].code
			}
			undef( answer.verdict[ i ].code )
		}
	}
}

define recall {
	now = getCurrentTimeMillis@Clock()
	synchronized( memo ) {
		// An answer newer than this entry came while it waited for the lock, unless the clock was set back.
		if( now - global.memo.asked > 200 || now - global.memo.used > 30
			|| global.memo.answers != global.host.shared.answers
			|| now < global.memo.used && getCurrentTimeMillis@Clock() < global.memo.used ) {
			undef( global.memo )
		}
		poseQuestion
		if( is_defined( global.memo.topic.( topic ) ) ) {
			answer << global.memo.topic.( topic )
			if( now > global.memo.used ) global.memo.used = now
		} else {
			if( !is_defined( global.memo.asked ) ) {
				global.memo.answers = global.host.shared.answers
				global.memo.asked = getCurrentTimeMillis@Clock()
			}
			askManager
			global.memo.topic.( topic ) << answer
			global.memo.topic.( topic ) = true
			global.memo.used = getCurrentTimeMillis@Clock()
		}
		asked = global.memo.asked
	}
}

define castParticipant {
	if( is_defined( request.within.role.( role ) ) ) {
		entry.role.( role ) = request.within.role.( role )
		if( is_defined( request.within.role.( role ).state ) ) entry.role.( role ).state = request.within.role.( role ).state
	} else {
		entry.role.( role ) = global.host.shared.home.( role )
	}
}

// A role keeps a rule's code for longer than we rely on its word that it has it. That word counts only between
// roles of the program, which end together: a role supporter may restart, or outlive the process at an address.
define loadInParticipant {
	sameRun = me == self && !is_defined( entry.role.( role ).state )
	synchronized( sending ) {
		if( !sameRun || now - global.rules.( rule ).sent.( role + " " + entry.role.( role ) ) > 10000 ) {
			toOther
			order << { secret = global.secret self = role rule = rule }
			if( !load@Other( order ) ) {
				order.code << true { part << global.rules.( rule ).part }
				load@Other( order )()
				undef( order.code )
			}
			global.rules.( rule ).sent.( role + " " + entry.role.( role ) ) = now
		}
	}
}

// Asked on every entry, since the answer also shows that the supporter is there.
define loadInSupporter {
	undef( call )
	call << { location = entry.role.( role ) + "/!/scopes" operation = "load" }
	call.message << { secret = global.secret self = role rule = rule }
	call.patient = true
	if( !dial@Dialer( call ) ) {
		call.message.code << true { part << global.rules.( rule ).part }
		dial@Dialer( call )()
	}
}

// Makes every role of the rule `chosen` load its part, or sets `reason` to why one could not.
define prepareRule {
	rule = chosen.name
	scope( preparing ) {
		install( default =>
			if( preparing.default == "Unreachable" && !preparing.Unreachable.answered ) {
				reason = "supporter"
				warning = "rules that need the role supporter at " + entry.role.( role ) + " do not fit while it is out of reach"
			} else {
				reason = "load"
				warning = "the scope at " + request.place + " runs its own body, because " + role
					+ " cannot load the rule at " + chosen.place
			}
			warn@Terminal( warning { cause = preparing.( preparing.default ) } )()
		)
		for( r = 0, r < #chosen.role && !chosen.role[ r ].idle, r++ ) {
			role = chosen.role[ r ].name
			if( chosen.role[ r ].isNew ) {
				entry.guest[ #entry.guest ] = role
				entry.role.( role ) = if( chosen.role[ r ].at == "" ) global.supporter else chosen.role[ r ].at
				entry.role.( role ).state = entry.id + "." + role
				loadInSupporter
			} else if( role == self ) {
				castParticipant
				name = rule + "." + self
				synchronized( parts ) { embedPart }
			} else {
				castParticipant
				loadInParticipant
			}
			if( chosen.role[ r ].early ) entry.role.( role ).early = true
		}
	}
}

define enterRule {
	if( request.within.depth >= 100 ) {
		fail@Terminal( { by = me place = request.place cause = "replacements are nested more than 100 deep" } )()
	}
	entry.unit = entry.rule = chosen.name
	entry.depth = request.within.depth + 1
	opener = chosen.opener
	if( chosen.closing.receiver == self ) entry.closer = chosen.closing.sender
	if( is_defined( entry.guest ) && !is_defined( entry.party ) ) entry.party = global.host.shared.home.( self )
	synchronized( uses ) {
		first = !global.reportDue
		global.reportDue = true
		global.uses.( chosen.name ) += 1L
	}
	if( first ) reportSoon@Self( { secret = global.secret } )()
}

define enterBody {
	entry.unit = request.body
	entry.depth = request.within.depth + 0
	opener = request.opener
	if( is_defined( request.within.rule ) ) {
		entry.rule = request.within.rule
		entry.unit = entry.rule + "." + request.body
	}
	if( is_defined( request.closer ) ) entry.closer = request.closer
	for( i = 0, i < #request.participant, i++ ) {
		role = request.participant[ i ]
		castParticipant
	}
	for( i = 0, i < #request.early, i++ ) entry.role.( request.early[ i ] ).early = true
}

// Sets `chosen`, if a rule is ready to run, and `passed`, the rules before it.
define tryRules {
	for( v = 0, v < #answer.verdict && !is_defined( chosen.name ) && reason != "load", v++ ) {
		reason = answer.verdict[ v ].reason
		if( reason == "" ) {
			chosen << answer.verdict[ v ]
			prepareRule
		}
		if( reason != "" ) {
			passed[ #passed ] << { place = answer.verdict[ v ].place reason = reason }
			undef( chosen )
			undef( entry.role )
			undef( entry.guest )
		}
	}
}

// Where no new role is involved, a rule that is ready stays so for as long as the answer holds.
define rememberReady {
	synchronized( memo ) {
		if( global.memo.asked == asked ) {
			undef( global.memo.topic.( topic ) )
			undef( chosen.role )
			global.memo.topic.( topic ) << true { chosen << chosen cast << entry.role }
		}
	}
}

define decide {
	recall
	synchronized( ids ) { entry.id = global.token + "." + ++global.entries }
	entry.place = request.place
	if( is_defined( request.within.party ) ) entry.party = request.within.party
	if( is_defined( answer.chosen ) ) {
		chosen << answer.chosen
		entry.role << answer.cast
	} else if( is_defined( answer.verdict ) ) {
		tryRules
		if( is_defined( chosen.name ) && #passed == 0 && !is_defined( entry.guest ) && !is_defined( entry.party ) ) rememberReady
	}
	if( is_defined( chosen.name ) ) enterRule else enterBody
	// With a third participant, the message would reach a role that it is not for.
	if( opener == self && #request.participant == 2 ) entry.opening = true
}
