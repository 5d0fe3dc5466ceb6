// One service in each process runs this: the launcher, or the party of a role that has none.
//
// Starting a JavaScript engine takes a second and some memory, so it waits until the process has proved busy
// enough to have collected its garbage twice.
define keepSweeping {
	scope( tidying ) {
		install( default => nullProcess ) // a Jolie without JavaScript still runs, unswept
		for( collections = 0, collections < 2, used = now.memory.used ) {
			sleep@Clock( 5000 )()
			stats@Interpreter()( now )
			if( now.memory.used < used ) collections++
		}
		script = folder + "/aiocj-runtime/sweeper.js"
		loadEmbeddedService@Interpreter( { type = "JavaScript" filepath = script } )( Sweeper.location )
		while( true ) {
			sweep@Sweeper()()
			sleep@Clock( 5000 )()
		}
	}
}
