// The environment: the variables that rules read as `E.name`. Their values are strings.

from .java import Clock, Files
from .launcher import LauncherInterface

interface EnvironmentInterface {
	RequestResponse:
		get throws Refused, // the request's root is the name; the answer is void if it is not set
		list throws Refused, // answers with each `variable`'s `name` and `value`
		set throws Refused Failed, // takes the same
		unset throws Refused Failed, // takes a `name`, and answers whether it was set
		ping throws Refused
}

service Environment( settings: undefined ) {
	execution: concurrent

	embed Clock as Clock
	embed Files as Files

	outputPort Launcher { interfaces: LauncherInterface }

	inputPort Port {
		location: settings.listen
		protocol: sodep
		interfaces: EnvironmentInterface
	}

	include "admit.iol"
	include "store.iol"

	// Sets `at` to the position of `name` among the variables of `next`, or to their end.
	define find {
		for( at = 0, at < #next.variable && next.variable[ at ].name != name, at++ ) nullProcess
	}

	init {
		install( Refused => nullProcess, Failed => nullProcess )
		Launcher.location = settings.launcher
		global.secret = settings.secret
		storeName = "variables.json"
		openStore
		undef( settings )
	}

	main {
		[ get( request )( value ) {
			admit
			synchronized( store ) { next << global.store }
			name = "" + request
			find
			value = next.variable[ at ].value
		} ]

		[ list( request )( answer ) {
			admit
			synchronized( store ) { answer.variable << global.store.variable }
		} ]

		[ set( request )() {
			admit
			synchronized( store ) {
				next << global.store
				for( i = 0, i < #request.variable, i++ ) {
					name = "" + request.variable[ i ].name
					find
					next.variable[ at ] << { name = name value = "" + request.variable[ i ].value }
				}
				commit
			}
			outlastAnswers
		} ]

		[ unset( request )( found ) {
			admit
			synchronized( store ) {
				next << global.store
				name = "" + request.name
				find
				found = at < #next.variable
				undef( next.variable[ at ] )
				if( #next.variable == 0 ) undef( next.variable )
				commit
			}
			outlastAnswers
		} ]

		[ ping( request )() { admit } ]
	}
}
