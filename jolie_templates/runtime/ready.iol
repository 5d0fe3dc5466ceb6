// Jolie may lose a message that comes just as an `init` ends, but not one that the `init` sent to its own service.
// So a service sends itself `ready`, and then tells its first callers, who wait on the semaphores that it was `given`.

outputPort Own { OneWay: ready }
outputPort Waiting { RequestResponse: acquire, release }

define sayWhenReady {
	getLocalLocation@Interpreter()( Own.location )
	global.waiting = given.ready
	ready@Own()
	undef( Own )
}

// It carries nothing and only the first does anything, so it needs no secret.
define sayReady {
	synchronized( readiness ) {
		if( is_defined( global.waiting ) ) {
			Waiting.location = global.waiting
			undef( global.waiting )
			release@Waiting( { name = serviceName permits = 2 } )() // for the embedder, and for a service beside this one
		}
	}
}
