// A role's one port. Every request has the deployment's `secret`, and is `Refused` without it.

interface PostInterface {
	RequestResponse:
		/// A parcel of letters from another process. The answer is a parcel too.
		deliver( undefined )( raw ),
		ping( undefined )( void )
}

/// What a starter offers if it serves.
interface DeskInterface {
	RequestResponse:
		/// Runs a session. The request, less its `secret`, is the input, and the answer is the result.
		start( undefined )( undefined ) throws Failed( undefined ) NotServing( string ) Unavailable( string ),

		// The rest are for `aiocj serve`, and answer in JSON.
		open( undefined )( string ),
		answer( undefined )( string ),
		cancel( undefined )( string ),
		forget( undefined )( string ),
		watch( undefined )( string ),
		where( undefined )( string ),
		problems( undefined )( string )
}

interface PartyInterface {
	RequestResponse:
		meet( undefined )( undefined ) throws Mismatch( string ),
		where( undefined )( raw ),
		/// The run is over, well or not.
		finish( undefined )( void ),
		abort( undefined )( void )
}

type PortSettings { location: string }

service Port( settings: PortSettings ) {
	outputPort Post { location: "aiocj:post.Post" interfaces: PostInterface }
	outputPort Desk { location: "aiocj:desk.Counter" interfaces: DeskInterface }
	outputPort Party { location: "aiocj:role.Party" interfaces: PartyInterface }

	inputPort Port {
		location: settings.location
		protocol: sodep
		aggregates: Post, Desk
		redirects: party => Party
	}

	main {
		linkIn( never )
	}
}
