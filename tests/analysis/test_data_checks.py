"""The checks on calls, records, loops over lists, faults and sessions."""

import pytest

from aiocj_py.analysis.connectedness import is_connected
from tests.support.sources import compiled, marked

REST = 'include f from "GET http://shop/items/{id}?all={all}" with rest '
SOAP = 'include f from "shop:80" '


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("aioc { x@A = { a: 1, «repeated-key»'a': 2 } }", "only the last value holds"),
        (SOAP + "aioc { x@A = f( a: 1, «repeated-key»a: 2 ) }", "`a` is given twice"),
        (SOAP + "aioc { x@A = f( a: 1, «bad-arguments»2 ) }", "name every argument"),
        (REST + "aioc { x@A = «bad-arguments»f( 1 ) }", "`f( id: ..., all: ... )`"),
        (REST + "aioc { x@A = «bad-arguments»f() }", "no `id` or `all`"),
        (REST + "aioc { x@A = «bad-arguments»f( ID: 1, all: 2 ) }", "did you mean `id` for `ID`?"),
        ('«bad-address»include f from "http://shop/" with rest aioc { x@A = f( 1 ) }', "starts with one of GET"),
        ('«bad-address»include f from "GET http://shop/" aioc { x@A = f() }', "add `with rest`"),
        ('«unknown-protocol»include f from "a:1" with sodepp aioc { x@A = f() }', "did you mean `sodep`?"),
        ("aioc { x@A = «builtin-misuse»int( 1, 2 ) }", "takes one argument"),
        ("aioc { x@A = «builtin-misuse»keys( of: 1 ) }", "remove `of:`"),
        ("aioc { x@A = «builtin-misuse»sleep( 1 ) within 2 }", "no time limit"),
        ("aioc { _@A = «builtin-misuse»show( 1 ) within 2 }", "no time limit"),
        ("aioc { x.a@A = «builtin-misuse»show( 1 ) }", "plain assignment"),
        ("aioc { «syntax»_.a@A = 1 }", "has no parts"),
        ("aioc { x@A = «unknown-function»Int( 1 ) }", "did you mean `int`?"),
        ("aioc { N@A = {}; x@A = [ «outside-condition»N.a ] }", 'N[ "a" ]'),
        ("rule { on { «call-in-condition»sleep( 1 ) } do {} }", "cannot hold a call"),
        ("rule { on { «builtin-misuse»int() } do {} }", "takes one argument"),
        ('rule { include int from "a:1" on { «call-in-condition»int( 1 ) } do {} }', "cannot hold a call"),
        ("rule { priority: 1 «duplicate»priority: 2 on {} do {} }", "two priorities"),
        ("rule { priority: «bad-literal»1000000000 on {} do {} }", "at most 9 digits"),
        ("aioc()( «unset-variable»y ) { m: A() -> B( y ) }", "set only at B"),
        ("aioc( x ) { m: A( x ) -> B(); _@B = show( «unset-variable»x ) }", "set only at A"),
        ("aioc { x[ «unset-variable»i ]@A = 1 }", "never sets it"),
        ("aioc { try @A { skip } catch( e ) { throw@B( «unset-variable»e ) } }", "set only at A"),
    ],
)
def test_a_mistake(text, words):
    assert words in str(*marked(text))


def test_what_is_fine_gets_no_diagnostic():
    marked(
        REST + "preamble { starter: B } aioc( given )( made ) { m: A() -> B();"
        "  for( i in given )@B { made.all[ i ]@B = f( all: true, id: i, more: [] ) within i };"
        "  scope @B { skip } prop { N.n = made } }",
        'rule { on { int( E.n ) + double( "1" ) < #keys( N.n ) and string( i ) == "1" } do {} }',
    )


@pytest.mark.parametrize(
    "steps",
    [
        "for( x in [] )@A { m: A() -> B(); m: B() -> C() }; «unconnected»x@B = 1",
        "x@B = 1; «unconnected»for( x in [] )@A { m: A() -> B() }",
        "x@B = 1; «unconnected»throw@A()",
        "x@A = 1; try @A { «unconnected»x@B = 1 } catch() { x@C = 1 }; x@C = 2",
        "x@B = 1; «unconnected»try @A {} catch() { x@B = 1 }; «unconnected»x@A = 2",
        "x@B = 1; try @A { x@B = 1 } catch() {}; «unconnected»x@B = 2",
        "try @A { x@A = 1; «unconnected»x@B = 1 } catch() { x@A = 1; «unconnected»x@B = 1 }",
    ],
)
def test_connectedness_and_its_repair(steps):
    text = f"aioc {{ {steps} }}"
    marked(text)
    (repaired,) = compiled(text.replace("«unconnected»", ""), repair=True).modules
    assert is_connected(repaired.program.body)
