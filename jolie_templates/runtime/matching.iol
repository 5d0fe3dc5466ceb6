// How the manager finds the rules that fit a scope.
//
// Its answer is a `verdict` for each rule up to the first that fits for certain: one with new roles may yet find
// its role supporter down. A verdict has the rule's `place`, and either the `reason` why it does not fit (told
// only for a trace) or what the coordinator needs to run it.

// The first entry waits for the servers that were built with the program, for 8 s at most.
define awaitBuiltServers {
	for( waiting = !global.waited, waiting, nullProcess ) {
		now = getCurrentTimeMillis@Clock()
		if( !is_defined( global.deadline ) ) global.deadline = now + 8000
		waiting = false
		foreach( id : global.awaited ) waiting = now < global.deadline
		if( waiting ) sleep@Clock( 20 )()
	}
	global.waited = true
}

define warn {
	answer.warning[ #answer.warning ] << warning { cause = cause }
}

define readEnvironment {
	environment = "up"
	scope( reading ) {
		install( Unreachable =>
			environment = "down"
			warning = "rules that read the environment do not fit while it is out of reach at " + global.environment
			cause = reading.Unreachable
			warn
		)
		dial@Dialer( { location = global.environment operation = "list" patient = true message.secret = global.secret } )( reply )
		for( i = 0, i < #reply.variable, i++ ) facts.E.( reply.variable[ i ].name ) = reply.variable[ i ].value
	}
}

// Sets `reason` if the roles of rule `r` do not suit the scope.
define checkRoles {
	for( i = 0, i < #book.rule[ r ].role, i++ ) {
		if( bool( book.rule[ r ].role[ i ].isNew ) == bool( takesPart.( book.rule[ r ].role[ i ].name ) ) ) reason = "roles"
	}
}

define fetchCode {
	if( origin == "added" ) {
		verdict.code.part << book.rule[ r ].part
	} else {
		undef( call )
		call << { operation = "code" message.position = r }
		askServer
		verdict.code << reply
	}
	verdict.code = true
}

define judgeRule {
	undef( reason )
	undef( verdict )
	verdict.place = book.rule[ r ].place
	checkRoles
	if( !is_defined( reason ) && book.rule[ r ].readsEnvironment && environment == "down" ) reason = "environment"
	if( !is_defined( reason ) && !verdicts.holds.( r ) ) reason = "condition"
	if( reason == "condition" && verdicts.faults.( r ) ) {
		warning = verdict.place + ": the rule's condition faulted, so it counts as false"
		cause = "division by zero (ArithmeticException)"
		warn
	}
	if( !is_defined( reason ) ) {
		verdict << { name = book.rule[ r ].name role << book.rule[ r ].role closing << book.rule[ r ].closing }
		verdict.opener = book.rule[ r ].opener
		if( !request.has.( verdict.name ) ) fetchCode
		settled = !book.rule[ r ].bringsRoles
		answer.verdict[ #answer.verdict ] << verdict
	} else if( request.traced ) {
		verdict.reason = reason
		answer.verdict[ #answer.verdict ] << verdict
	}
}

define judgeBook {
	if( book.readsEnvironment && !is_defined( environment ) ) readEnvironment
	if( origin == "added" ) {
		Conditions.location = global.conditions.( book.id )
		judge@Conditions( facts )( verdicts )
	} else {
		undef( call )
		call << { operation = "judge" message << facts }
		askServer
		undef( verdicts )
		verdicts << reply
	}
	for( r = 0, r < #book.rule && !settled, r++ ) {
		if( request.traced || verdicts.holds.( r ) || verdicts.faults.( r ) ) judgeRule
	}
}

define findRules {
	foreach( name : global.watched ) {
		if( !request.told.( name ) ) answer.needs.( name ) = true
	}
	facts << { N << request.N vars << request.vars }
	for( i = 0, i < #request.participant, i++ ) takesPart.( request.participant[ i ] ) = true
	book -> global.store.slot[ s ].( origin ).book
	for( s = 0, s < #global.store.slot && !settled && !is_defined( answer.needs ), s++ ) {
		findOrigin
		scope( asking ) {
			install( Unreachable =>
				warning = "the rules of " + global.store.slot[ s ].name + " are left out while their server is out of reach"
				cause = asking.Unreachable
				warn
			)
			if( is_defined( origin ) ) judgeBook
			else if( global.awaited.( "" + global.store.slot[ s ].server.id ) ) throw( Unreachable, "it has not registered" )
		}
	}
}
