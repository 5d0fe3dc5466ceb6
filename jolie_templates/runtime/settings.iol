// How the launcher finds the `settings` that it gives each service.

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
