// The manager's catalogue: which rule files there are, in which order, and the conditions and code of those that
// were added. It serves one request at a time, and calls no other process, so it needs no lock and never waits long.
//
// Each `slot` of its store is one file. It has the file's `name`, and either or both of:
//   server    an adaptation server: its `id`, its `address`, and the `boot` of its process
//   added     what `aiocj rules add` gave, with its `percent` and `since`; it hides the server's
// Each of the two has its RuleFile under `book`, the name that version 1 of the store gave it.

from runtime import Runtime
from time import Time
from aiocj.adaptation.catalogue_interface import BuiltServers, CatalogueInterface
from aiocj.adaptation.rules import ConditionsInterface, HolderInterface
from aiocj.adaptation.system import ProcessInterface, StoreInterface

constants {
	TimeToStart = 8000,
	DismissalsKept = 1000
}

service Catalogue( built: BuiltServers ) {
	execution: sequential

	embed Runtime as Runtime
	embed Time as Time

	outputPort Process { location: "aiocj:middleware.OwnProcess" interfaces: ProcessInterface }
	outputPort Store { location: "aiocj:middleware.Store" interfaces: StoreInterface }
	outputPort Conditions { interfaces: ConditionsInterface }

	inputPort Port {
		location: "local"
		interfaces: CatalogueInterface, HolderInterface
	}

	// Sets `holder` to the child of slot `s` that counts, and `isInForce` to whether its `rules` can be used.
	define inspectSlot {
		holder = if( is_defined( slot.added.book.id ) ) "added" else "server"
		isInForce = is_defined( rules.id ) && rules.protocol == protocol
	}

	// Puts a group of file `f` after all those of its priority or a higher one, unless it is there already.
	define placeGroup {
		for( g = #groups, g > 0 && groups[ g - 1 ].priority < rule.priority, g-- ) nullProcess
		if( g == 0 || groups[ g - 1 ].file != f || groups[ g - 1 ].priority != rule.priority ) {
			for( later = #groups, later > g, later-- ) groups[ later ] << groups[ later - 1 ]
			groups[ g ] << { file = f, priority = rule.priority }
		}
	}

	define indexFile {
		f = #global.inForce.file
		global.inForce.file[ f ] << { name = slot.name, id = rules.id, readsEnvironment = rules.readsEnvironment }
		global.slotOf.( rules.id ).( holder ) = s
		if( holder == "server" ) global.inForce.file[ f ].address = slot.server.address
		if( is_defined( slot.added.percent ) ) global.inForce.file[ f ].percent = double( slot.added.percent )
		if( is_defined( slot.added.since ) ) global.inForce.file[ f ].since = long( slot.added.since )
		for( variable in rules.variable ) global.inForce.watched.( variable ) = true
		for( r = 0, r < #rules.rule, r++ ) {
			global.known.( rule.name ) = true
			placeGroup
		}
	}

	// Derives from the store all that is looked up, and drops what belongs to rules that have left it.
	define index {
		undef( global.inForce )
		undef( global.known )
		undef( global.slotOf )
		for( s = 0, s < #global.store.slot, s++ ) {
			inspectSlot
			if( isInForce ) {
				indexFile
			} else if( holder == "server" && is_defined( global.awaited.( slot.server.id ) ) ) {
				global.inForce.absent[ #global.inForce.absent ] = slot.name
			}
		}
		foreach( id : global.conditions ) {
			if( !is_defined( global.slotOf.( id ).added ) ) {
				callExit@Runtime( global.conditions.( id ) )()
				undef( global.conditions.( id ) )
			}
		}
		foreach( name : global.counts ) {
			if( !is_defined( global.known.( name ) ) ) undef( global.counts.( name ) )
		}
	}

	// From here on, a failure takes the store back to what it is now.
	define begin {
		before << global.store
		install( Failed =>
			undef( global.store )
			global.store << before
			index
			throw( Failed, change.Failed )
		)
	}

	define commit {
		save@Store( { name = "rules.json", content << global.store } )()
	}

	define embedConditions {
		if( rules.protocol != protocol ) {
			throw( Failed, rules.file + " was compiled by a version of aiocj that cannot talk to this deployment" )
		}
		if( !is_defined( global.conditions.( rules.id ) ) ) {
			scope( embedding ) {
				install( default => throw( Failed, "Jolie cannot load the conditions of " + rules.file ) )
				loadEmbeddedService@Runtime( { code = rules.conditions } )( location )
				awaitUp@Process( location )()
				global.conditions.( rules.id ) = location
			}
		}
	}

	// `dismissed` has the `boot` of each server that was removed, and the `id` of each built one.
	define checkDismissal {
		isDismissed = false
		for( dismissed in global.store.dismissed ) if( dismissed == token ) isDismissed = true
	}

	// Gives the built `server` the next slot, with whatever an `earlier` one had under its name.
	// It may have moved, so it has to register again.
	define placeBuiltServer {
		s = #global.store.slot
		for( e = 0, e < #earlier && s == #global.store.slot, e++ ) {
			isAnother = is_defined( earlier[ e ].server.id ) && earlier[ e ].server.id != server.id
			if( earlier[ e ].name == server.name && ( earlier[ e ].built || !isAnother ) ) {
				global.store.slot[ s ] << earlier[ e ]
				if( isAnother ) undef( slot.server )
				undef( earlier[ e ] )
			}
		}
		global.store.slot[ s ] << { name = server.name, built = true }
		slot.server.id = server.id
		undef( slot.server.address )
		undef( slot.server.book )
		if( !is_defined( slot.added.book.id ) ) global.awaited.( server.id ) = true
	}

	// The servers built with the program come first, in their order. Those of an earlier build are forgotten.
	// One that was removed has lost that place: if it has come back, it stays where it then registered.
	define restoreSlots {
		for( stored in global.store.slot ) earlier[ #earlier ] << stored
		undef( global.store.slot )
		for( server in built.server ) {
			token = server.id
			checkDismissal
			if( !isDismissed ) placeBuiltServer
			else for( stored in earlier ) if( stored.server.id == server.id ) global.awaited.( server.id ) = true
		}
		for( stored in earlier ) {
			if( stored.built ) {
				undef( stored.built )
				undef( stored.server )
			}
			if( is_defined( stored.added.book.id ) || is_defined( stored.server.id ) ) {
				global.store.slot[ #global.store.slot ] << stored
			}
		}
		undef( earlier )
	}

	// Sets `s` to the slot of a server with the same rules; or else to that of its file, if the same address served it,
	// or if it was built with the program and has had no server yet; or else to the end.
	define findServerSlot {
		found = #global.store.slot
		for( s = #global.store.slot - 1, s >= 0, s-- ) {
			isFree = slot.server.address == registration.address || slot.built && !is_defined( slot.server.address )
			if( isFree && slot.name == registration.rules.file ) found = s
		}
		for( s = 0, s < #global.store.slot && slot.server.id != registration.id, s++ ) nullProcess
		if( s == #global.store.slot ) s = found
	}

	define seatServer {
		awaited = "" + slot.server.id
		undef( slot.server )
		slot.name = registration.rules.file
		slot.server << { id = registration.id, address = registration.address, boot = registration.boot }
		slot.server.book << registration.rules
		commit
		undef( global.awaited.( awaited ) )
	}

	define addFile {
		for( s = 0, s < #global.store.slot && slot.name != file.rules.file, s++ ) nullProcess
		slot.name = file.rules.file
		undef( slot.added )
		slot.added.book << file.rules
		if( is_defined( file.percent ) ) slot.added.percent = file.percent
		if( is_defined( file.since ) ) slot.added.since = getCurrentTimeMillis@Time()
		holder = "added"
		embedConditions
	}

	// A server that is removed keeps running, and keeps registering. It is heard again once it has been restarted.
	define removeSlot {
		if( is_defined( slot.server.boot ) ) global.store.dismissed[ #global.store.dismissed ] = slot.server.boot
		if( slot.built ) global.store.dismissed[ #global.store.dismissed ] = slot.server.id
		while( #global.store.dismissed > DismissalsKept ) { undef( global.store.dismissed[ 0 ] ) }
		undef( global.awaited.( "" + slot.server.id ) )
		undef( global.store.slot[ s ] )
	}

	// Sets `isStarting` to whether a built server is still waited for. Until then, its rules are not known.
	define checkStart {
		isStarting = false
		foreach( id : global.awaited ) {
			getCurrentTimeMillis@Time()( now )
			if( !is_defined( global.firstAsked ) ) global.firstAsked = now
			isStarting = now < global.firstAsked + TimeToStart
		}
	}

	// Sets `s` to the slot whose `holder` has the file that the request names.
	define findFile {
		if( !is_defined( global.slotOf.( request.id ).( holder ) ) ) throw( Gone )
		s = global.slotOf.( request.id ).( holder )
	}

	define selectRule {
		chosen -> selected.rule[ c ]
		c = #selected.rule
		chosen << { position = r, name = rule.name, place = rule.place, readsEnvironment = rule.readsEnvironment }
		chosen.role << rule.role
		if( is_defined( rule.closing.sender ) ) chosen.closing << rule.closing
	}

	define describeSlot {
		file -> listing.file[ s ]
		inspectSlot
		file << { name = slot.name, state = "down" }
		if( holder == "added" ) {
			file << { state = if( isInForce ) "added" else "outdated", origin = rules.origin, source = rules.source }
			if( is_defined( slot.added.percent ) ) file.percent = double( slot.added.percent )
			if( is_defined( slot.added.since ) ) file.since = long( slot.added.since )
		} else if( isInForce ) {
			file << { id = slot.server.id, address = slot.server.address }
		}
		for( r = 0, isInForce && r < #rules.rule, r++ ) {
			file.rule[ r ] << { place = rule.place, condition = rule.condition, priority = rule.priority }
			file.rule[ r ].uses = long( global.counts.( rule.name ).uses )
			file.rule[ r ].failures = long( global.counts.( rule.name ).failures )
		}
	}

	init {
		slot -> global.store.slot[ s ]
		rules -> global.store.slot[ s ].( holder ).book
		rule -> global.store.slot[ s ].( holder ).book.rule[ r ]
		groups -> global.inForce.group
		protocol@Process()( protocol )
		load@Store( { name = "rules.json" } )( global.store )
		restoreSlots
		holder = "added"
		for( s = 0, s < #global.store.slot, s++ ) {
			scope( restoring ) {
				install( Failed =>
					say@Process( "warning: " + restoring.Failed + ", so it is out of force; see `aiocj rules recompile`" )()
				)
				if( is_defined( rules.id ) ) embedConditions
			}
		}
		index
		// The caller still gets the fault. Left unhandled, it would make Jolie 1.13 start two waiting requests at once.
		install( default => nullProcess )
	}

	main {
		[ inForce()( answer ) {
			answer << global.inForce
			checkStart
			answer.isStarting = isStarting
		} ]

		[ select( request )( selected ) {
			holder = if( is_defined( global.slotOf.( request.id ).added ) ) "added" else "server"
			findFile
			for( r = 0, r < #rules.rule, r++ ) {
				isWanted = !is_defined( request.judgement )
					|| is_defined( request.judgement.holds.( r ) ) || is_defined( request.judgement.faults.( r ) )
				if( isWanted && rule.priority == request.priority ) selectRule
			}
		} ]

		[ judge( request )( judgement ) {
			holder = "added"
			findFile
			Conditions.location = global.conditions.( request.id )
			judge@Conditions( request.facts )( judgement )
		} ]

		[ code( request )( code ) {
			holder = "added"
			findFile
			r = request.position
			code.service << rule.service
		} ]

		[ add( request )() {
			scope( change ) {
				begin
				for( file in request.file ) addFile
				commit
			}
			index
		} ]

		[ remove( name )( found ) {
			scope( change ) {
				begin
				for( s = #global.store.slot - 1, s >= 0, s-- ) if( slot.name == name ) removeSlot
				found = #global.store.slot < #before.slot
				if( found ) commit
			}
			index
		} ]

		[ enrol( request )( answer ) {
			registration -> request.registration
			token = registration.boot
			checkDismissal
			findServerSlot
			isSame = s < #global.store.slot && slot.server.id == registration.id && is_defined( slot.server.address )
			answer.known = isDismissed || isSame && slot.server.boot == registration.boot
			if( answer.known ) {
				undef( global.awaited.( registration.id ) )
			} else if( isSame && slot.server.address != registration.address && slot.server.address != request.succeeded ) {
				answer.rival = slot.server.address
			} else if( is_defined( registration.rules.id ) ) {
				scope( change ) {
					begin
					seatServer
				}
				index
				answer.known = true
			}
		} ]

		[ count( report )( answer ) {
			foreach( name : report.uses ) {
				if( is_defined( global.known.( name ) ) ) global.counts.( name ).uses += long( report.uses.( name ) )
			}
			foreach( name : report.failures ) {
				if( is_defined( global.known.( name ) ) ) global.counts.( name ).failures += long( report.failures.( name ) )
			}
			checkStart
			foreach( name : report.has ) {
				if( !isStarting && !is_defined( global.known.( name ) ) ) answer.gone.( name ) = true
			}
		} ]

		[ list()( listing ) {
			for( s = 0, s < #global.store.slot, s++ ) describeSlot
		} ]

		[ ping()() ]
	}
}
