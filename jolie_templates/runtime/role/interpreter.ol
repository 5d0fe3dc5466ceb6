// As much of Jolie's `runtime` as the roles use. The whole takes a while to read.

interface InterpreterInterface {
	RequestResponse:
		loadEmbeddedService( undefined )( any ) throws RuntimeException( undefined ),
		callExit( any )( void )
}

service Interpreter {
	inputPort Port { location: "local" interfaces: InterpreterInterface }
	foreign java {
		class: "joliex.lang.RuntimeService"
	}
}
