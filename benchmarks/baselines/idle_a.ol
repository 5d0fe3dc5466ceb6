// A service that listens, and is never called.

include "settings.iol"

service Idle {
	inputPort Port { location: AddressA protocol: sodep RequestResponse: ping }

	main { ping()() }
}
