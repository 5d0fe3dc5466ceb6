// A typed service, written with no thought of aiocj, on a port for each protocol.

from console import Console
from time import Time

type Item { id: int tags*: string }
type Order { name: string items*: Item express?: bool }
type Buyer { name: string }
type Bill: double { name: string count: int ids*: int }

interface Till {
	RequestResponse:
		bill( Order )( Bill ) throws Empty( Buyer ),
		echo( undefined )( undefined ),
		meet( undefined )( undefined ),
		nothing( undefined )( void )
}

type Ports { sodep: string soap: string http: string jsonrpc: string xmlrpc: string sodeps: string front: string }

service Main( ports: Ports ) {
	execution: concurrent

	embed Console as Console
	embed Time as Time

	outputPort Self { location: ports.sodep protocol: sodep interfaces: Till }

	inputPort Sodep { location: ports.sodep protocol: sodep interfaces: Till }
	inputPort Soap { location: ports.soap protocol: soap interfaces: Till }
	inputPort Http { location: ports.http protocol: http interfaces: Till }
	inputPort JsonRpc { location: ports.jsonrpc protocol: jsonrpc interfaces: Till }
	inputPort XmlRpc { location: ports.xmlrpc protocol: xmlrpc interfaces: Till }
	inputPort Front { location: ports.front protocol: sodep redirects: Till => Self }
	inputPort Secure {
		location: ports.sodeps
		protocol: sodeps { ssl << { keyStore = "key.p12" keyStorePassword = "password" wantClientAuth = 0 } }
		interfaces: Till
	}

	init {
		install( Empty => nullProcess )
		println@Console( "open" )()
	}

	main {
		[ bill( order )( bill ) {
			if( #order.items == 0 ) throw( Empty, { name = order.name } )
			total = 2.5 * #order.items
			bill << total { name = order.name count = #order.items }
			for( item in order.items ) bill.ids[ #bill.ids ] = item.id + 1
		} ]

		[ echo( request )( response ) { response << request } ]

		// Answers only once eight callers with the same first argument are here together.
		[ meet( request )( response ) {
			synchronized( arrivals ) { global.arrived.( request.p )++ }
			while( global.arrived.( request.p ) < 8 ) { sleep@Time( 5 )() }
			response << request
		} ]

		[ nothing( request )() ]
	}
}
