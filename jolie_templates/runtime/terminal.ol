// What a role's code needs from outside the choreography: its user, included functions, and a way to fail.
// Under `aiocj run` all of it goes to that command's console. No port leads here from outside the process.
//
// In each request, `by` names the state of the role that makes it, and `place` is the FILE:LINE of the step.

from .java import Clock, Interpreter, Reflection, Semaphores, Strings

interface TerminalInterface {
	RequestResponse:
		show throws Stopped,
		ask throws Stopped,
		call throws Stopped,
		fail throws Stopped, // a fault in a step
		broken throws Stopped, // a connection to another role broke
		pause,
		trace,
		warn,
		note,
		report, // why the run failed
		finished,
		lend throws shared
}

// It is `given` the process's `settings`, and `ready`.
service Terminal( given: undefined ) {
	execution: concurrent

	embed Clock as Clock
	embed Interpreter as Interpreter
	embed Reflection as Reflection
	embed Semaphores as Semaphores
	embed Strings as Strings

	outputPort Files { RequestResponse: readFile }
	outputPort Launcher { RequestResponse: print, say }
	outputPort Self { OneWay: attend }
	outputPort Party { RequestResponse: fail, broken }
	outputPort Included {}
	outputPort Console { RequestResponse: hello, attend, show, ask, call, route, trace, warn, report, finished }

	inputPort Calls {
		location: "local"
		interfaces: TerminalInterface
		OneWay: attend, ready
		RequestResponse: typed
	}

	define toConsole {
		Console.location = global.console
		Console.protocol = "sodep"
		request.secret = global.shared.secret
	}

	define identify {
		request.role = global.shared.states.( request.by ).role
	}

	// A role of the program tells its own party. A new role tells that of the role that called for it.
	define toParty {
		if( is_defined( global.shared.party ) ) {
			Party.location = global.shared.party
		} else {
			Party.location = global.shared.states.( request.by ).party + "/!/party"
			Party.protocol = "sodep"
		}
	}

	define stop {
		toParty
		scope( telling ) {
			install( default => nullProcess ) // the run is over already
			fail@Party( { secret = global.shared.secret role = request.role place = request.place cause = cause } )()
		}
		throw( Stopped )
	}

	define dropByteOrderMark {
		if( text instanceof string ) text = replaceAll@Strings( text { regex = "^\\x{FEFF}" replacement = "" } )
	}

	// The file is read anew each time, so answers may be added to it during the run.
	define readFromFile {
		if( !is_defined( global.files ) ) { // not at the start, which it would slow by a tenth of a second
			global.files = loadEmbeddedService@Interpreter( { type = "Java" filepath = "joliex.io.FileService" } )
		}
		Files.location = global.files
		scope( reading ) {
			install( FileNotFound IOException => cause = "cannot read " + global.answers + ", which AIOCJ_INPUT names"; stop )
			text = readFile@Files( { filename = global.answers } ) + "."
			dropByteOrderMark
			split@Strings( text { regex = "\\r\\n|\\r|\\n" } )( lines )
		}
		last = #lines.result - 1
		if( global.answered < last ) {
			answer = lines.result[ global.answered++ ]
		} else if( global.answered == last && lines.result[ last ] != "." ) {
			match@Strings( lines.result[ global.answered++ ] { regex = "(?s)(.*)\\." } )( parts )
			answer = parts.group[ 1 ]
		}
	}

	define readFromKeyboard {
		if( !global.listening ) {
			global.listening = true
			loadEmbeddedService@Interpreter( {
				filepath = global.runtime + "keyboard.ol"
				params.location = getLocalLocation@Interpreter()
			} )()
		}
		if( !global.ended ) {
			release@Semaphores( { name = "wanted" } )()
			acquire@Semaphores( { name = "typed" } )()
			text = global.line
			dropByteOrderMark
			answer = text
			global.ended = !( answer instanceof string )
		}
	}

	include "calls.iol"
	include "knocking.iol"
	include "ready.iol"

	init {
		install( Stopped => nullProcess, shared => nullProcess )
		settings << given.settings
		if( is_defined( settings.launcher ) ) Launcher.location = settings.launcher
		global.shared.secret = settings.secret
		global.shared.terminal = getLocalLocation@Interpreter()
		global.shared.traced = false
		global.shared.answers = 0
		global.shared.places = ""
		global.name = settings.options.name
		global.answers = getenv@Interpreter( "AIOCJ_INPUT" )
		global.answered = 0
		global.runtime = settings.runtime
		global.localhost = getenv@Interpreter( "AIOCJ_LOCALHOST" )
		if( is_defined( settings.console ) ) {
			global.console = settings.console
			Self.location = global.shared.terminal
		}
		sayWhenReady
		undef( given )
		undef( settings )
	}

	main {
		[ ready( request ) ] {
			serviceName = "Terminal"
			sayReady
			if( isFirstKnock && is_defined( global.console ) ) attend@Self()
		}

		// A fault is the one message that Jolie does not copy, so this lends the tree itself. It is how a role,
		// its scopes and the rules that replace them, each an interpreter of its own, have one set of variables.
		[ lend()() {
			if( is_defined( global.console ) && !global.greeted ) {
				toConsole
				scope( greeting ) {
					install( default =>
						if( is_defined( Launcher.location ) ) say@Launcher( "cannot reach aiocj at " + global.console + "\n" )()
						halt@Interpreter( { status = 1 } )()
					)
					hello@Console( request )( welcome )
				}
				global.shared.traced = welcome.traced
				for( name in welcome.function ) global.standsIn.( name ) = true
				global.relays = welcome.relays
				global.greeted = true
			}
			throw( shared, global.shared )
		} ]

		// The console answers only to ask where each role is. If it goes away, so do we.
		[ attend() ] {
			install( default => halt@Interpreter( { status = 1 } )() )
			toConsole
			while( true ) {
				attend@Console( request )()
				request.places << global.shared.places
				request.answering = true
			}
		}

		[ show( request )() {
			identify
			request.text = "" + request.value
			if( is_defined( global.console ) ) {
				undef( request.value )
				toConsole
				show@Console( request )()
			} else {
				print@Launcher( request.role + ": " + request.text )()
			}
		} ]

		[ ask( request )( answer ) {
			identify
			request.prompt = "" + request.prompt
			if( is_defined( global.console ) ) {
				toConsole
				scope( asking ) {
					install( Failed => cause = asking.Failed; stop )
					ask@Console( request )( answer )
				}
			} else {
				synchronized( user ) {
					say@Launcher( "[" + request.role + "] " + request.prompt + "\n" )()
					if( global.answers != "" ) readFromFile else readFromKeyboard
				}
				if( !( answer instanceof string ) ) {
					cause = "the input ended with no answer to \"" + request.prompt + "\""
					stop
				}
			}
			global.shared.answers++
		} ]

		[ typed( line )() {
			acquire@Semaphores( { name = "wanted" } )()
			global.line = line
			release@Semaphores( { name = "typed" } )()
		} ]

		[ call( request )( result ) {
			identify
			if( global.standsIn.( request.function ) ) {
				toConsole
				scope( calling ) {
					install( Failed => cause = calling.Failed; stop )
					call@Console( request )( result )
				}
			} else {
				callService
			}
		} ]

		[ fail( request )() {
			identify
			cause = request.cause
			stop
		} ]

		[ broken( request )() {
			toParty
			scope( telling ) {
				install( default => nullProcess )
				broken@Party( { secret = global.shared.secret } )()
			}
			throw( Stopped )
		} ]

		[ pause( milliseconds )() { sleep@Clock( milliseconds )() } ]

		[ trace( request )() {
			toConsole
			trace@Console( request )()
		} ]

		// Once for each text, whatever its `cause`.
		[ warn( text )() {
			synchronized( warnings ) {
				known = global.warned.( text )
				global.warned.( text ) = true
			}
			if( is_defined( text.cause ) ) text += ": " + text.cause
			if( !known && is_defined( global.console ) ) {
				toConsole
				request.text = text
				warn@Console( request )()
			} else if( !known ) {
				say@Launcher( global.name + ": warning: " + text + "\n" )()
			}
		} ]

		// Progress, which `aiocj run` reports for itself.
		[ note( text )() {
			if( !is_defined( global.console ) ) say@Launcher( global.name + ": " + text + "\n" )()
		} ]

		// Java takes a third of a second to end, which `aiocj run` need not wait for.
		[ finished( request )() {
			if( is_defined( global.console ) ) {
				install( default => nullProcess )
				toConsole
				finished@Console( request )()
			}
		} ]

		[ report( request )() {
			if( is_defined( global.console ) ) {
				install( default => nullProcess )
				toConsole
				report@Console( request )()
			} else {
				say@Launcher( global.name + ": error: " + request.text + "\n" )()
			}
		} ]
	}
}
