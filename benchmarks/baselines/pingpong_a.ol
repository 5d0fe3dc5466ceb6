// A of pingpong, written by hand: one request-response for a question and its answer, and nothing else.

include "settings.iol"

service A {
	outputPort B { location: AddressB protocol: sodep RequestResponse: ping }
	outputPort Marks { location: AddressMarks protocol: sodep RequestResponse: mark }

	main {
		for( round = 0, round < Rounds, round++ ) {
			i = 0
			mark@Marks( { p = "start" } )( r )
			while( i < Turns ) {
				ping@B( i )( i )
			}
			mark@Marks( { p = "end " + i } )( r )
		}
	}
}
