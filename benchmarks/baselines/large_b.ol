// B of large, written by hand.

include "settings.iol"

service B {
	inputPort Port { location: AddressB protocol: sodep RequestResponse: echo }

	main {
		while( true ) {
			echo( x )( x )
		}
	}
}
