// The loop of local, written by hand.

include "settings.iol"

service A {
	outputPort Marks { location: AddressMarks protocol: sodep RequestResponse: mark }

	main {
		for( round = 0, round < Rounds, round++ ) {
			i = 0
			mark@Marks( { p = "start" } )( r )
			while( i < Turns ) {
				y = i * 2
				i = i + 1
			}
			mark@Marks( { p = "end " + i } )( r )
		}
	}
}
