// The bank of order, written by hand. It has one request from each order, so it needs no session for it.

include "settings.iol"

service Bank {
	inputPort Port { location: AddressC protocol: sodep RequestResponse: charge }

	main {
		while( true ) {
			charge( amount )( amount + 1 )
		}
	}
}
