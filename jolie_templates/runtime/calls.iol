// How the terminal calls an included function.

// In a container, `localhost` in an include still means the user's machine. `aiocj run` relays to it; otherwise
// AIOCJ_LOCALHOST is its name.
define findService {
	Included.location = request.address
	if( global.relays ) {
		toConsole
		Included.location = route@Console( { secret = request.secret address = request.address } )
	} else if( global.localhost != "" ) {
		match@Strings( request.address { regex = "socket://(?:localhost|127\\.[\\d.]+|\\[::1\\])(:.*)" } )( parts )
		if( parts == 1 ) Included.location = "socket://" + global.localhost + parts.group[ 1 ]
	}
}

define callService {
	findService
	Included.protocol = request.protocol
	field = if( request.protocol == "xmlrpc" || request.protocol == "xmlrpcs" ) "param" else "p"
	for( i = 0, i < #request.p, i++ ) invocation.data.( field )[ i ] = request.p[ i ]
	invocation.operation = request.function
	invocation.outputPort = "Included"
	scope( calling ) {
		install( default =>
			fault << calling.InvocationFault
			cause = "the call of " + request.function + " at " + request.address + " failed: " + fault.name
			if( fault.data != "" ) cause += ": " + fault.data
			stop
		)
		invokeRRUnsafe@Reflection( invocation )( reply )
	}
	result = if( field == "param" ) reply.param else reply
}
