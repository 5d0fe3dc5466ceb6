// On SIGTERM or Ctrl-C, Jolie stops each embedded service in turn and waits seconds for each. This one goes first,
// and is never idle, so that the launcher has time to notice, say so, and end the process at once.
// One session answers every ping: a service that is stopping would drop, unanswered, one that needs a new session.

type Ping: void { key: int }

service Sentinel {
	execution: concurrent

	cset { key: Ping.key }

	inputPort Calls {
		location: "local"
		RequestResponse: hold, ping( Ping )( void )
	}

	main {
		hold()() { csets.key = 1 }
		while( true ) { ping()() }
	}
}
