// The sub-services of this process, each embedded when it is first needed and then reused.
//
// global.rules.RULE    a rule's description, as the manager gave it, with the text of each `part`
// global.parts.NAME    an embedded part: its `location`, its `port` in the owner, and its `rule`
//
// And in the tree that the terminal lends:
// parts.NAME           the location of a part that is at hand, which anyone may call without a lock
// running.SESSION      the rule, if any, of each session of a part; the session itself writes it

// Embeds the part `name` of `rule`, or of the program if that is void. Call it with the lock `parts`.
define embedPart {
	if( rule != "" && is_defined( global.rules.( rule ) ) ) global.rules.( rule ).unused = 0
	if( !is_defined( global.parts.( name ) ) ) {
		cause = global.rules.( rule ).unloadable.( name )
		if( cause != "" ) throw( Unloadable, cause )
		scope( embedding ) {
			install( default =>
				cause = "Jolie cannot load " + name + ": " + embedding.( embedding.default )
				// Each attempt would leave an interpreter behind.
				if( rule != "" && is_defined( code ) ) global.rules.( rule ).unloadable.( name ) = cause
				throw( Unloadable, cause )
			)
			undef( code )
			if( rule != "" ) {
				for( p = 0, is_defined( global.rules.( rule ).part[ p ].name ), p++ ) {
					if( rule + "." + global.rules.( rule ).part[ p ].name == name ) code = global.rules.( rule ).part[ p ].text
				}
			} else {
				code = readFile@Files( { filename = global.folder + "/scopes/" + entry.unit + ".ol" } )
			}
			if( !is_defined( code ) ) throw( Missing, "its code is not here" )
			loadEmbeddedService@Owner( { code = code } )( Part.location )
			// Jolie may lose a message that comes just as a service starts. The dialer sends it again.
			dial@Dialer( {
				location = Part.location
				operation = "bind"
				message << { secret = global.secret terminal = Terminal.location }
			} )()
		}
		// The owner copies a variable for each of its ports with every message, so the names are reused.
		for( port = 0, global.portTaken.( port ), port++ ) nullProcess
		global.portTaken.( port ) = true
		setOutputPort@Owner( { name = "Part" + port location = Part.location } )()
		setRedirection@Owner( { inputPortName = "Port" resourceName = name outputPortName = "Part" + port } )()
		global.parts.( name ) << true { location = Part.location port = port rule = rule }
	}
	global.host.shared.parts.( name ) = global.parts.( name ).location
}

define stopPart {
	removeRedirection@Owner( { inputPortName = "Port" resourceName = name } )()
	callExit@Owner( global.parts.( name ).location )()
	undef( global.portTaken.( global.parts.( name ).port ) )
	undef( global.parts.( name ) )
}

// Jolie reads its table of redirections with no lock, and loses a message that arrives while the table grows.
// So it grows now, to hold 192.
define makeRoomForRedirections {
	for( i = 0, i < 97, i++ ) {
		setRedirection@Owner( { inputPortName = "Port" resourceName = "spare" + i outputPortName = "Scopes" } )()
	}
	for( i = 0, i < 97, i++ ) removeRedirection@Owner( { inputPortName = "Port" resourceName = "spare" + i } )()
}

define findPart {
	name = entry.unit + "." + self
	rule = entry.rule
	Part.location = global.host.shared.parts.( name )
	if( Part.location == "" ) {
		scope( loading ) {
			install( Unloadable => fail@Terminal( { by = me place = entry.place cause = loading.Unloadable } )() )
			synchronized( parts ) {
				embedPart
				Part.location = global.parts.( name ).location
			}
		}
	}
	entry.secret = global.secret
	entry.me = me
}

// Starts a session of this role's part, which waits for `run`.
define openPart {
	if( me == entry.id + "." + self ) global.host.shared.states.( me ) << { role = self party = entry.party vars = "" }
	findPart
	open@Part( entry )( opening )
	if( is_defined( entry.opening ) ) entry.opening = opening
}

define forgetGuest {
	if( me == entry.id + "." + self ) undef( global.host.shared.states.( me ) )
}

define runPart {
	if( is_defined( entry.role.( self ) ) ) {
		scope( running ) {
			install( Stopped => forgetGuest; throw( Stopped ) ) // a role supporter outlives the run
			findPart
			run@Part( entry )()
		}
		forgetGuest
	}
}
