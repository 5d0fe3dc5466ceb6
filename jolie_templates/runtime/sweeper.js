// Two things in Jolie 1.13 grow with every message on a socket, and no Jolie statement reaches either.
// A busy process calls `sweep` every few seconds.

var Queue = Java.type("java.util.concurrent.ScheduledThreadPoolExecutor");
var JolieThread = Java.type("jolie.NativeJolieThread");
var timers = field("jolie.Interpreter", "scheduledExecutor");
var cache = field("jolie.net.ports.OutputPort", "channelCache");
var connections = field("jolie.net.ChannelCache", "persistentChannels");
var replaced = [];

function field(type, name) {
	var found = Java.type(type).class.getDeclaredField(name);
	found.setAccessible(true);
	return found;
}

// Each awaited answer has a timer, which is kept, even once cancelled, until it would have gone off. Ours never do.
function dropCancelledTimers(interpreter) {
	if (!(timers.get(interpreter) instanceof Queue)) {
		var queue = new Queue(1);
		queue.setThreadFactory(function (task) { return new JolieThread(interpreter, task); });
		queue.setRemoveOnCancelPolicy(true);
		replaced.push(timers.get(interpreter));
		timers.set(interpreter, queue);
	}
}

// The far end of a connection has a buffer as large as all that it has ever read. The next request opens a new one.
function closeIdleConnections(interpreter) {
	Java.from(interpreter.outputPorts()).forEach(function (port) {
		Java.from(connections.get(cache.get(port)).keySet()).forEach(function (location) {
			var idle = cache.get(port).getPersistentChannel(location, "sodep");
			if (idle) {
				idle.selectableChannel().socket().setSoLinger(false, 0); // or closing waits for a host that is gone
				idle.setToBeClosed(true);
				idle.release();
			}
		});
	});
}

function sweep() {
	replaced.splice(0).forEach(function (queue) { queue.shutdown(); }); // by now nothing is about to use them
	Java.from(java.lang.Thread.getAllStackTraces().keySet()).forEach(function (thread) {
		var interpreter = thread instanceof JolieThread ? thread.interpreter() : null;
		if (interpreter && !interpreter.exiting()) {
			dropCancelledTimers(interpreter);
			try {
				closeIdleConnections(interpreter);
			} catch (changedMeanwhile) {
				// The next sweep will do.
			}
		}
	});
}
