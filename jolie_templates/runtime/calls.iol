// How the terminal calls an included function. The service is sent the arguments, and nothing else of `request`.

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

// Jolie keeps one open connection for each location, and forgets any other without closing it. So calls that
// overlap each take a line of their own, whose number goes in the location's fragment, which is never sent.
define takeLine {
	synchronized( lines ) {
		for( line = 0, global.busy.( request.address )[ line ], line++ ) nullProcess
		global.busy.( request.address )[ line ] = true
	}
	Included.location += "#" + line
}

define callFailed {
	cause = "the call of " + request.function + " at " + request.address + " failed: " + cause
	stop
}

// `fault` is the name of what the service threw, and `detail` is its text.
define serviceThrew {
	cause = "the service answered with " + ( if( fault == "" ) "a fault" else "the fault " + fault )
	if( detail != "" ) cause += ": " + detail
	callFailed
}

define explainFault {
	if( fault == "IOException" ) {
		match@Strings( ( "" + calling.InvocationFault.data.stackTrace ) {
			regex = "(?s).*?(UnsupportedCommProtocol|UnresolvedAddress|UnknownHost|Connect)Exception.*"
		} )( parts )
		if( parts == 0 ) {
			cause = ( if( detail == "" ) "the connection broke" else detail )
				+ "; does the service offer this function over " + request.protocol + "?"
		} else if( parts.group[ 1 ] == "UnsupportedCommProtocol" ) {
			cause = "this Jolie has no protocol " + request.protocol
		} else if( parts.group[ 1 ] == "Connect" ) {
			cause = detail + "; is the service running?"
		} else {
			cause = "the host is unknown"
		}
		callFailed
	} else if( fault == "InternalServerError" || fault == "faultString" ) {
		fault = "" // all that Jolie's soap and xmlrpc pass on of any fault's name
	}
	serviceThrew
}

// Sends `invocation.data`, and sets `reply`.
define invoke {
	takeLine
	invocation.operation = request.function
	invocation.outputPort = "Included"
	scope( calling ) {
		install(
			InvocationFault => fault = calling.InvocationFault.name; detail = "" + calling.InvocationFault.data; explainFault,
			default => cause = "Jolie could not read the answer as " + request.protocol; callFailed
		)
		invokeRRUnsafe@Reflection( invocation )( reply )
	}
	synchronized( lines ) { global.busy.( request.address )[ line ] = false }
}

// Jolie's http takes an error's page for an answer, so the status is asked for and looked at.
define invokeOverHttp {
	Included.protocol.responseHeaders = "@http"
	invoke
	status = reply.( "@http" ).statusCode
	undef( reply.( "@http" ) )
	if( is_defined( reply.error.message ) && ( status >= 300 || is_defined( reply.jsonrpc ) ) ) {
		fault = "" + reply.error.message
		detail = "" + reply.error.data
		serviceThrew
	} else if( status >= 300 ) {
		foreach( fault : reply ) { elements++ } // a Jolie service's XML has one, named for the fault
		if( status == 500 && elements == 1 ) {
			detail = "" + reply.( fault )
			serviceThrew
		}
		cause = "the service answered with HTTP status " + status
		callFailed
	}
}

// Jolie's http and xmlrpc share one XML parser among all connections, here and in the service, and it breaks if two
// use it at once. So those calls take turns.
define callOverHttp {
	// Jolie joins the function's name to the path as it stands.
	match@Strings( Included.location { regex = "socket://[^/]*/[^!?]*[^!?/]" } )( parts )
	if( parts == 1 ) Included.location += "/"
	invocation.data << arguments
	synchronized( xml ) { invokeOverHttp }
	result = reply
}

// Jolie's own jsonrpc breaks on an answer that is a fault, so the same messages are sent over its http.
define callOverJsonRpc {
	Included.protocol = if( request.protocol == "jsonrpc" ) "http" else "https"
	Included.protocol.format = "json"
	Included.protocol.osc.( request.function ).alias = ""
	invocation.data << { jsonrpc = "2.0" id = 1 method = request.function }
	if( #arguments.p > 0 ) invocation.data.params << arguments
	invokeOverHttp
	result = reply.result
}

// XML-RPC has neither void nor long, and Jolie would write a malformed request for them. They go as text.
define callOverXmlRpc {
	for( i = 0, i < #arguments.p, i++ ) {
		argument = arguments.p[ i ]
		isLong = argument instanceof long && !( argument instanceof int )
		invocation.data.param[ i ] = if( isLong || argument instanceof void ) "" + argument else argument
	}
	synchronized( xml ) { invoke }
	result = reply.param
}

define callService {
	findService
	Included.protocol = request.protocol
	for( i = 0, i < #request.p, i++ ) arguments.p[ i ] = request.p[ i ]
	if( request.protocol == "http" || request.protocol == "https" ) {
		callOverHttp
	} else if( request.protocol == "jsonrpc" || request.protocol == "jsonrpcs" ) {
		callOverJsonRpc
	} else if( request.protocol == "xmlrpc" || request.protocol == "xmlrpcs" ) {
		callOverXmlRpc
	} else {
		invocation.data << arguments
		invoke
		result = reply
	}
	if( result instanceof raw ) result = string( result )
}
