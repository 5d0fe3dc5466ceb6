// How the manager's list of rule files changes. All of this runs with the lock `store`.

// Sends `call` to the server of slot `s`, and sets `reply`.
define askServer {
	call.location = global.store.slot[ s ].server.address
	call.message.secret = global.secret
	call.message.id = global.store.slot[ s ].server.id
	dial@Dialer( call )( reply )
}

// Sets `origin` to the child of slot `s` whose book counts, or to void if it has none.
define findOrigin {
	undef( origin )
	if( is_defined( global.store.slot[ s ].added.book.id ) ) origin = "added"
	else if( is_defined( global.store.slot[ s ].server.book.id ) ) origin = "server"
	if( is_defined( origin ) && global.store.slot[ s ].( origin ).book.protocol != global.protocol ) undef( origin )
}

// Derives from the store what `choose` looks up, and stops the conditions of books that have left it.
define index {
	undef( global.known )
	undef( global.watched )
	undef( wanted )
	for( s = 0, s < #global.store.slot, s++ ) {
		findOrigin
		if( is_defined( origin ) ) {
			book -> global.store.slot[ s ].( origin ).book
			wanted.( book.id ) = origin == "added"
			for( i = 0, is_defined( book.rule[ i ].name ), i++ ) global.known.( book.rule[ i ].name ) = true
			for( i = 0, is_defined( book.variable[ i ] ), i++ ) global.watched.( book.variable[ i ] ) = true
			undef( book )
		}
	}
	foreach( id : global.conditions ) {
		if( !wanted.( id ) ) {
			callExit@Interpreter( global.conditions.( id ) )()
			undef( global.conditions.( id ) )
		}
	}
	foreach( name : global.uses ) {
		if( !global.known.( name ) ) undef( global.uses.( name ) )
	}
}

define embedConditions {
	if( book.protocol != global.protocol ) {
		throw( Failed, book.file + " was compiled by a version of aiocj that cannot talk to this deployment" )
	}
	if( !is_defined( global.conditions.( book.id ) ) ) {
		scope( embedding ) {
			install( default => throw( Failed, "Jolie cannot load the conditions of " + book.file ) )
			embedded = loadEmbeddedService@Interpreter( { code = book.conditions } )
			dial@Dialer( { location = embedded operation = "judge" } )() // it sends again what is lost: see knocking.iol
			global.conditions.( book.id ) = embedded
			undef( embedded )
		}
	}
}

// `dismissed` has the `boot` and the `id` of each server that was removed. Sets `d` to where `token` is among them.
define findDismissal {
	for( d = 0, d < #global.store.dismissed && global.store.dismissed[ d ] != token, d++ ) nullProcess
	dismissed = d < #global.store.dismissed
}

define placeBuiltServer {
	at = #next.slot
	name = settings.options.server[ b ].name
	for( s = 0, s < #global.store.slot && at == #next.slot, s++ ) {
		another = is_defined( global.store.slot[ s ].server.id ) && global.store.slot[ s ].server.id != token
		if( global.store.slot[ s ].name == name && ( global.store.slot[ s ].built || !another ) && !placed.( s ) ) {
			placed.( s ) = true
			next.slot[ at ] << global.store.slot[ s ]
		}
	}
	next.slot[ at ] << { name = name built = true server.id = token }
	if( !is_defined( next.slot[ at ].added.book.id ) ) global.awaited.( token ) = true
}

// The servers built with the program come first, in their order. Those of an earlier build are forgotten.
// One that was removed has lost that place: if it has come back, it stays where it then registered.
define restoreSlots {
	next.version = global.store.version
	for( i = 0, is_defined( global.store.dismissed[ i ] ), i++ ) next.dismissed[ i ] = global.store.dismissed[ i ]
	for( b = 0, b < #settings.options.server, b++ ) {
		token = settings.options.server[ b ].id
		findDismissal
		if( !dismissed ) placeBuiltServer
		for( s = 0, dismissed && s < #global.store.slot, s++ ) {
			if( global.store.slot[ s ].server.id == token ) global.awaited.( token ) = true
		}
	}
	for( s = 0, s < #global.store.slot, s++ ) {
		if( !placed.( s ) && global.store.slot[ s ].built ) {
			undef( global.store.slot[ s ].built )
			undef( global.store.slot[ s ].server )
			placed.( s ) = !is_defined( global.store.slot[ s ].added.book.id )
		}
		if( !placed.( s ) ) next.slot[ #next.slot ] << global.store.slot[ s ]
	}
	undef( placed )
	undef( global.store )
	global.store << next
	for( s = 0, s < #next.slot, s++ ) {
		if( is_defined( next.slot[ s ].added.book.id ) ) {
			undef( book )
			book << next.slot[ s ].added.book
			scope( restoring ) {
				install( Failed => say@Launcher( "warning: " + restoring.Failed + "; add the file again\n" )() )
				embedConditions
			}
		}
	}
	undef( book )
	index
}

define addBook {
	embedConditions
	for( s = 0, s < #next.slot && next.slot[ s ].name != book.file, s++ ) nullProcess
	next.slot[ s ].name = book.file
	undef( next.slot[ s ].added )
	next.slot[ s ].added.book << book
	undef( book )
}

// A server that is removed keeps running, and keeps registering. It is heard again once it has been restarted.
define removeFile {
	found = false
	next << global.store
	for( s = #next.slot - 1, s >= 0, s-- ) {
		if( next.slot[ s ].name == request.name ) {
			found = true
			if( is_defined( next.slot[ s ].server.boot ) ) next.dismissed[ #next.dismissed ] = next.slot[ s ].server.boot
			if( next.slot[ s ].built ) next.dismissed[ #next.dismissed ] = next.slot[ s ].server.id
			undef( global.awaited.( "" + next.slot[ s ].server.id ) )
			undef( next.slot[ s ] )
		}
	}
	while( #next.dismissed > 1000 ) { undef( next.dismissed[ 0 ] ) }
	commit
	index
}

// Sets `s` to the slot of a server with the same rules; or else to that of its file, if the same address served it or
// if it was built with the program and has had no server yet; or else to the end.
define findServerSlot {
	for( s = 0, s < #global.store.slot && global.store.slot[ s ].server.id != request.id, s++ ) nullProcess
	for( i = 0, i < #global.store.slot && s == #global.store.slot, i++ ) {
		vacant = global.store.slot[ i ].built && !is_defined( global.store.slot[ i ].server.boot )
		if( global.store.slot[ i ].name == request.book.file
			&& ( vacant || global.store.slot[ i ].server.address == request.address ) ) s = i
	}
}

// Sets `up` to whether the server of slot `s` answers.
define checkServer {
	up = is_defined( global.store.slot[ s ].server.boot )
	scope( checking ) {
		install( Unreachable => up = false )
		undef( call )
		call.operation = "judge"
		if( up ) askServer
	}
}

define registerServer {
	token = request.boot
	findDismissal
	findServerSlot
	known = dismissed || global.store.slot[ s ].server.boot == request.boot
	if( !known && global.store.slot[ s ].server.id == request.id && global.store.slot[ s ].server.address != request.address ) {
		checkServer
		known = up // a second server of the same rules stands by
	}
	if( !known && is_defined( request.book.id ) ) {
		if( request.book.protocol != global.protocol ) {
			throw( Failed, "they were built by versions of aiocj that cannot talk to each other" )
		}
		next << global.store
		undef( global.awaited.( "" + next.slot[ s ].server.id ) )
		undef( next.slot[ s ].server )
		next.slot[ s ].name = request.book.file
		next.slot[ s ].server << { id = request.id address = request.address boot = request.boot book << request.book }
		commit
		index
		known = true
	}
	if( known ) undef( global.awaited.( request.id ) )
}

define describeSlots {
	for( s = 0, s < #global.store.slot, s++ ) {
		undef( file )
		file.name = global.store.slot[ s ].name
		findOrigin
		if( origin == "added" ) {
			file.state = "added"
		} else if( is_defined( global.store.slot[ s ].added.book.id ) ) {
			file.state = "outdated"
		} else {
			checkServer
			file.state = if( up ) "up" else "down"
			file.address = global.store.slot[ s ].server.address
		}
		for( r = 0, is_defined( origin ) && is_defined( global.store.slot[ s ].( origin ).book.rule[ r ].name ), r++ ) {
			rule -> global.store.slot[ s ].( origin ).book.rule[ r ]
			file.rule[ r ] << { place = rule.place condition = rule.condition uses = global.uses.( rule.name ) + 0L }
		}
		answer.file[ s ] << file
	}
}
