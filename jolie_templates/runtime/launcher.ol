// Starts the services of one process, and owns what a process has only one of: its settings, its output and its end.
//
// Services are embedded, not run directly, because that is the only way for a plain `jolie X.ol` to lift Jolie's
// 60-second limit on a request: a rendezvous may wait for a user, and a function may take as long as it likes.

from .java import Clock, Console, Files, Interpreter, Strings

interface LauncherInterface {
	RequestResponse:
		print, // a line on standard output
		say, // text on standard error
		quit // a line on standard error, then the end of the process, with status 1
}

// There is nothing to start for a role that is `launched` already, perhaps `direct`ly by `aiocj run`.
// `plan` has the interpreter that embeds this one, as `owner`; the process's `name`; its `address`es, each under the name of the environment variable that overrides
// it; and each `service` to start: its `file`, its `name`, the address that it `listens` on, and its `options`.
service Launcher( plan: undefined ) {
	execution: concurrent

	embed Clock as Clock
	embed Console as Console
	embed Files as Files
	embed Interpreter as Interpreter
	embed Strings as Strings

	outputPort Owner { RequestResponse: loadEmbeddedService }
	outputPort Sweeper { RequestResponse: sweep }
	outputPort Sentinel { RequestResponse: hold, ping }
	outputPort Self {
		interfaces: LauncherInterface
		OneWay: launch, sweepOnly
	}

	inputPort Calls {
		location: "local"
		interfaces: LauncherInterface
		OneWay: launch, sweepOnly
	}

	define findSecret {
		settings.secret = getenv@Interpreter( "AIOCJ_SECRET" )
		file = getenv@Interpreter( "AIOCJ_SECRET_FILE" )
		folder = settings.folder
		for( up = 0, up < 3 && file == "" && settings.secret == "", up++ ) {
			if( exists@Files( folder + "/aiocj.secret" ) ) file = folder + "/aiocj.secret"
			folder += "/.."
		}
		if( settings.secret == "" && file != "" ) {
			scope( reading ) {
				install( default => quit@Self( "cannot read the deployment's secret from " + file
					+ "; let this user read it, or set AIOCJ_SECRET" )() )
				settings.secret = readFile@Files( { filename = file } )
			}
		}
		settings.secret = trim@Strings( "" + settings.secret )
		if( settings.secret == "" ) {
			quit@Self( "the deployment's secret is missing: copy aiocj.secret from the build, or set AIOCJ_SECRET" )()
		}
	}

	define findAddresses {
		foreach( variable : global.plan.address ) {
			settings.address.( variable ) = global.plan.address.( variable )
			given = getenv@Interpreter( variable )
			if( given != "" ) {
				match@Strings( given { regex = "(?:socket://)?([\\w.-]+|\\[[\\w:.]+\\]):(\\d{1,5})/?" } )( parts )
				if( parts != 1 || int( parts.group[ 2 ] ) < 1 || int( parts.group[ 2 ] ) > 65535 ) {
					quit@Self( variable + " must be HOST:PORT, not \"" + given + "\"" )()
				}
				settings.address.( variable ) = "socket://" + parts.group[ 1 ] + ":" + parts.group[ 2 ]
				overridden.( variable ) = true
			}
		}
	}

	// Jolie splits the path of a file to embed at spaces, and looks in the working folder first. A URI has neither trouble.
	define findFolders {
		settings.folder = getParentPath@Files( getServiceDirectory@Files() )
		home = urlEncode@Strings( settings.folder )
		home = replaceAll@Strings( home { regex = "\\+" replacement = "%20" } )
		home = "file:" + replaceAll@Strings( home { regex = "%2F" replacement = "/" } ) + "/"
		settings.runtime = home + "aiocj-runtime/"
	}

	define findSettings {
		settings.launcher = Self.location
		findFolders
		settings.store = getenv@Interpreter( "AIOCJ_STORE" )
		if( settings.store == "" ) settings.store = settings.folder + "/store"
		settings.silence = 8000
		given = getenv@Interpreter( "AIOCJ_SILENCE" )
		if( given != "" ) {
			settings.silence = int( double( given ) * 1000 )
			if( settings.silence < 1000 ) quit@Self( "AIOCJ_SILENCE must be a number of seconds, 1 or more" )()
		}
		given = getenv@Interpreter( "AIOCJ_CONSOLE" )
		if( given != "" ) settings.console = given
		findSecret
		findAddresses
	}

	// A service that `roams` tells others where it is, so it may move up from a default port that is taken.
	define startService {
		undef( settings.options )
		settings.options << wanted.options
		settings.listen = settings.address.( wanted.listens )
		moves = if( wanted.roams && !overridden.( wanted.listens ) ) 100 else 0
		for( started = false, !started, moves-- ) {
			scope( embedding ) {
				install( RuntimeException =>
					cause = embedding.RuntimeException
					// Jolie says no more than this of a port that it cannot open, and our code fails no other way here.
					if( match@Strings( cause { regex = "(?s).*service initialisation failed.*" } ) != 1 ) {
						quit@Self( "cannot start: " + cause )()
					}
					match@Strings( settings.listen { regex = "(.*):(\\d+)" } )( parts )
					if( moves == 0 ) {
						quit@Self( "cannot listen on port " + parts.group[ 2 ] + ": it is taken, or not allowed. "
							+ "Free it, or choose another with " + wanted.listens + "=HOST:PORT" )()
					}
					settings.listen = parts.group[ 1 ] + ":" + ( int( parts.group[ 2 ] ) + 1 )
				)
				loadEmbeddedService@Interpreter( {
					filepath = "--responseTimeout 3155760000000 -C Address=\"" + settings.listen + "\" " + home + wanted.file
					service = wanted.name
					params << settings
				} )()
				started = true
			}
		}
	}

	define endOnSignal {
		hold@Sentinel()()
		scope( outer ) { // a Java exception becomes a fault only as it leaves a scope
			install( default =>
				say@Self( global.plan.name + ": stopped\n" )()
				halt@Interpreter( { status = 130 } )()
			)
			scope( inner ) {
				while( true ) {
					sleep@Clock( 200 )()
					ping@Sentinel( { key = 1 } )()
				}
			}
		}
	}

	// Starting a JavaScript engine takes a second and some memory, so it waits until the process has proved busy
	// enough to have collected its garbage twice.
	define keepSweeping {
		scope( tidying ) {
			install( default => nullProcess ) // a Jolie without JavaScript still runs, unswept
			for( collections = 0, collections < 2, used = now.memory.used ) {
				sleep@Clock( 5000 )()
				stats@Interpreter()( now )
				if( now.memory.used < used ) collections++
			}
			script = getServiceDirectory@Files() + "/sweeper.js"
			loadEmbeddedService@Interpreter( { type = "JavaScript" filepath = script } )( Sweeper.location )
			while( true ) {
				sweep@Sweeper()()
				sleep@Clock( 5000 )()
			}
		}
	}

	init {
		global.plan << plan
		undef( plan )
		getLocalLocation@Interpreter()( Self.location )
		// Jolie logs each connection that a peer closes. We report what matters in our own words.
		if( getenv@Interpreter( "AIOCJ_DEBUG" ) == "" ) {
			setProperty@Interpreter( { key = "java.util.logging.SimpleFormatter.format" value = "%5$.0s" } )()
		}
		global.appends = getProperty@Interpreter( "stdout.encoding" ) != "UTF-8"
		if( global.plan.direct ) sweepOnly@Self() else if( !global.plan.launched ) launch@Self()
	}

	main {
		[ launch() ] {
			findSettings
			if( !is_defined( settings.console ) ) {
				Owner.location = global.plan.owner
				loadEmbeddedService@Owner( { filepath = settings.runtime + "sentinel.ol" } )( Sentinel.location )
			}
			for( i = 0, i < #global.plan.service, i++ ) {
				undef( wanted )
				wanted << global.plan.service[ i ]
				startService
			};
			{ keepSweeping | if( !is_defined( settings.console ) ) endOnSignal }
		}

		[ sweepOnly() ] { keepSweeping }

		// Jolie prints in the locale's charset; the device takes UTF-8 in any locale.
		[ print( line )() {
			synchronized( output ) {
				scope( device ) {
					install( IOException => print@Console( line + "\n" )() )
					if( !global.appends ) throw( IOException )
					writeFile@Files( { filename = "/dev/stdout" content = line + "\n" append = 1 } )()
				}
			}
		} ]

		// Jolie has no other way to standard error. Where both streams are one file, `print` must append too, or
		// it would write over this.
		[ say( text )() {
			synchronized( output ) {
				scope( device ) {
					install( IOException => print@Console( text )() )
					writeFile@Files( { filename = "/dev/stderr" content = text append = 1 } )()
					list@Files( { directory = "/dev" regex = "/dev/std(out|err)" info = true } )( streams )
					size = streams.result[ 0 ].info.size
					if( size > 0 && size == streams.result[ 1 ].info.size ) global.appends = true
				}
			}
		} ]

		[ quit( line )() {
			say@Self( global.plan.name + ": error: " + line + "\n" )()
			halt@Interpreter( { status = 1 } )()
		} ]
	}
}
