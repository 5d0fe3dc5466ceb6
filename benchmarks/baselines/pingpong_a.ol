// A of pingpong, written by hand: one request-response for each interaction, and nothing else.

include "settings.iol"

service A {
	inputPort Port { location: AddressA protocol: sodep RequestResponse: pong }
	outputPort B { location: AddressB protocol: sodep RequestResponse: ping }
	outputPort Marks { location: AddressMarks protocol: sodep RequestResponse: mark }

	main {
		for( round = 0, round < Rounds, round++ ) {
			i = 0
			mark@Marks( { p = "start" } )( r )
			while( i < Turns ) {
				ping@B( i )()
				pong( i )()
			}
			mark@Marks( { p = "end " + i } )( r )
		}
	}
}
