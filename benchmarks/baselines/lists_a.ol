// The loops of lists, written by hand on a Jolie vector.

include "settings.iol"

service A {
	outputPort Marks { location: AddressMarks protocol: sodep RequestResponse: mark }

	main {
		for( round = 0, round < Rounds, round++ ) {
			i = 0
			mark@Marks( { p = "start" } )( r )
			undef( items )
			for( n = 0, n < Turns, n++ ) {
				items[ n ] = n % 7
			}
			for( n = 0, n < Turns, n++ ) {
				i += items[ n ]
			}
			mark@Marks( { p = "end " + i } )( r )
		}
	}
}
