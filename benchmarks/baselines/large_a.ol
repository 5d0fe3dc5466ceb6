// A of large, written by hand: a text of 1 MiB goes out in a request, and comes back in its response.

include "settings.iol"

service A {
	outputPort B { location: AddressB protocol: sodep RequestResponse: echo }
	outputPort Marks { location: AddressMarks protocol: sodep RequestResponse: mark }

	main {
		text = "0123456789abcdef"
		for( n = 0, n < 16, n++ ) {
			text = text + text
		}
		for( round = 0, round < Rounds, round++ ) {
			back = text
			mark@Marks( { p = "start" } )( r )
			for( i = 0, i < Turns, i++ ) {
				echo@B( back )( back )
			}
			if( back != text ) {
				i = -1
			}
			mark@Marks( { p = "end " + i } )( r )
		}
	}
}
