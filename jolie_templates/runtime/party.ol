// Keeps the roles of one run together. They meet at the starter before the first step and after the last, beat
// to it in between, and end as one if any of them fails. Other roles reach it through the redirection `party`.

from .java import Clock, Interpreter, Semaphores
from .terminal import TerminalInterface

interface PartyInterface {
	RequestResponse:
		// From this process.
		begin throws Refused,
		end throws Refused,
		fail throws Refused,
		broken throws Refused,
		// From itself, to start each of these in the background.
		ready throws Refused,
		sayWhoIsMissing throws Refused,
		sendBeats throws Refused,
		sweep throws Refused,
		watch throws Refused,
		// From the others. Every version must understand `meet`, so that versions can refuse each other.
		meet throws Refused Mismatch,
		started throws Refused,
		beat throws Refused Mismatch,
		finished throws Refused Mismatch,
		gone throws Refused,
		abort throws Refused,
		ping throws Refused
}

// It is `given` the process's `settings`, its `terminal`, and `ready`.
service Party( given: undefined ) {
	execution: concurrent

	embed Clock as Clock
	embed Interpreter as Interpreter
	embed Semaphores as Semaphores

	outputPort Terminal { interfaces: TerminalInterface }
	outputPort Other {
		protocol: sodep
		interfaces: PartyInterface
	}
	outputPort Self { interfaces: PartyInterface }
	outputPort Sweeper { RequestResponse: sweep }

	inputPort Calls {
		location: "local"
		interfaces: PartyInterface
	}

	include "admit.iol"
	include "knocking.iol"
	include "ready.iol"
	include "sweeping.iol"

	// Only the first failure that a role learns of is told: the others follow from it.
	define claimFailure {
		synchronized( failure ) {
			late = global.failed
			global.failed = true
		}
		if( late ) linkIn( never )
	}

	// Everyone hears `failure.text` before this role goes, so that nobody takes its going for the cause.
	define failRun {
		claimFailure
		report@Terminal( failure )();
		{
			sleep@Clock( 1000 )()
			halt@Interpreter( { status = 1 } )()
		|
			spawn( i over #global.other ) in ignored {
				if( !lost.( global.other[ i ] ) ) {
					Other.location = global.address.( global.other[ i ] )
					abort@Other( { secret = global.secret text = failure.text } )()
				}
			}
			halt@Interpreter( { status = 1 } )()
		}
	}

	// A role that fails says why within moments. If none does, see who no longer answers.
	define findLostRole {
		sleep@Clock( 700 )();
		{
			spawn( i over #global.other ) in ignored {
				role = global.other[ i ]
				Other.location = global.address.( role )
				scope( probing ) {
					install( IOException =>
						lost.( role ) = true
						failure.text = "role " + role + " was lost: it no longer answers at " + global.home.( role )
						failRun
					)
					ping@Other( { secret = global.secret } )()
				}
			}
		|
			sleep@Clock( global.silence )()
			failure.text = "role " + global.self + " lost its connection to another role"
			failRun
		}
	}

	// A starter that has been started anew must not answer for the one that was lost.
	define admitMember {
		admit
		if( !global.started ) throw( Mismatch, "this " + global.self + " belongs to another run" )
	}

	define finish {
		finished@Terminal( { role = global.self } )()
		halt@Interpreter( { status = 0 } )()
	}

	define listMissing {
		missing = ""
		for( i = 0, i < #global.other, i++ ) {
			if( !is_defined( global.met.( global.other[ i ] ) ) ) {
				missing += ( if( missing == "" ) "" else ", " ) + global.other[ i ]
			}
		}
	}

	define noteArrival {
		synchronized( meeting ) {
			known = global.met.( request.role )
			if( global.started && known != request.boot ) {
				throw( Mismatch, "the run has already started, with another " + request.role )
			}
			global.met.( request.role ) = request.boot
			listMissing
			global.missing = missing
		}
		if( known == "" ) release@Semaphores( { name = "met" } )()
	}

	define waitForAll {
		listMissing
		global.missing = missing
		if( #global.other > 0 ) acquire@Semaphores( { name = "met" permits = #global.other } )()
		global.started = true
		release@Semaphores( { name = "started" } )()
	}

	define introduce {
		greeting << { secret = global.secret role = global.self program = global.program protocol = global.protocol }
		greeting.boot = getCurrentTimeMillis@Clock()
	}

	// A role of another program may take itself for the starter too, and so never call.
	define callOnMissing {
		introduce
		for( i = 0, i < #global.other && !global.started, i++ ) {
			Other.location = global.address.( global.other[ i ] )
			scope( calling ) {
				install( Mismatch => failure.text = calling.Mismatch; failRun, default => nullProcess )
				if( !is_defined( global.met.( global.other[ i ] ) ) ) meet@Other( greeting )()
			}
		}
	}

	define joinStarter {
		global.missing = global.starter + " at " + global.home.( global.starter )
		Other.location = global.address.( global.starter )
		introduce
		for( pause = 10, !global.started, pause += 2 ) {
			scope( meeting ) {
				install(
					Refused Mismatch =>
						failure.text = global.starter + " refused " + global.self + ": " + meeting.( meeting.default )
						report@Terminal( failure )()
						halt@Interpreter( { status = 1 } )(),
					default => sleep@Clock( if( pause < 250 ) pause else 250 )()
				)
				meet@Other( greeting )( missing )
				if( missing != "" ) global.missing = missing
				started@Other( { secret = global.secret } )()
				global.started = true
			}
		}
	}

	init {
		install(
			Refused => nullProcess,
			Mismatch => if( is_defined( failure.text ) && !global.started ) {
				sleep@Clock( 300 )() // for the refusal to go out
				failRun
			}
		)
		settings << given.settings
		Terminal.location = given.terminal
		getLocalLocation@Interpreter()( Self.location )
		global.secret = settings.secret
		global.silence = settings.silence
		if( !is_defined( settings.launcher ) ) global.unswept = settings.folder
		global.self = settings.options.name
		global.starter = settings.options.starter
		global.program = settings.options.program
		global.protocol = settings.options.protocol
		foreach( role : settings.options.role ) {
			global.home.( role ) = settings.address.( "AIOCJ_ROLE_" + role )
			global.address.( role ) = global.home.( role ) + "/!/party"
			if( role != global.self ) global.other[ #global.other ] = role
		}
		undef( role )
		sayWhenReady
		undef( given )
		undef( settings )
	}

	main {
		[ ready( request )() { admit } ] { serviceName = "Party"; sayReady }

		[ begin( request )() {
			admit
			sayWhoIsMissing@Self( request )()
			if( global.self == global.starter ) {
				waitForAll
				for( i = 0, i < #global.other, i++ ) global.quiet.( global.other[ i ] ) = 0
			} else {
				joinStarter
				global.quiet.( global.starter ) = 0
				sendBeats@Self( request )()
			}
			watch@Self( request )()
			if( is_defined( global.unswept ) ) sweep@Self( request )()
		} ]

		[ end( request )() {
			admit
			if( global.self != global.starter ) {
				Other.location = global.address.( global.starter )
				scope( parting ) {
					install( IOException Mismatch => findLostRole )
					finished@Other( request )()
				}
				claimFailure
				scope( leaving ) {
					install( IOException => nullProcess ) // the starter goes as soon as it has heard the last of these
					gone@Other( request )()
				}
				finish
			} else if( #global.other > 0 ) {
				acquire@Semaphores( { name = "finished" permits = #global.other } )()
				release@Semaphores( { name = "over" permits = #global.other } )()
				acquire@Semaphores( { name = "gone" permits = #global.other } )()
			}
			claimFailure
			finish
		} ]

		[ sayWhoIsMissing( request )() { admit } ] {
			sleep@Clock( 1000 )()
			while( !global.started ) {
				if( said != global.missing ) note@Terminal( "waiting for " + global.missing )()
				said = global.missing
				if( global.self == global.starter ) callOnMissing
				sleep@Clock( 1000 )()
			}
		}

		[ meet( request )( missing ) {
			admit
			if( request.protocol != global.protocol ) {
				why = "were built by versions of aiocj that cannot talk to each other; rebuild both with one version"
			} else if( request.program != global.program ) {
				why = "were built from different programs; rebuild both from the same source"
			}
			if( is_defined( why ) ) {
				failure.text = "roles " + request.role + " and " + global.self + " " + why
				throw( Mismatch, failure.text )
			}
			if( global.self == global.starter ) noteArrival
		} ]

		[ started( request )() {
			admit
			acquire@Semaphores( { name = "started" } )()
			release@Semaphores( { name = "started" } )()
		} ]

		[ finished( request )() {
			admitMember
			release@Semaphores( { name = "finished" } )()
			acquire@Semaphores( { name = "over" } )()
		} ]

		[ gone( request )() { admit } ] { release@Semaphores( { name = "gone" } )() }

		[ sendBeats( request )() { admit } ] {
			Other.location = global.address.( global.starter )
			request.role = global.self
			while( true ) {
				scope( beating ) {
					install( default => nullProcess )
					beat@Other( request )()
					global.quiet.( global.starter ) = 0
				}
				sleep@Clock( global.silence / 16 )()
			}
		}

		[ beat( request )() {
			admitMember
			if( is_defined( global.quiet.( request.role ) ) ) global.quiet.( request.role ) = 0
		} ]

		// A tick counts for a second at most, so that time that this process spent suspended is nobody's silence.
		[ watch( request )() { admit } ] {
			before = getCurrentTimeMillis@Clock()
			while( true ) {
				sleep@Clock( 250 )()
				now = getCurrentTimeMillis@Clock()
				tick = if( now < before || now - before > 1000 ) 250 else now - before
				before = now
				foreach( role : global.quiet ) {
					global.quiet.( role ) += tick
					if( global.quiet.( role ) > global.silence ) {
						lost.( role ) = true
						failure.text = "role " + role + " was lost: it has been silent for "
							+ ( global.silence / 1000.0 ) + " s"
						failRun
					}
				}
			}
		}

		[ sweep( request )() { admit } ] {
			folder = global.unswept
			keepSweeping
		}

		[ fail( request )() {
			admit
			failure << { role = request.role place = request.place cause = request.cause }
			failure.text = request.place + ": " + request.role + " failed: " + request.cause
			failRun
		} ]

		[ broken( request )() {
			admit
			findLostRole
		} ]

		[ abort( request )() { admit } ] {
			claimFailure
			report@Terminal( { text = request.text } )()
			halt@Interpreter( { status = 1 } )()
		}

		[ ping( request )() { admit } ]
	}
}
