// A service's store: `global.store`, kept as JSON in the file `global.storeFile`. Its format has a version.

define openStore {
	global.storeFolder = settings.store
	global.storeFile = settings.store + "/" + storeName
	if( exists@Files( global.storeFile ) ) {
		scope( reading ) {
			install( default => quit@Launcher( "cannot read the store " + global.storeFile + "; mend it, or move it away" )() )
			scope( parsing ) {
				global.store << readFile@Files( { filename = global.storeFile format = "json" } )
			}
			if( !( global.store.version instanceof int ) ) throw( Unversioned )
		}
		if( global.store.version != 1 ) {
			quit@Launcher( "the store " + global.storeFile + " has version " + global.store.version
				+ ", and this service reads version 1; rebuild with a newer aiocj" )()
		}
	}
	global.store.version = 1
}

// Makes `next` the store. The file is replaced in one step, so a kill leaves either the old or the new.
define commit {
	scope( writing ) {
		install( default => throw( Failed, "cannot write " + global.storeFile + ": " + writing.( writing.default ) ) )
		mkdir@Files( global.storeFolder )()
		writeFile@Files( { filename = global.storeFile + ".new" format = "json" content << next } )()
		rename@Files( { filename = global.storeFile + ".new" to = global.storeFile } )()
	}
	undef( global.store )
	global.store << next
}

// Coordinators may reuse an answer for 200 ms. After this, none has one from before the change.
define outlastAnswers {
	sleep@Clock( 220 )()
}
