// Every operation that can be reached from the network starts with this.
define admit {
	if( request.secret != global.secret ) {
		throw( Refused, "the secret is wrong or missing; separate builds share it by copying aiocj.secret, "
			+ "or through AIOCJ_SECRET" )
	}
}
