// A rule file once it is compiled, and what its holder can be asked about it.

from aiocj.adaptation.system import Peer

type RuleFile {
	protocol: int
	id: string //< a hash of the content
	file: string //< the name by which `aiocj rules` knows it
	variable*: string //< those of the coordinator that its conditions read
	readsEnvironment: bool
	rule*: Rule
	// A server keeps these three to itself, and the text of each sub-service.
	conditions?: string //< a service that offers ConditionsInterface
	origin?: string //< the name that messages cite
	source?: string
}

type Rule {
	name: string //< a hash of the rule
	place: string
	condition: string
	priority: int
	readsEnvironment: bool
	role*: Role
	closing?: Closing
	service*: SubService
}

/// A new role may have its supporter `at` an address, and is `idle` if the rule never uses it.
type Role {
	name: string
	isNew: bool
	at?: string
	idle?: bool
}

/// A message that ends the rule, and so can stand for an acknowledgement.
type Closing {
	sender: string
	receiver: string
}

type SubService {
	name: string
	text?: string
}

type Code { service*: SubService }

/// What conditions read: the scope's properties, the environment, and the coordinator's variables.
type Facts {
	N?: undefined
	E?: undefined
	vars?: undefined
}

/// By each rule's position: true if its condition holds, or the cause if it faults.
type Judgement {
	holds?: undefined
	faults?: undefined
}

interface ConditionsInterface {
	RequestResponse:
		judge( Facts )( Judgement ),
		ping( void )( void )
}

type JudgeRequest {
	peer?: Peer
	secret?: any
	id: string
	facts?: Facts
}

type CodeRequest {
	peer?: Peer
	secret?: any
	id: string
	position: int
}

/// A file is named by its `id`. It is Gone once it has left the catalogue, and has Moved if its server is not this one.
interface HolderInterface {
	RequestResponse:
		judge( JudgeRequest )( Judgement ) throws Gone( void ) Moved( string ) Refused( string ) Unreachable( string ),
		code( CodeRequest )( Code ) throws Gone( void ) Moved( string ) Refused( string ) Unreachable( string )
}

/// `boot` tells one process of a server from the next. The `rules` come along only once the manager asks for them.
type Registration {
	peer?: Peer
	secret?: any
	protocol?: long
	id: string
	address: string
	boot: string
	rules?: RuleFile
}

interface RegistryInterface {
	RequestResponse:
		/// Answers false to ask for the rules.
		register( Registration )( bool ) throws Failed( string ) Refused( string ) Unreachable( string )
}
