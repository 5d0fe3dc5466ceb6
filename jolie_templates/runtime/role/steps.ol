// What a role's code asks of the run time. The root of each request is the branch that makes it, which the code calls `me`.
//
// No operation answers with the fault of a step. Inside a `try` that marks the branch, which then skips its local steps,
// and passes the mark on in its messages. Outside, it ends the session. Every operation throws `Stopped` from then on.

/// `step` is the index of the step in its program or rule.
type Step: long {
	step: int
	line: int
	value?: any
	prompt?: any
	seconds?: any
	within?: any
}

/// An auxiliary operation ends in a star. java/aiocj/session/Interactions.java says when each flag is needed.
type Message: long {
	step: int
	line: int
	on: string
	to*: string
	from*: string
	value?: any
	/// False if the sender need not hear that the message was taken.
	receipt?: bool
	/// It ends a rule, so whether it needs a receipt is up to the scope that the rule replaces.
	closes?: bool
	/// The receiver says when it has come, and the sender has `met` it before computing the value.
	ready?: bool
	met?: bool
	/// Before that, the sender says that it has come. The receiver may then take the lock of its variables.
	offer?: bool
	locks?: bool
	/// The shared variable to store in; or the value that a marked receiver keeps.
	into?: string
	old?: any
	/// For a decision: the message, if any, that stands for each outcome.
	then?: string
	otherwise?: string
}

type Call: long {
	step: int
	line: int
	function: string
	protocol: string
	address: string
	name*: string
	p*: any
	within?: any
}

type Scope: long {
	step: int
	line: int
	/// The coordinator's request has the participants, itself first, and the properties. The others name it in `from`.
	participant*: string
	N?: undefined
	from?: string
	/// The participant whose last message in the scope's own body says that it has ended.
	closer?: string
	/// A parallel branch may touch a participant's variables, so they stay with the run time while the scope runs.
	crowded?: bool
	receipt?: bool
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

		send( Message )( void ),
		meet( Message )( void ),
		receive( Message )( any ),
		/// Another role's decision; void if it has abandoned the step.
		follow( Message )( any ),

		show( Step )( void ),
		ask( Step )( any ),
		call( Call )( any ),
		sleep( Step )( void ),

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
