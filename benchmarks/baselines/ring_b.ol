// B of ring, written by hand.

include "settings.iol"

service B {
	inputPort Port { location: AddressB protocol: sodep OneWay: pass }
	outputPort C { location: AddressC protocol: sodep OneWay: pass }

	main {
		while( true ) {
			pass( x )
			pass@C( x )
		}
	}
}
