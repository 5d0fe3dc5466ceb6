// Jolie loses the messages that reach a service before the thread that started it has run on, which on a busy machine
// may be after its `init` has ended. So `init` has timers send the service its first message again and again: `knock`
// has the `operation` and the `message`. Once one has got through, none is lost.

define keepKnocking {
	for( knock = 0, knock < 60000, knock = knock * 5 + 50 ) scheduleTimeout@Clock( knock )()
	undef( knock )
}

define hearKnock {
	synchronized( knocks ) {
		isFirstKnock = !global.knocked
		global.knocked = true
	}
}
