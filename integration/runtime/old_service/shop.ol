// A service in the style of the original AIOCJ's users, on five protocols. The tests write ports.iol.

include "console.iol"
include "runtime.iol"
include "time.iol"
include "ports.iol"
include "shop.iol"

execution { concurrent }

inputPort Soap { Location: Port_soap Protocol: soap Interfaces: ShopInterface }
inputPort Sodep { Location: Port_sodep Protocol: sodep Interfaces: ShopInterface }
inputPort Http { Location: Port_http Protocol: http Interfaces: ShopInterface }
inputPort JsonRpc { Location: Port_jsonrpc Protocol: jsonrpc Interfaces: ShopInterface }
inputPort XmlRpc { Location: Port_xmlrpc Protocol: xmlrpc Interfaces: ShopInterface }

// Over xmlrpc, both the arguments and the result are called `param`.
define open {
	overXmlRpc = is_defined( request.param );
	if( overXmlRpc ) { first = request.param } else { first = request.p }
}

define answer {
	if( overXmlRpc ) { response.param = result } else { response = result }
}

init {
	install( OutOfStock => nullProcess );
	println@Console( "open" )()
}

main {
	[ describe( request )( response ) {
		open;
		result = "";
		foreach( field : request ) {
			for( i = 0, i < #request.( field ), i++ ) {
				value = request.( field )[ i ];
				if( value instanceof void ) { kind = "void" }
				else if( value instanceof bool ) { kind = "bool" }
				else if( value instanceof int ) { kind = "int" }
				else if( value instanceof long ) { kind = "long" }
				else if( value instanceof double ) { kind = "double" }
				else { kind = "string" };
				result += field + ":" + kind + "=" + value + ";"
			}
		};
		answer
	} ]

	[ sample( request )( response ) {
		open;
		samples.int = 7;
		samples.long = 3000000000L;
		samples.double = 2.5;
		samples.bool = true;
		samples.string = "12";
		samples.text = "è€😀 <&>";
		result = samples.( first );
		answer
	} ]

	[ sum( request )( response ) {
		response = 0;
		for( i = 0, i < #request.p, i++ ) { response += request.p[ i ] }
	} ]

	[ scale( request )( response ) { response = request.p[ 0 ] * request.p[ 1 ] } ]

	[ greet( request )( response ) { response = "ciao " + request.p } ]

	[ ping()( response ) { response = "pong" } ]

	[ forget( request )() { nullProcess } ]

	[ refuse( request )( response ) { throw( OutOfStock, "no tea left" ) } ]

	// Answers only once three callers with the same first argument are here together.
	[ meet( request )( response ) {
		open;
		synchronized( arrivals ) { global.arrived.( first )++ };
		while( global.arrived.( first ) < 3 ) { sleep@Time( 2 )() };
		if( overXmlRpc ) { result = request.param[ 1 ] } else { result = request.p[ 1 ] };
		answer
	} ]

	[ crash( request )( response ) { halt@Runtime( { .status = 3 } )() } ]
}
