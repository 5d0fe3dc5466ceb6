// A service knocks at its own `ready`, and then tells its first callers, who wait on the semaphores that it was `given`.

outputPort Waiting { RequestResponse: acquire, release }

define sayWhenReady {
	global.waiting = given.ready
	knock << { operation = "ready" message.secret = global.secret }
	keepKnocking
}

define sayReady {
	hearKnock
	Waiting.location = global.waiting
	// For the embedder, and for a service beside this one.
	if( isFirstKnock ) release@Waiting( { name = serviceName permits = 2 } )()
}
