// The role supporter: a home for the new roles that rules bring, each with a state of its own for one use.

from .java import Interpreter
from .scopes import Scopes
from .terminal import Terminal

service Supporter( settings: undefined ) {
	embed Interpreter as Interpreter
	embed Terminal( settings ) as Terminal
	embed Scopes( { settings << settings, terminal = Terminal.location, owner = Interpreter.location } ) as Scopes

	inputPort Port {
		location: settings.listen
		protocol: sodep
		redirects: scopes => Scopes
	}

	init {
		keepHouse@Scopes( { secret = settings.secret } )()
		undef( settings )
	}

	main {
		linkIn( never )
	}
}
