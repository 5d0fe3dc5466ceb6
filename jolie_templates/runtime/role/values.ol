// What Jolie's own operators cannot do: anything with a list or a record, and anything that may fault.
//
// A list or a record is immutable, and is held as a `raw`. So a variable never has children, an assignment copies nothing,
// and `[ 1 ]` stays apart from `1`. Where an operand may be one, generated code tests `instanceof raw` and comes here.

/// From a role, the root is the branch, and `step` says where a fault would be.
type Operands: any {
	step?: string
	p*: any
}

type Chain: any {
	step?: string
	p*: any
	op*: string
}

type Builtin: any {
	step?: string
	p: any
	function: string
}

type Record: any {
	step?: string
	p*: any
	name*: string
}

type Update: any {
	step?: string
	p*: any
	whole: any
	value: any
}

interface ValuesInterface {
	RequestResponse:
		/// p[ 0 ] op[ 0 ] p[ 1 ] op[ 1 ] …, from left to right.
		apply( Chain )( any ),
		/// What a guard makes of `p`.
		truth( Operands )( any ),
		/// The built-in `function` of `p`.
		builtin( Builtin )( any ),
		list( Operands )( any ),
		/// Has a field for each `name`.
		record( Record )( any ),
		count( Operands )( any ),
		/// p[ 0 ][ p[ 1 ] ][ p[ 2 ] ]…
		select( Operands )( any ),
		/// The `whole`, with `value` at the path `p`.
		update( Update )( any )
}
