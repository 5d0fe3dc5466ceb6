// The port of a process that runs scopes, and behind it the service that embeds their code.

from aiocj.role.interpreter import Interpreter
from aiocj.role.port import DeskInterface, PartyInterface, PortSettings, PostInterface

interface LibraryInterface {
	RequestResponse:
		/// From a coordinator: embed the sub-service `name` of the `rule`. False if its `code` has to be sent along.
		load( undefined )( bool ) throws Unloadable( string ),
		/// From a participant that lacks it: the code of the `rule`.
		code( undefined )( undefined ) throws Unloadable( string )
}

/// Kept apart, since a port that is aggregated offers all its operations to the network.
interface OwnLibraryInterface {
	RequestResponse:
		admit( undefined )( void ) throws Refused( string ),
		open( void )( void )
}

/// The library calls these.
interface ScopesInterface {
	RequestResponse:
		ping( undefined )( void ) throws Refused( string ),
		host( undefined )( any ) throws Refused( string ) RuntimeException( undefined ),
		dismiss( undefined )( void ) throws Refused( string )
}

/// Each scope's body and each rule is a sub-service of this one, and each entry is a session of that.
service Scopes {
	execution: concurrent

	embed Interpreter as Interpreter
	outputPort Library { location: "aiocj:adaptation.Library" interfaces: LibraryInterface }
	outputPort OwnLibrary { location: "aiocj:adaptation.Library" interfaces: OwnLibraryInterface }

	inputPort Port {
		location: "local"
		interfaces: ScopesInterface
		aggregates: Library
	}

	init {
		install( Refused => nullProcess ) // the caller is told, and Jolie need not log it
		open@OwnLibrary()()
	}

	main {
		[ host( request )( location ) {
			admit@OwnLibrary( { secret = request.secret } )()
			loadEmbeddedService@Interpreter( { code = request.code } )( location )
		} ]

		[ dismiss( request )() {
			admit@OwnLibrary( { secret = request.secret } )()
			callExit@Interpreter( request.location )()
		} ]

		[ ping( request )() {
			admit@OwnLibrary( { secret = request.secret } )()
		} ]
	}
}

service PortWithScopes( settings: PortSettings ) {
	embed Scopes as Scopes
	outputPort Post { location: "aiocj:post.Post" interfaces: PostInterface }
	outputPort Desk { location: "aiocj:desk.Counter" interfaces: DeskInterface }
	outputPort Party { location: "aiocj:role.Party" interfaces: PartyInterface }

	inputPort Port {
		location: settings.location
		protocol: sodep
		aggregates: Post, Desk
		redirects: party => Party, scopes => Scopes
	}

	main {
		linkIn( never )
	}
}
