// An adaptation server: it holds the rules of one file, and keeps itself registered with the manager.

from file import File
from runtime import Runtime
from time import Time
from aiocj.adaptation.rules import ConditionsInterface, HolderInterface, RegistryInterface
from aiocj.adaptation.system import Credentials, ProcessInterface

type ServerParameters {
	folder: string //< it has rules.json, which describes the rules; conditions.ol, which judges them; and their code
	location: string
}

interface ServerInterface {
	RequestResponse:
		ping( Credentials )( void ) throws Refused( string )
}

// Registers again and again, so that a manager may start later, or start again.
service Registrar( server: ServerParameters ) {
	embed File as File
	embed Time as Time

	outputPort Process { location: "aiocj:middleware.OwnProcess" interfaces: ProcessInterface }
	outputPort Manager { location: "aiocj:middleware.Peers" interfaces: RegistryInterface }

	define register {
		if( !register@Manager( registration ) ) {
			whole << registration
			whole.rules << rules
			if( !register@Manager( whole ) ) {
				throw( Failed, "they were built by versions of aiocj that cannot talk to each other" )
			}
		}
	}

	main {
		scope( reading ) {
			install( default => quit@Process( "cannot load the rules in " + server.folder + "; build them again" )() )
			readFile@File( { filename = server.folder + "/rules.json", format = "json" } )( rules )
		}
		registration << {
			peer = address@Process( "aiocj:AIOCJ_MANAGER" )
			protocol = protocol@Process()
			id = rules.id
			address = address@Process( server.location )
			boot = new
		}
		for( pause = 20, true, pause = if( pause < 500 ) pause + 20 else 500 ) {
			scope( trying ) {
				install(
					Unreachable => if( pause == 300 ) {
						say@Process( rules.file + ": waiting for the adaptation manager at " + registration.peer )()
					},
					default => quit@Process( "the adaptation manager refused this server: " + trying.( trying.default ) )()
				)
				register
				pause = 500
			}
			sleep@Time( pause )()
		}
	}
}

service Server( server: ServerParameters ) {
	execution: concurrent

	embed File as File
	embed Runtime as Runtime
	embed Registrar( server )

	outputPort Process { location: "aiocj:middleware.OwnProcess" interfaces: ProcessInterface }
	outputPort Conditions { interfaces: ConditionsInterface }

	inputPort Port {
		location: server.location
		protocol: sodep
		interfaces: HolderInterface, ServerInterface
	}

	define admit {
		admit@Process( { secret = request.secret } )()
	}

	// The manager may remember another server at this address.
	define admitManager {
		admit
		if( request.id != global.rules.id ) throw( Moved, "another server has taken its address" )
	}

	define readRules {
		path = server.folder + "/rules.json"
		readFile@File( { filename = path, format = "json" } )( global.rules )
		for( r = 0, r < #global.rules.rule, r++ ) {
			for( subService in global.rules.rule[ r ].service ) {
				path = server.folder + "/rule" + ( r + 1 ) + "/" + subService.name + ".ol"
				readFile@File( { filename = path } )( subService.text )
			}
		}
		path = server.folder + "/conditions.ol"
		loadEmbeddedService@Runtime( { code = readFile@File( { filename = path } ) } )( Conditions.location )
		awaitUp@Process( Conditions.location )()
	}

	init {
		scope( reading ) {
			install( default => quit@Process( "cannot load " + path + "; build the rules again" )() )
			readRules
		}
	}

	main {
		[ judge( request )( judgement ) {
			admitManager
			judge@Conditions( request.facts )( judgement )
		} ]

		[ code( request )( code ) {
			admitManager
			code.service << global.rules.rule[ request.position ].service
		} ]

		[ ping( request )() { admit } ]
	}
}
