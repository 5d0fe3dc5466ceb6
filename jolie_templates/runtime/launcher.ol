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

// `plan` has the interpreter that embeds this one, as `owner`; the process's `name`; each `address`, under the name of
// the environment variable that overrides it; and each `service` to start: its `file`, its `name`, the address that it
// `listens` on, and its `options`. There is nothing to start for a role that is `launched` already.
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
	outputPort Self { interfaces: LauncherInterface }

	inputPort Calls {
		location: "local"
		interfaces: LauncherInterface
		OneWay: launch
	}

	include "knocking.iol"
	include "settings.iol"
	include "sweeping.iol"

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

	define startAll {
		findSettings
		if( !is_defined( settings.console ) ) {
			Owner.location = global.plan.owner
			loadEmbeddedService@Owner( { filepath = settings.runtime + "sentinel.ol" } )( Sentinel.location )
		}
		for( i = 0, i < #global.plan.service, i++ ) {
			undef( wanted )
			wanted << global.plan.service[ i ]
			startService
		}
		folder = settings.folder;
		{ keepSweeping | if( !is_defined( settings.console ) ) endOnSignal }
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
		if( !global.plan.launched ) {
			knock.operation = "launch"
			keepKnocking
		}
	}

	main {
		[ launch() ] {
			hearKnock
			if( isFirstKnock ) startAll
		}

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
