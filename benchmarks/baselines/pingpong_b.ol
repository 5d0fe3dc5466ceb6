// B of pingpong, written by hand. It knows how many turns there are, so nobody has to tell it.

include "settings.iol"

service B {
	inputPort Port { location: AddressB protocol: sodep RequestResponse: ping }
	outputPort A { location: AddressA protocol: sodep RequestResponse: pong }

	main {
		for( left = Rounds * Turns, left > 0, left-- ) {
			ping( x )()
			pong@A( x + 1 )()
		}
		linkIn( never ) // ending here would take the processor from A's last mark
	}
}
