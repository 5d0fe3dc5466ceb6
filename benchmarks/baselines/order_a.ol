// The shop of order, written by hand: a session for each order, and a request-response for each of its three steps.

include "settings.iol"

service Shop {
	execution: concurrent

	inputPort Port { location: AddressA protocol: sodep RequestResponse: start }
	outputPort Store { location: AddressB protocol: sodep RequestResponse: reserve, confirm }
	outputPort Bank { location: AddressC protocol: sodep RequestResponse: charge }

	main {
		start( order )( receipt ) {
			reserve@Store( { id = order.id, count = order.count } )( price )
			charge@Bank( price )( payment )
			confirm@Store( { id = order.id, payment = payment } )( receipt )
		}
	}
}
