// Hands the lines of standard input to the terminal, in order. Void is the end of input.

from .java import Console

service Keyboard( terminal: undefined ) {
	embed Console as Console

	outputPort Terminal { RequestResponse: typed }

	inputPort Lines {
		location: "local"
		OneWay: in
	}

	main {
		Terminal.location = terminal.location
		registerForInput@Console()()
		while( true ) {
			in( line )
			typed@Terminal( line )()
		}
	}
}
