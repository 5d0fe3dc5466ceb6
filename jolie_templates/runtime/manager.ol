// The adaptation manager: it keeps the order of the rule files, and finds the first rule that fits a scope.
//
// Each `slot` of its store is one file, in the order in which they are tried. It has the file's `name`, and either
// or both of:
//   server    an adaptation server: its `id`, its `address`, the `boot` of its process, and its `book`
//   added     the book that `aiocj rules add` gave, with its code and its source; it hides the server's
// A book describes the rules of a file; docs/architecture.md has its fields.

from .dialer import DialerInterface
from .java import Clock, Files, Interpreter, Semaphores
from .launcher import LauncherInterface

interface ManagerInterface {
	RequestResponse:
		// From coordinators.
		choose throws Refused,
		report throws Refused,
		// From servers. The answer is false if the book has to be sent along.
		register throws Refused Failed,
		// From `aiocj rules`.
		addRules throws Refused Failed,
		removeRules throws Refused Failed,
		listRules throws Refused,
		ping throws Refused
}

service Manager( settings: undefined ) {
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
		interfaces: ManagerInterface
	}

	include "admit.iol"
	include "dialing.iol"
	include "store.iol"
	include "slots.iol"
	include "matching.iol"

	init {
		install( Refused => nullProcess, Failed => nullProcess )
		Launcher.location = settings.launcher
		global.secret = settings.secret
		global.protocol = settings.options.protocol
		global.environment = settings.address.AIOCJ_ENVIRONMENT
		storeName = "rules.json"
		openStore
		embedDialer
		restoreSlots
		undef( next )
		undef( book )
		undef( settings )
	}

	main {
		[ choose( request )( answer ) {
			admit
			awaitBuiltServers
			synchronized( store ) { findRules }
		} ]

		// Counts the `uses` of rules, and answers with those that the coordinator `has` and that are `gone`.
		[ report( request )( answer ) {
			admit
			synchronized( store ) {
				foreach( name : request.uses ) {
					if( global.known.( name ) ) global.uses.( name ) += request.uses.( name )
				}
				foreach( name : request.has ) {
					if( !global.known.( name ) ) answer.gone.( name ) = true
				}
			}
		} ]

		[ register( request )( known ) {
			admit
			synchronized( store ) { registerServer }
		} ]

		// All the books or none.
		[ addRules( request )() {
			admit
			synchronized( store ) {
				install( Failed => synchronized( store ) { index } )
				next << global.store
				for( b = 0, b < #request.book, b++ ) {
					undef( book )
					book << request.book[ b ]
					addBook
				}
				commit
				index
			}
			outlastAnswers
		} ]

		[ removeRules( request )( found ) {
			admit
			synchronized( store ) { removeFile }
			outlastAnswers
		} ]

		[ listRules( request )( answer ) {
			admit
			synchronized( store ) { describeSlots }
		} ]

		[ ping( request )() { admit } ]
	}
}
