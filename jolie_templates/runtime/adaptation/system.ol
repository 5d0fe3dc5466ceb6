// What the middleware needs from aiocj.jar, because Jolie has no way to do it.

/// At "aiocj:middleware.OwnProcess".
interface ProcessInterface {
	RequestResponse:
		/// The version of what the services of a deployment say to each other.
		protocol( void )( long ),
		/// The socket that a location such as aiocj:AIOCJ_MANAGER stands for.
		address( string )( string ),
		/// Every operation that can be reached from the network starts with this.
		admit( Credentials )( void ) throws Refused( string ),
		/// Jolie can lose a message to a service that it has just embedded. After this, none is lost.
		awaitUp( any )( void ) throws Failed( string ),
		/// Writes a line on standard error.
		say( string )( void ),
		/// Ends the process with that error, and status 1.
		quit( string )( void )
}

type Credentials { secret?: any }

/// At "aiocj:middleware.Store": JSON files that carry the version of their format.
interface StoreInterface {
	RequestResponse:
		/// Empty if nothing was stored. A file that cannot be read ends the process.
		load( Stored )( undefined ),
		/// Once this returns, the content is on disk.
		save( Stored )( void ) throws Failed( string )
}

type Stored {
	name: string
	content?: undefined
}

/// A port at "aiocj:middleware.Peers" sends each request, with the secret, to the address in its `peer`. It throws
/// Unreachable within 3 s if that service hangs, where Jolie's own would wait for a minute or more.
/// One that `mayBeStarting` is waited for, if it has never answered, during the first 8 s.
type Peer: string { mayBeStarting?: bool }
