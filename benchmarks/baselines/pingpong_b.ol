// B of pingpong, written by hand. A loop in one session is quicker than a session for each request.

include "settings.iol"

service B {
	inputPort Port { location: AddressB protocol: sodep RequestResponse: ping }

	main {
		while( true ) {
			ping( x )( x + 1 )
		}
	}
}
