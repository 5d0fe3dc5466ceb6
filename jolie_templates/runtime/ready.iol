// Jolie may lose a message that comes just as an `init` ends, but not one that the `init` sent to its own service.
// So a service sends itself `ready`, and then tells its first callers, who wait on the semaphores that it was `given`.
// `ready` has no secret, so a service that the network can reach takes it only at an `inbox` inside this process.

outputPort Own { OneWay: ready }
outputPort Waiting { RequestResponse: acquire, release }

define sayWhenReady {
	Own.location = if( is_defined( given.inbox ) ) given.inbox else getLocalLocation@Interpreter()
	global.waiting = given.ready
	ready@Own()
	undef( Own )
}

define sayReady {
	Waiting.location = global.waiting
	release@Waiting( { name = serviceName permits = 2 } )() // for the embedder, and for a service beside this one
}
