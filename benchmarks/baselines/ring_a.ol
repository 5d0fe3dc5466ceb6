// A of ring, written by hand: a one-way message for each of the three hops.

include "settings.iol"

service A {
	inputPort Port { location: AddressA protocol: sodep OneWay: pass }
	outputPort B { location: AddressB protocol: sodep OneWay: pass }
	outputPort Marks { location: AddressMarks protocol: sodep RequestResponse: mark }

	main {
		for( round = 0, round < Rounds, round++ ) {
			i = 0
			mark@Marks( { p = "start" } )( r )
			while( i < Turns ) {
				pass@B( i )
				pass( i )
			}
			mark@Marks( { p = "end " + i } )( r )
		}
	}
}
