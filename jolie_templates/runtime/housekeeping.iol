// What is done between entries: telling the manager of uses, dropping removed rules, and watching new roles.

// A removed rule goes in three stages, with at least one round of housekeeping between them. Its parts are taken out
// of reach. They stop once nobody runs them; it is that pause, and no lock, that lets whoever had just looked one up
// start it. Its text stays for 30 more rounds, since a role may have been told to enter it and not yet have done so.
define dropRule {
	synchronized( parts ) {
		busy = false
		foreach( name : global.parts ) {
			if( global.parts.( name ).rule == rule && is_defined( global.host.shared.parts.( name ) ) ) {
				undef( global.host.shared.parts.( name ) )
				busy = true
			}
		}
		foreach( session : global.host.shared.running ) {
			if( global.host.shared.running.( session ) == rule ) busy = true
		}
		if( !busy && is_defined( global.rules.( rule ) ) ) {
			foreach( name : global.parts ) {
				if( global.parts.( name ).rule == rule ) stopPart
			}
			if( ++global.rules.( rule ).unused > 30 ) undef( global.rules.( rule ) )
		}
	}
}

define report {
	synchronized( reporting ) {
		undef( call )
		synchronized( uses ) {
			foreach( key : global.uses ) call.message.uses.( key ) = global.uses.( key )
			undef( global.uses )
			global.reportDue = false
		}
		synchronized( parts ) {
			foreach( key : global.rules ) call.message.has.( key ) = true
		}
		if( is_defined( call.message ) ) {
			call << { location = global.manager operation = "report" once = true }
			call.message.secret = global.secret
			scope( telling ) {
				install( Unreachable => undef( answer ) )
				dial@Dialer( call )( answer )
			}
			if( regular ) foreach( rule : answer.gone ) dropRule
		}
	}
}

// A supporter that is killed breaks the connection, but one that hangs has to be noticed.
define checkOnGuests {
	undef( guests )
	guests << global.guests
	undef( silent )
	foreach( token : guests ) {
		at = guests.( token ).at
		now = getCurrentTimeMillis@Clock()
		scope( pinging ) {
			install( Unreachable =>
				silent.( at ) = if( is_defined( silentSince.( at ) ) ) silentSince.( at ) else now
				if( getCurrentTimeMillis@Clock() - silent.( at ) > global.silence * 0.8 ) {
					cause = "the new role " + guests.( token ).role + " was lost: its role supporter at " + at + " is silent"
					scope( failing ) {
						install( Stopped => nullProcess )
						fail@Terminal( { by = guests.( token ).by place = guests.( token ).place cause = cause } )()
					}
				}
			)
			if( at != "" ) {
				dial@Dialer( { location = at + "/!/scopes" operation = "ping" message.secret = global.secret } )()
			}
		}
	}
	undef( silentSince )
	silentSince << silent
}
