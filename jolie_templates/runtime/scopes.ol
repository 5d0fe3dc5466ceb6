// Enters scopes: chooses what runs in one, and runs each role's part of it as an embedded sub-service.
// Other roles reach it through the redirection `scopes`.
//
// An entry is the coordinator's decision, as it tells it to the participants:
//   id                 fresh for each entry; it correlates the messages of this one
//   unit               the code to run; role R's part is the sub-service `unit.R`
//   rule               the rule that holds that code, if any
//   depth              how many replacements the entry is inside
//   closer             the participant whose last message makes its acknowledgement needless, if any
//   opening            the code's first message, if it is from the coordinator and travels with the entry;
//                      it may be void, and `true` holds its place until the coordinator's part has given it
//   role.R             R's address, for each role that has a part
//   role.R.early       R's part is opened before anyone is told, since it may be asked before it asks
//   role.R.state       which state on the role supporter is R's, if R is a new role
//   guest              the new roles that this entry creates
//   party              the address of a role of the program, which new roles tell of their faults
// To `run` or `open` its part, a role adds the `secret`, its name as `self`, its state as `me`, and whether it `leads`.

from .dialer import DialerInterface
from .java import Clock, Files, Interpreter, Semaphores
from .terminal import TerminalInterface

interface ScopesInterface {
	RequestResponse:
		keepHouse throws Refused, // called once, by the service that embeds this one
		ready throws Refused,
		reportSoon throws Refused,
		choose throws Refused Stopped, // in the coordinator: decide, and make everyone ready
		run throws Refused Stopped, // run a part that is not at hand, or that has new roles beside it
		load throws Refused Unloadable, // from a coordinator: embed a part of a rule
		open throws Refused Stopped, // from a coordinator: open a part early
		leave throws Refused, // the role has ended
		ping throws Refused
}

// It is `given` the process's `settings`, its `terminal`, the interpreter that embeds it as `owner`, and `ready`.
service Scopes( given: undefined ) {
	execution: concurrent

	embed Clock as Clock
	embed Files as Files
	embed Interpreter as Interpreter
	embed Semaphores as Semaphores

	outputPort Terminal { interfaces: TerminalInterface }
	outputPort Dialer { interfaces: DialerInterface }
	// The interpreter that owns the port, and so the redirections.
	outputPort Owner { RequestResponse: callExit, loadEmbeddedService, removeRedirection, setOutputPort, setRedirection }
	outputPort Part { RequestResponse: open, run }
	outputPort Other { interfaces: ScopesInterface }
	outputPort Self { interfaces: ScopesInterface }

	inputPort Calls {
		location: "local"
		interfaces: ScopesInterface
	}

	define toOther {
		Other.location = entry.role.( role ) + "/!/scopes"
		Other.protocol = "sodep"
	}

	include "admit.iol"
	include "dialing.iol"
	include "knocking.iol"
	include "ready.iol"
	include "parts.iol"
	include "choice.iol"
	include "housekeeping.iol"

	// Sets `errand` to the entry as `role` is to have it.
	define sendOn {
		toOther
		errand << entry
		errand << { secret = global.secret self = role leads = false }
	}

	define loseRole {
		if( is_defined( entry.role.( role ).state ) ) {
			cause = "the new role " + role + " was lost, with its role supporter at " + entry.role.( role )
			fail@Terminal( { by = me place = entry.place cause = cause } )()
		}
		broken@Terminal( { by = me } )()
	}

	// While a call to a new role lasts, housekeeping checks that its supporter has not hung.
	define watchGuest {
		token = entry.id + "." + role
		global.guests.( token ) << { by = me place = entry.place role = role at = entry.role.( role ) }
	}

	define unwatchGuest {
		if( is_defined( token ) ) undef( global.guests.( token ) )
	}

	define openEarlyParts {
		foreach( role : entry.role ) {
			if( entry.role.( role ).early && role == self ) {
				openPart
			} else if( entry.role.( role ).early ) {
				sendOn
				if( is_defined( entry.role.( role ).state ) ) watchGuest
				scope( telling ) {
					install( IOException => unwatchGuest; loseRole, Stopped => unwatchGuest; throw( Stopped ) )
					open@Other( errand )()
				}
				unwatchGuest
			}
		}
	}

	define runGuests {
		spawn( i over #entry.guest ) in ignored {
			role = entry.guest[ i ]
			sendOn
			watchGuest
			scope( hosting ) {
				install( default => unwatchGuest; loseRole )
				run@Other( errand )()
			}
			unwatchGuest
		}
	}

	define unpack {
		request.secret = entry.secret
		admit
		self = entry.self
		me = if( is_defined( entry.role.( self ).state ) ) entry.role.( self ).state else self
	}

	define prepare {
		Waiting.location = given.ready
		acquire@Waiting( { name = "Terminal" } )()
		host -> global.host
		scope( host ) {
			install( shared => nullProcess )
			lend@Terminal()()
		}
		undef( host )
		global.host.shared.scopes = Self.location
		foreach( role : settings.options.role ) global.host.shared.home.( role ) = settings.address.( "AIOCJ_ROLE_" + role )
		undef( role )
		embedDialer
		makeRoomForRedirections
	}

	init {
		install( Refused => nullProcess, Stopped => nullProcess, Unloadable => nullProcess )
		settings << given.settings
		Terminal.location = given.terminal
		Owner.location = given.owner
		getLocalLocation@Interpreter()( Self.location )
		global.secret = settings.secret
		global.silence = settings.silence
		global.folder = settings.folder
		global.manager = settings.address.AIOCJ_MANAGER
		global.supporter = settings.address.AIOCJ_SUPPORTER
		global.entries = 0L
		global.token = new
		if( global.secret != "" ) prepare // otherwise the role is only here to call its launcher
		sayWhenReady
		undef( given )
		undef( settings )
	}

	main {
		[ ready( request )() { admit } ] { serviceName = "Scopes"; sayReady }

		// `within` is the entry that holds the scope; `body`, `early`, `opener` and `closer` describe the scope's own code.
		[ choose( request )( entry ) {
			admit
			self = request.participant[ 0 ]
			me = request.within.me
			decide
			if( global.host.shared.traced ) {
				trace@Terminal( {
					event = "scope"
					place = request.place
					participant << request.participant
					rule = chosen.place
					passed << passed
				} )()
			}
			openEarlyParts
			undef( entry.secret )
			undef( entry.me )
		} ]

		[ run( entry )() {
			unpack
			if( entry.leads && is_defined( entry.guest ) ) {
				{ runPart | runGuests }
			} else {
				runPart
			}
		} ]

		[ open( entry )() {
			unpack
			openPart
		} ]

		// The answer is false if the rule's code has to be sent along.
		[ load( request )( loaded ) {
			admit
			rule = request.rule
			synchronized( parts ) {
				if( is_defined( request.code ) && !is_defined( global.rules.( rule ) ) ) {
					global.rules.( rule ) << request.code
				}
				loaded = is_defined( global.rules.( rule ) )
				if( loaded ) {
					name = rule + "." + request.self
					embedPart
				}
			}
		} ]

		[ leave( request )() {
			admit
			report
		} ]

		[ reportSoon( request )() { admit } ] {
			sleep@Clock( 100 )()
			report
		}

		[ keepHouse( request )() { admit } ] {
			regular = true
			while( true ) {
				sleep@Clock( 900 )()
				checkOnGuests
				report
			}
		}

		[ ping( request )() { admit } ]
	}
}
