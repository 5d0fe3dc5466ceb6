// What the manager asks of its catalogue, which keeps the rule files in order.

from aiocj.adaptation.rules import Closing, Judgement, Registration, Role, RuleFile

/// The adaptation servers that were built with the program, in their order.
type BuiltServers {
	server* {
		name: string
		id: string
	}
}

type InForce {
	file* {
		name: string
		id: string
		address?: string //< of its server; the catalogue itself holds a file that was added
		readsEnvironment: bool
		percent?: double
		since?: long
	}
	/// The rules of one file that have one priority. The groups are in the order in which they are tried.
	group* {
		file: int
		priority: int
	}
	watched?: undefined //< a child for each variable that a condition reads
	absent*: string //< the files of built servers that have not registered
	isStarting?: bool //< some built server may yet register in time for the first scope
}

/// The rules of a group: all of them, or given a `judgement`, those whose conditions held or faulted.
type Selection {
	id: string
	priority: int
	judgement?: Judgement
}

type Selected {
	rule* {
		position: int
		name: string
		place: string
		readsEnvironment: bool
		role*: Role
		closing?: Closing
	}
}

/// A `since` is set again by the manager's clock, which is likelier to be the roles' than the sender's is.
type Additions {
	secret?: any
	file* {
		rules: RuleFile
		percent?: double
		since?: long
	}
}

/// A `rival` is a server of the same rules, at another address. It stays until it is named as `succeeded`.
type Enrolment {
	registration: Registration
	succeeded?: string
}

type Enrolled {
	known: bool
	rival?: string
}

/// By the names of rules: how many entries each replaced, and how many sessions then failed.
type Report {
	secret?: any
	uses?: undefined
	failures?: undefined
	has?: undefined
}

/// Those that the coordinator `has`, and may drop.
type Withdrawn { gone?: undefined }

type Listing {
	file* {
		name: string
		state: string //< added, outdated (added for another protocol), or its server's up or down
		id?: string
		address?: string
		origin?: string
		source?: string
		percent?: double
		since?: long
		rule* {
			place: string
			condition: string
			priority: int
			uses: long
			failures: long
		}
	}
}

interface CatalogueInterface {
	RequestResponse:
		inForce( void )( InForce ),
		select( Selection )( Selected ) throws Gone( void ),
		add( Additions )( void ) throws Failed( string ),
		remove( string )( bool ) throws Failed( string ),
		enrol( Enrolment )( Enrolled ) throws Failed( string ),
		count( Report )( Withdrawn ),
		/// It asks no server, so each is listed as down.
		list( void )( Listing ),
		ping( void )( void )
}
