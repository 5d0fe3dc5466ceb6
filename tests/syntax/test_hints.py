"""A newcomer's mistakes, and the hint that each must get."""

import pytest

from aiocj_py.diagnostics import apply_edits
from tests.support.sources import compiled


@pytest.mark.parametrize(
    ("step", "words"),
    [
        ("for( i = 0; i < 3; i++ )@A { skip }", "`for( item in list )@Role"),
        ("while( true )@A { break }", "no `break`"),
        ("int x@A = 1", "remove `int`"),
        ('include f from "a:1"', "goes before `aioc"),
        ("if@A ( true ) { skip }", "`if( guard )@A"),
        ('show@A( "hi" )', "`_@Role = show( ... )`"),
        ("A( 1 ) -> B( x )", "`operation: A( ... )"),
        ("hi A( 1 ) -> B( x )", "`hi: A( ... )"),
        ("my-op: A() -> B()", "cannot hold `-`"),
        ("m: A( 1, 2 ) -> B( x, y )", "carries one value"),
        ('m: A( 1 ) -> B( "x" )', "names one variable"),
        ("m: A( 1 ) -> B( x ) -> C( y )", "one receiver"),
        ("m: A( 1 ) -> B( x ), C( x )", "one receiver"),
        ("m: A( 1 ) <- B( x )", "the arrow is `->`"),
        ("x@A += 1", "`x@A = x + ...`"),
        ("x@A--", "`x@A = x - ...`"),
        ("x@A = y@B + 1", "write `y` alone"),
        ("if( x@A > 1 ) { skip }", "write `x` alone"),
        ("x@A = not true", "`!`"),
        ("x@A = 1 <> 2", "`!=`"),
        ("x@A = 1 === 2", "`==`"),
        ("if x = 1 @A { skip }", "`==`"),
        ("x@A = 1.", "a digit after its point"),
        ('x@A = "a" "b"', "join strings"),
        ("if( true )@A { skip } elif( true )@A { skip }", "write `else if`"),
        ("scope @A { skip } props { N.a = 1 }", "`prop`?"),
        ("scope @A { skip } role { B }", "`roles`?"),
        ("scope @A { skip } roles { B } prop { N.a = 1 }", "comes before `roles"),
        ("scope @A { skip } prop { N.a = 1; N.b = 2 }", "`,` between properties"),
        ("x@A = True", "did you mean `true`?"),
        ("m: A( 1 ) -> Seller( x ); n: seller( x ) -> A()", "did you mean the role `Seller`?"),
        ("m: A() -> Seller(); x@seller = 1", "`seller` and `Seller` are two roles"),
        (
            "if( true )@D { x@A = 1 | y@B = 1 } else { n: D() -> A() }; z@C = 1",
            "add `sync: B() -> A(); sync: A() -> C()` before this step",
        ),
        ("for x in [ 1 ]@A { skip }", "`for( item in list )@Role"),
        ("for( x : [ 1 ] )@A { skip }", "`for( item in list )@Role"),
        ("for( x in [ 1 ] ) { skip }", "`for( item in list )@Role"),
        ("m: A( 1 ) -> B( x.f )", "`x.name@B = received`"),
        ("m: A( 1 ) -> B( x[ 0 ] )", "plain variable"),
        ("x@A.f = 1", "`x.name@A = ...`"),
        ("N.f@A = 1", "write `N[ ... ]`"),
        ("x@A = x.0", "`[ 0 ]`"),
        ("x@A = x.length()", "`#list`"),
        ("x@A = len( x )", "`#list`"),
        ("x.append( 1 )", "`list[ #list ]@Role = item`"),
        ("x@A = x[ 1:2 ]", "no slices"),
        ("x@A = { a = 1 }; y@A = 2", "with a colon"),
        ("x@A = { a: 1; b: 2 }; y@A = 2", "a record reads"),
        ("x@A = [ { a: 1 } { a: 2 } ]; y@A = 2", "a list reads"),
        ("x@A = { a: 1;\n y@A = 2", "closing brace"),
        ("x@A = getInput( text = 1 )", "`text: value`"),
        ("x@A = getInput( 1 ).a within 5", "straight after a call"),
        ("x@A = getInput( 1 ) within 5 s", "takes no unit"),
        ("x@A = getInput( 1 ) within -5", "`within` takes seconds"),
        ("try { x@A = 1 } catch( e ) { skip }", "`try @Role"),
        ("try @A { x@A = 1 }", "catch( fault )"),
        ("try @A { skip } catch { skip }", "catch( fault )"),
        ("try @A { skip } catch( Timeout e ) { skip }", "`fault.kind`"),
        ("try @A { skip } catch() { skip } catch() { skip }", "one `catch`"),
        ("try @A { skip } catch() { skip } finally { skip }", "no `finally`"),
        ("try @A { skip } except( e ) { skip }", "write `catch"),
        ('throw( "x" )', "`throw@Role( value )`"),
        ('raise@A( "x" )', "`throw@Role( value )`"),
        ('show( "hi" )', "`_@Role = show( ... )`"),
        ("x@A = 1; show( x )", "`_@Role = show( ... )`"),
        ("A( x ) -> B( x )", "`operation: A( ... )"),
        ("x@A = getInput( 1 )\n y@A = 2", "put `;` between steps"),
        ("x@A = 1\n y.f@A = 2", "put `;` between steps"),
        # These only look like a habit.
        ("m: A( 1 ) -> B( x ), n: B() -> A()", "put `;` between steps"),
        ("x@A = 1\n e5@A = 2", "put `;` between steps"),
        ("if( true )@A { x@A = 1 }\n role@A = 2", "put `;` between steps"),
    ],
)
def test_a_mistake_in_a_step(step, words):
    (found,) = compiled(f"aioc {{ {step} }}").diagnostics
    assert words in found.hint


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("aioc Shop { x@A = 1 }", "takes no name"),
        ("rule { on {} do x@A = 1 }", "`do { ... }`"),
        ("rule fall { on {} do { skip } }", "takes no name"),
        ("aioc { x@A = 1 };", "remove the `;`"),
        ('include f from "a:1";\naioc { x@A = f() }', "remove the `;`"),
        ("preamble { starter: A; } aioc { x@A = 1 }", "remove the `;`"),
        ("rule { on { true }; do { skip } }", "remove the `;`"),
        ("rule { newRoles { B } on {} do { x@B = 1 } }", "`newRoles: One, Other`"),
        ("rule { on { N.a == 1, E.b == 2 } do { skip } }", "join conditions"),
        ("aioc { scope @A { skip } } rule { on { n.a == 1 } do { skip } }", "`N.name`"),
        ("def pay( A ) { skip } aioc { x@A = 1 }", "write `procedure`"),
        ("procedure p( P ) { x@P = 1 } aioc { p( 1 ) }", "given only roles"),
        ("procedure p { skip } aioc { x@A = 1; p() }", "`procedure name("),
        ("aioc( a, b ) { x@A = 1 }", "`aioc( input )( result )"),
        ("rule { priority: 1.5 on {} do { skip } }", "an integer"),
        ("aioc { scope @A { skip } } rule { on { E.season == Fall } do { skip } }", '`"Fall"`'),
        ("aioc { x@A = 1 rule { on {} do { skip } }", "not inside it"),
    ],
)
def test_a_mistake_in_a_declaration(text, words):
    (found,) = compiled(text).diagnostics
    assert words in found.hint


def test_two_bars_become_what_their_place_asks_for():
    compilation = compiled("aioc { x@A = true||false || m: B() -> C() || y@D = 1 }")
    edits = [edit for found in compilation.diagnostics for edit in found.fix.edits]
    assert apply_edits(compilation.sources[0], edits) == "aioc { x@A = true or false | m: B() -> C() | y@D = 1 }"


def test_another_function_is_not_taken_for_a_misspelling():
    (found,) = compiled('include startTimer from "a:1" aioc { x@A = stopTimer() }').diagnostics
    assert (found.fix, "startTimer" in found.hint) == (None, False)
