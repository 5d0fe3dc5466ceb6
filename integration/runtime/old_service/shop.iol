type Numbers: void {
	.p*: int
}

type Scaling: void {
	.p[2, 2]: double
}

type Name: void {
	.p: string
}

interface ShopInterface {
	RequestResponse:
		describe( undefined )( undefined ),
		sample( undefined )( undefined ),
		sum( Numbers )( int ),
		scale( Scaling )( double ),
		greet( Name )( string ),
		ping( void )( string ),
		forget( undefined )( void ),
		refuse( undefined )( undefined ) throws OutOfStock( string ),
		meet( undefined )( undefined ),
		crash( undefined )( undefined )
}
