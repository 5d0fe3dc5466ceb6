// The parts of Jolie's standard library that the run time uses. They are declared here, and not imported, because
// a role called `file` or `time` would hide the library's module of that name, and because this parses faster.

service Clock {
	inputPort Calls {
		location: "local"
		RequestResponse: getCurrentTimeMillis, scheduleTimeout, sleep
	}
	foreign java {
		class: "joliex.util.TimeService"
	}
}

service Console {
	inputPort Calls {
		location: "local"
		RequestResponse: print, registerForInput
	}
	foreign java {
		class: "joliex.io.ConsoleService"
	}
}

service Files {
	inputPort Calls {
		location: "local"
		RequestResponse: exists, getParentPath, getServiceDirectory, list, mkdir, readFile, rename, writeFile
	}
	foreign java {
		class: "joliex.io.FileService"
	}
}

service Interpreter {
	inputPort Calls {
		location: "local"
		RequestResponse: callExit, getenv, getLocalLocation, getProperty, halt, loadEmbeddedService,
			removeRedirection, setOutputPort, setProperty, setRedirection, stats
	}
	foreign java {
		class: "joliex.lang.RuntimeService"
	}
}

service Reflection {
	inputPort Calls {
		location: "local"
		RequestResponse: invokeRRUnsafe
	}
	foreign java {
		class: "joliex.lang.reflection.Reflection"
	}
}

service Semaphores {
	inputPort Calls {
		location: "local"
		RequestResponse: acquire, release
	}
	foreign java {
		class: "joliex.util.SemaphoreUtils"
	}
}

service Strings {
	inputPort Calls {
		location: "local"
		RequestResponse: match, replaceAll, split, trim, urlEncode
	}
	foreign java {
		class: "joliex.util.StringUtils"
	}
}
