// The service that weather.ioc includes. A call's arguments arrive as p[0], p[1], and so on,
// and its result is the root of the reply.

type TemperatureRequest { p: int }
type WindRequest { p[2, 2]: any }

interface ForecastInterface {
	RequestResponse:
		temperature( TemperatureRequest )( double ),
		wind( WindRequest )( int )
}

service Forecast {
	execution: concurrent

	inputPort Calls {
		location: "socket://localhost:8740"
		protocol: sodep
		interfaces: ForecastInterface
	}

	main {
		// The air cools by 6.5 degrees for each kilometre of height.
		[ temperature( request )( degrees ) {
			degrees = 20.0 - 6.5 * request.p / 1000
		} ]

		[ wind( request )( knots ) {
			knots = request.p[ 0 ] / 200
			if( request.p[ 1 ] == "north" ) knots += 10
		} ]
	}
}
