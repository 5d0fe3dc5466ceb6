// The environment: the variables that rules read as `E.name`. Their values are strings.

from time import Time
from aiocj.adaptation.system import ProcessInterface, StoreInterface

type Variable {
	name: any
	value: any
}

type Variables { variable*: Variable }

/// Users' own services call these, so a request may hold more than is read. Each has the `secret`.
interface EnvironmentInterface {
	RequestResponse:
		/// The request's root is the name. The answer is void if it is not set.
		get( undefined )( any ) throws Refused( string ),
		list( undefined )( Variables ) throws Refused( string ) Unreachable( string ),
		/// Takes Variables, and sets them all in one step.
		set( undefined )( void ) throws Refused( string ) Failed( string ),
		/// Takes a `name`, and answers whether it was set.
		unset( undefined )( bool ) throws Refused( string ) Failed( string ),
		ping( undefined )( void ) throws Refused( string )
}

service Environment {
	execution: concurrent

	embed Time as Time

	outputPort Process { location: "aiocj:middleware.OwnProcess" interfaces: ProcessInterface }
	outputPort Store { location: "aiocj:middleware.Store" interfaces: StoreInterface }

	inputPort Port {
		location: "aiocj:AIOCJ_ENVIRONMENT"
		protocol: sodep
		interfaces: EnvironmentInterface
	}

	define admit {
		admit@Process( { secret = request.secret } )()
	}

	// Sets `at` to the position of `name` among the variables of `store`, or to their end.
	define find {
		for( at = 0, at < #store.variable && store.variable[ at ].name != name, at++ ) nullProcess
	}

	define commit {
		save@Store( { name = "variables.json", content << store } )()
		undef( global.store )
		global.store << store
	}

	// A coordinator may reuse the manager's answer for 200 ms. After this, none has one from before the change.
	define outlastAnswers {
		sleep@Time( 220 )()
	}

	init {
		protocol@Process()() // from its first call on, a signal ends the process at once
		load@Store( { name = "variables.json" } )( global.store )
	}

	main {
		[ get( request )( value ) {
			admit
			synchronized( store ) { store << global.store }
			name = "" + request
			find
			value = store.variable[ at ].value
		} ]

		[ list( request )( answer ) {
			admit
			synchronized( store ) {
				for( variable in global.store.variable ) {
					answer.variable[ #answer.variable ] << { name = variable.name, value = variable.value }
				}
			}
		} ]

		[ set( request )() {
			admit
			synchronized( store ) {
				store << global.store
				for( variable in request.variable ) {
					name = "" + variable.name
					find
					store.variable[ at ] << { name = name, value = "" + variable.value }
				}
				commit
			}
			outlastAnswers
		} ]

		[ unset( request )( found ) {
			admit
			synchronized( store ) {
				store << global.store
				name = "" + request.name
				find
				found = at < #store.variable
				if( found ) {
					undef( store.variable[ at ] )
					commit
				}
			}
			outlastAnswers
		} ]

		[ ping( request )() { admit } ]
	}
}
