// The store of order, written by hand. A correlation set brings the confirmation to the session that reserved.

include "settings.iol"

type Reservation {
	id: int
	count: int
}

type Confirmation {
	id: int
	payment: int
}

interface StoreInterface {
	RequestResponse: reserve( Reservation )( int ), confirm( Confirmation )( int )
}

service Store {
	execution: concurrent

	cset { id: Reservation.id Confirmation.id }

	inputPort Port { location: AddressB protocol: sodep interfaces: StoreInterface }

	main {
		reserve( reservation )( reservation.count * 3 )
		confirm( confirmation )( reservation.count + confirmation.payment )
	}
}
