// Hands the lines of standard input to the terminal, in order. Void is the end of input.

from .java import Console, Strings

service Keyboard( terminal: undefined ) {
	embed Console as Console
	embed Strings as Strings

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
			if( line instanceof string ) line = replaceAll@Strings( line { regex = "^\\x{FEFF}" replacement = "" } ) // a byte-order mark
			typed@Terminal( line )()
		}
	}
}
