define embedDialer {
	loadEmbeddedService@Interpreter( {
		filepath = "--responseTimeout 1500 " + settings.runtime + "dialer.ol"
		params.ready = Semaphores.location
	} )( Dialer.location )
	acquire@Semaphores( { name = "Dialer" } )()
}
