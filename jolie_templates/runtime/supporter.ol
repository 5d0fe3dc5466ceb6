// The role supporter: a home for the new roles that rules bring, each with a state of its own for one use.

from .java import Interpreter, Semaphores
from .scopes import Scopes
from .terminal import Terminal

service Supporter( settings: undefined ) {
	embed Interpreter as Interpreter
	embed Semaphores as Ready
	embed Terminal( { settings << settings, ready = Ready.location } ) as Terminal
	embed Scopes( {
		settings << settings, ready = Ready.location, terminal = Terminal.location, owner = Interpreter.location
	} ) as Scopes

	inputPort Port {
		location: settings.listen
		protocol: sodep
		redirects: scopes => Scopes
	}

	init {
		acquire@Ready( { name = "Scopes" } )()
		keepHouse@Scopes( { secret = settings.secret } )()
		undef( settings )
	}

	main {
		linkIn( never )
	}
}
