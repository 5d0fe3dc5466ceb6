// An adaptation server: it holds the rules of one file, and keeps itself registered with the manager.
//
// Beside it are rules.json, which describes the rules; conditions.ol, which judges them; and their code.

from .dialer import DialerInterface
from .java import Clock, Files, Interpreter, Semaphores
from .launcher import LauncherInterface

interface ServerInterface {
	RequestResponse:
		judge throws Refused Moved, // which conditions hold
		code throws Refused Moved, // the parts of the rule at `position`
		ping throws Refused
}

service Server( settings: undefined ) {
	execution: concurrent

	embed Clock as Clock
	embed Files as Files
	embed Interpreter as Interpreter
	embed Semaphores as Semaphores

	outputPort Launcher { interfaces: LauncherInterface }
	outputPort Dialer { interfaces: DialerInterface }
	outputPort Conditions { RequestResponse: judge }

	inputPort Port {
		location: settings.listen
		protocol: sodep
		interfaces: ServerInterface
	}

	inputPort Calls {
		location: "local"
		OneWay: register
	}

	include "admit.iol"
	include "dialing.iol"
	include "knocking.iol"

	// The manager may remember another server at this address.
	define admitManager {
		admit
		if( request.id != global.book.id ) throw( Moved, "another server has taken its address" )
	}

	define readRules {
		folder = settings.folder + "/" + settings.options.folder
		scope( reading ) {
			install( default => quit@Launcher( "cannot load the rules in " + folder + ": " + reading.( reading.default ) )() )
			global.book << readFile@Files( { filename = folder + "/rules.json" format = "json" } )
			for( r = 0, r < #global.book.rule, r++ ) {
				for( p = 0, p < #global.book.rule[ r ].part, p++ ) {
					name = global.book.rule[ r ].part[ p ].name
					global.code[ r ].part[ p ].name = name
					global.code[ r ].part[ p ].text = readFile@Files( {
						filename = folder + "/rule" + ( r + 1 ) + "/" + name + ".ol"
					} )
				}
				undef( global.book.rule[ r ].part )
			}
			code = readFile@Files( { filename = folder + "/conditions.ol" } )
			loadEmbeddedService@Interpreter( { code = code } )( Conditions.location )
			undef( code )
		}
	}

	init {
		install( Refused => nullProcess, Moved => nullProcess )
		Launcher.location = settings.launcher
		global.secret = settings.secret
		readRules
		embedDialer
		knock.operation = "register"
		knock.message << {
			location = settings.address.AIOCJ_MANAGER
			operation = "register"
			message << { secret = global.secret id = global.book.id address = settings.listen boot = new }
		}
		keepKnocking
		undef( settings )
	}

	main {
		[ judge( request )( verdicts ) {
			admitManager
			judge@Conditions( request )( verdicts )
		} ]

		[ code( request )( code ) {
			admitManager
			code << global.code[ request.position ]
		} ]

		// Repeated for ever, so that a manager may start later, or start again.
		[ register( call ) ] {
			hearKnock
			for( pause = 20, isFirstKnock, pause = if( pause < 500 ) pause + 20 else 500 ) {
				scope( registering ) {
					install( Unreachable =>
						if( is_defined( registering.Unreachable.answered ) ) {
							quit@Launcher( "the adaptation manager refused this server: " + registering.Unreachable )()
						}
						if( pause == 300 ) {
							say@Launcher( global.book.file + ": waiting for the adaptation manager at " + call.location + "\n" )()
						}
					)
					undef( call.message.book )
					if( !dial@Dialer( call ) ) {
						call.message.book << global.book
						dial@Dialer( call )()
					}
					pause = 500
				}
				sleep@Clock( pause )()
			}
		}

		[ ping( request )() { admit } ]
	}
}
