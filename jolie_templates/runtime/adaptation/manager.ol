// The adaptation manager: it finds the rules that fit a scope, among those of its catalogue and of the servers.
// It holds no lock, so a server or an environment that hangs delays only the questions that need it.

from time import Time
from aiocj.adaptation.catalogue import Catalogue
from aiocj.adaptation.catalogue_interface import Additions, BuiltServers, Listing, Report, Withdrawn
from aiocj.adaptation.environment import EnvironmentInterface
from aiocj.adaptation.rules import Closing, Code, HolderInterface, RegistryInterface, Role
from aiocj.adaptation.system import Credentials, ProcessInterface

/// What a coordinator says of one entry into a scope.
type Question {
	secret?: any
	participant*: string
	N?: undefined
	vars?: undefined
	told?: undefined //< a child for each variable that `vars` stands for, set or not
	has?: undefined //< a child for each rule whose code the coordinator has
	traced?: bool
}

/// Either the variables that it `needs` to be told, or the verdicts, up to the first rule that fits for certain.
type Answer {
	needs?: undefined
	warning*: string { cause: any }
	verdict*: PassedOver | Fitting
}

/// Told only for a trace.
type PassedOver {
	place: string
	reason: string
}

/// The coordinator may yet pass it over: for its `percent` or `since`, or because a role supporter is down.
type Fitting {
	place: string
	name: string
	role*: Role
	closing?: Closing
	percent?: double
	since?: long
	code?: Code
}

type Removal {
	secret?: any
	name: string
}

interface ManagerInterface {
	RequestResponse:
		// From coordinators.
		choose( Question )( Answer ) throws Refused( string ),
		report( Report )( Withdrawn ) throws Refused( string ),
		// From `aiocj rules`. It adds all the files or none, and answers with their number.
		addRules( Additions )( int ) throws Refused( string ) Failed( string ),
		removeRules( Removal )( bool ) throws Refused( string ) Failed( string ),
		listRules( Credentials )( Listing ) throws Refused( string ),
		ping( Credentials )( void ) throws Refused( string )
}

constants { OutOfReach = " are left out while their server is out of reach" }

service Manager( built: BuiltServers ) {
	execution: concurrent

	embed Time as Time
	embed Catalogue( built ) as Catalogue

	outputPort Process { location: "aiocj:middleware.OwnProcess" interfaces: ProcessInterface }
	outputPort Environment { location: "aiocj:middleware.Peers" interfaces: EnvironmentInterface }
	outputPort Server { location: "aiocj:middleware.Peers" interfaces: HolderInterface }

	inputPort Port {
		location: "aiocj:AIOCJ_MANAGER"
		protocol: sodep
		interfaces: ManagerInterface, RegistryInterface
	}

	define admit {
		admit@Process( { secret = request.secret } )()
	}

	define warn {
		answer.warning[ #answer.warning ] << warning { cause = cause }
	}

	// It is read once for a question, and only if a file needs it.
	define readEnvironment {
		environment = "up"
		scope( reading ) {
			install( default =>
				environment = "down"
				warning = "rules that read the environment do not fit while it is out of reach at " + environmentAddress
				cause = reading.( reading.default )
				warn
			)
			list@Environment( { peer << environmentAddress { mayBeStarting = true } } )( variables )
			for( variable in variables.variable ) facts.E.( variable.name ) = variable.value
		}
	}

	define judgeFile {
		if( file.readsEnvironment && !is_defined( environment ) ) readEnvironment
		if( is_defined( file.address ) ) {
			judge@Server( { peer = file.address, id = file.id, facts << facts } )( file.judgement )
		} else {
			judge@Catalogue( { id = file.id, facts << facts } )( file.judgement )
		}
		file.isJudged = true
	}

	// Sets `reason` if the rule does not fit.
	define findReason {
		undef( reason )
		if( !file.judgement.holds.( rule.position ) ) reason = "condition"
		if( rule.readsEnvironment && environment == "down" ) reason = "environment"
		for( role in rule.role ) {
			if( role.isNew == is_defined( takesPart.( role.name ) ) ) reason = "roles"
		}
		if( reason == "condition" && is_defined( file.judgement.faults.( rule.position ) ) ) {
			warning = rule.place + ": the rule's condition faulted, so it counts as false"
			cause = file.judgement.faults.( rule.position )
			warn
		}
	}

	define describeFitting {
		verdict << { name = rule.name, role << rule.role }
		if( is_defined( rule.closing ) ) verdict.closing << rule.closing
		if( is_defined( file.percent ) ) verdict.percent = file.percent
		if( is_defined( file.since ) ) verdict.since = file.since
		if( !is_defined( request.has.( rule.name ) ) ) {
			if( is_defined( file.address ) ) {
				code@Server( { peer = file.address, id = file.id, position = rule.position } )( verdict.code )
			} else {
				code@Catalogue( { id = file.id, position = rule.position } )( verdict.code )
			}
		}
		isSettled = !is_defined( file.percent ) && !is_defined( file.since )
		for( role in rule.role ) if( role.isNew ) isSettled = false
	}

	define tryRule {
		undef( verdict )
		verdict.place = rule.place
		findReason
		if( is_defined( reason ) ) verdict.reason = reason else describeFitting
		if( request.traced || !is_defined( reason ) ) answer.verdict[ #answer.verdict ] << verdict
	}

	// Only a trace needs the rules whose conditions are false.
	define tryGroup {
		if( !file.isJudged ) judgeFile
		if( request.traced || is_defined( file.judgement.holds ) || is_defined( file.judgement.faults ) ) {
			undef( selection )
			selection << { id = file.id, priority = group.priority }
			if( !request.traced ) selection.judgement << file.judgement
			select@Catalogue( selection )( selected )
			for( r = 0, r < #selected.rule && !isSettled, r++ ) tryRule
		}
	}

	// Sets `isStale` if a file was withdrawn or replaced meanwhile.
	define tryRules {
		group -> catalogue.group[ g ]
		file -> catalogue.file[ f ]
		rule -> selected.rule[ r ]
		for( g = 0, g < #catalogue.group && !isSettled && !isStale, g++ ) {
			f = group.file
			scope( asking ) {
				install(
					Gone => isStale = true,
					default =>
						file.isLeftOut = true
						cause = asking.( asking.default )
						warning = if( is_defined( file.address ) ) "the rules of " + file.name + OutOfReach
							else "the rules of " + file.name + " are left out, since their conditions failed"
						warn
				)
				if( !file.isLeftOut ) tryGroup
			}
		}
		cause = "it has not registered"
		for( a = 0, a < #catalogue.absent, a++ ) {
			warning = "the rules of " + catalogue.absent[ a ] + OutOfReach
			warn
		}
	}

	define answerQuestion {
		// The first entry waits for the servers that were built with the program.
		inForce@Catalogue()( catalogue )
		while( catalogue.isStarting ) {
			sleep@Time( 20 )()
			inForce@Catalogue()( catalogue )
		}
		foreach( name : catalogue.watched ) {
			if( !is_defined( request.told.( name ) ) ) answer.needs.( name ) = true
		}
		if( !is_defined( answer.needs ) ) tryRules
	}

	// Sets `isUp` to whether the `server` answers at its address.
	define checkServer {
		isUp = true
		scope( checking ) {
			install( default => isUp = false )
			judge@Server( { peer = server.address, id = server.id } )()
		}
	}

	// A coordinator may reuse an answer for 200 ms. After this, none has one from before the change.
	define outlastAnswers {
		sleep@Time( 220 )()
	}

	init {
		address@Process( "aiocj:AIOCJ_ENVIRONMENT" )( environmentAddress )
		awaitUp@Process( Catalogue.location )()
	}

	main {
		[ choose( request )( answer ) {
			admit
			facts << { N << request.N, vars << request.vars }
			for( participant in request.participant ) takesPart.( participant ) = true
			answerQuestion
			while( isStale ) {
				isStale = false
				undef( answer )
				undef( environment )
				undef( facts.E )
				answerQuestion
			}
		} ]

		[ report( request )( answer ) {
			admit
			count@Catalogue( request )( answer )
		} ]

		// A second server of the same rules stands by for as long as the first is up.
		[ register( request )( known ) {
			admit
			if( request.protocol != protocol@Process() ) {
				throw( Failed, "they were built by versions of aiocj that cannot talk to each other" )
			}
			enrol@Catalogue( { registration << request } )( outcome )
			if( is_defined( outcome.rival ) ) {
				server << { id = request.id, address = outcome.rival }
				checkServer
				if( !isUp ) enrol@Catalogue( { registration << request, succeeded = server.address } )( outcome )
			}
			known = outcome.known || is_defined( outcome.rival )
		} ]

		[ addRules( request )( count ) {
			admit
			add@Catalogue( request )()
			count = #request.file
			outlastAnswers
		} ]

		[ removeRules( request )( found ) {
			admit
			remove@Catalogue( request.name )( found )
			outlastAnswers
		} ]

		[ listRules( request )( listing ) {
			admit
			list@Catalogue()( listing )
			for( server in listing.file ) {
				if( is_defined( server.address ) ) {
					checkServer
					if( isUp ) server.state = "up"
				}
			}
		} ]

		[ ping( request )() { admit } ]
	}
}
