// Calls middleware without ever waiting long for it. It is embedded with a response timeout of 1.5 s.
//
// A call that times out is tried again as long as the service answers a ping, since it may itself be waiting for
// another. One that answers nothing is not called again until a ping, sent in the background, gets through.

from .java import Clock, Interpreter, Reflection

interface DialerInterface {
	// The request has a `location`, an `operation` and a `message`. With `once`, the message is not sent twice.
	// With `patient`, a service that has never answered is taken to be starting, for the first 8 s of calls.
	RequestResponse: dial throws Unreachable
}

service Dialer( given: undefined ) {
	execution: concurrent

	embed Clock as Clock
	embed Interpreter as Interpreter
	embed Reflection as Reflection

	outputPort Remote { protocol: sodep }
	outputPort Fresh { protocol: sodep { keepAlive = false } }
	outputPort Self {
		RequestResponse: attempt
		OneWay: probe
	}

	inputPort Calls {
		location: "local"
		interfaces: DialerInterface
		RequestResponse: attempt
		OneWay: probe, ready
	}

	include "knocking.iol"
	include "ready.iol"

	// The timeout on this local call also bounds what Jolie's does not: looking the host up, and connecting.
	define try {
		scope( trying ) {
			install( default =>
				undef( outcome )
				outcome.fault = "Timeout"
				global.waryUntil = getCurrentTimeMillis@Clock() + 1200000
			)
			attempt@Self( call )( outcome )
		}
	}

	define tryPing {
		undef( call )
		call << { location = request.location operation = "ping" message.secret = request.message.secret }
		try
	}

	define giveUp {
		synchronized( silence ) {
			known = global.silent.( request.location )
			global.silent.( request.location ) = true
		}
		if( !known ) probe@Self( request )
		throw( Unreachable, "it does not answer" )
	}

	init {
		install( Unreachable => nullProcess )
		getLocalLocation@Interpreter()( Self.location )
		sayWhenReady
		undef( given )
	}

	main {
		[ ready( request ) ] { serviceName = "Dialer"; sayReady }

		[ dial( request )( reply ) {
			for( tries = 0, !done, tries++ ) {
				if( global.silent.( request.location ) ) throw( Unreachable, "it does not answer" )
				starting = false
				if( request.patient && !global.answered.( request.location ) ) {
					if( !is_defined( global.deadline ) ) global.deadline = getCurrentTimeMillis@Clock() + 8000
					starting = getCurrentTimeMillis@Clock() < global.deadline
				}
				undef( call )
				call << request
				try
				if( !is_defined( outcome.fault ) ) {
					if( request.patient ) global.answered.( request.location ) = true
					reply << outcome.reply
					done = true
				} else if( outcome.fault != "Timeout" && outcome.fault != "IOException" ) {
					throw( Unreachable, ( "" + outcome.cause ) { answered = outcome.fault != "Refused" } )
				} else if( starting ) {
					tries = 0
					sleep@Clock( 50 )()
				} else if( outcome.fault == "IOException" ) {
					throw( Unreachable, "it is not running, or cannot be reached" )
				} else if( !global.silent.( request.location ) ) {
					tryPing
					if( outcome.fault == "Timeout" ) giveUp
					if( request.once || tries == 12 ) throw( Unreachable, "it does not answer" )
				}
			}
		} ]

		[ attempt( call )( outcome ) {
			// Closing a kept connection to a host that has vanished blocks its whole port, for up to 20 minutes.
			wary = is_defined( global.waryUntil ) && getCurrentTimeMillis@Clock() < global.waryUntil
			Remote.location = Fresh.location = call.location
			scope( calling ) {
				install( default =>
					outcome.fault = "" + calling.InvocationFault.name
					outcome.cause = calling.InvocationFault.data
					if( outcome.cause == "Channel timed out" || outcome.fault == "" ) outcome.fault = "Timeout"
				)
				invokeRRUnsafe@Reflection( {
					outputPort = if( wary ) "Fresh" else "Remote"
					operation = call.operation
					data << call.message
				} )( outcome.reply )
			}
		} ]

		[ probe( request ) ] {
			tryPing
			while( outcome.fault == "Timeout" ) { tryPing }
			undef( global.silent.( request.location ) )
		}
	}
}
