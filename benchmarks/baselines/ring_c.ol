// C of ring, written by hand.

include "settings.iol"

service C {
	inputPort Port { location: AddressC protocol: sodep OneWay: pass }
	outputPort A { location: AddressA protocol: sodep OneWay: pass }

	main {
		while( true ) {
			pass( x )
			pass@A( x + 1 )
		}
	}
}
