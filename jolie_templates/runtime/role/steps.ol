// What a role's code asks of the run time. The root of each request is the branch that makes it, which the code calls `me`.
//
// No operation answers with the fault of a step. Inside a `try` that marks the branch, which then skips its local steps,
// and passes the mark on in its messages. Outside, it ends the session. Every operation throws `Stopped` from then on.

/**
What never changes about a step, such as "5, line 7, on ping, to B, no receipt". It is one text, since Jolie builds, copies
and checks each child of a request at every call. After the index of the step in its program or rule come clauses:

	line N               Where it is in the source.
	on OPERATION         Of a message. An auxiliary one ends in a star.
	to ROLES             Its receivers.
	from ROLES           Its senders; or the coordinator of a scope.
	no receipt           The sender need not hear that the message, or the end of the scope, was taken.
	closes               It ends a rule, so whether it needs a receipt is up to the scope that the rule replaces.
	ready, met           The receiver says when it has come, and the sender has met it before computing the value.
	offer, locks         Before that, the sender says that it has come. The receiver may then lock its variables.
	then, otherwise      Of a decision: each is followed by the message that stands for that outcome.
	with ROLES           The participants of a scope, its coordinator first.
	closer ROLE          The one whose last message in the scope's own body says that it has ended.
	crowded              A parallel branch may touch their variables, so those stay with the run time during the scope.

java/aiocj/session/Interactions.java says when each of a message's is needed.
*/
type Description: string

type Step: long {
	step: Description
	value?: any
}

type Receive: long {
	step: Description
	/// The shared variable to store in; or the value that a marked receiver keeps.
	into?: string
	old?: any
}

type Ask: long {
	step: Description
	prompt: any
	within?: any
}

type Sleep: long {
	step: Description
	seconds: any
}

type Call: long {
	step: Description
	function: string
	protocol: string
	address: string
	name*: string
	p*: any
	within?: any
}

type Scope: long {
	step: Description
	/// The properties, from the coordinator.
	N?: undefined
	vars?: undefined
}

type Shared: long {
	name: string
	value?: any
}

type Fork: long {
	branches: int
	/// The variables that go to the run time until the join, and whether those are `all`.
	shared?: undefined
	all?: bool
}

type Loop: void {
	start: long
	turn: long
	saved?: undefined
}

type Turn: long {
	start: long
	turn: long
	saved?: undefined
}

type End: long {
	vars?: undefined
	result?: any
}

interface StepsInterface {
	RequestResponse:
		/// Starts the process, as a role or as a role supporter.
		open( void )( void ),
		support( void )( void ),

		send( Step )( void ),
		meet( Step )( void ),
		receive( Receive )( any ),
		/// Another role's decision; void if it has abandoned the step.
		follow( Step )( any ),

		show( Step )( void ),
		ask( Ask )( any ),
		call( Call )( any ),
		sleep( Sleep )( void ),

		/// Into the body of a `try`, and out of it. In the coordinator, `catch` gives the fault to handle, if any.
		try( long )( void ),
		tried( long )( any ),
		catch( Step )( any ),
		raise( Step )( void ),
		unmarked( long )( bool ),

		/// A scope, in its coordinator and in any other participant. Both give back the role's variables.
		lead( Scope )( undefined ),
		attend( Scope )( undefined ),

		fork( Fork )( undefined ),
		join( undefined )( undefined ),
		read( Shared )( any ),
		write( Shared )( void ),
		lock( long )( void ),
		unlock( long )( void ),

		/// Before a loop, and now and then after a turn. After a restart, a loop goes on from what it last saved.
		repeat( Step )( Loop ),
		turn( Turn )( void ),

		/// To a sub-service it answers with the next Entry, if one comes at once.
		end( End )( undefined ),
		/// Jolie itself has thrown a `fault`.
		crash( undefined )( void )
}

/// The root is the branch.
type Entry: long {
	/// After how many turns a loop calls `turn`; 0 for never.
	pace: int
	crowded: bool
	/// Whether a `try` is around it.
	tried: bool
	vars?: undefined
	input?: any
}

/// A role's own service, or a sub-service. Each `run` starts a session of it.
interface CodeInterface {
	OneWay:
		run( Entry ),
		ping( void )
}
