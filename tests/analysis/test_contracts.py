"""What each scope offers and expects, and the warning of a rule that falls short of it."""

import json

import pytest

from aiocj_py.analysis.contracts import check_contracts, contracts, contracts_json
from tests.support.examples import aiocj
from tests.support.sources import compiled

SCOPE = "scope @A { skip }"


@pytest.mark.parametrize(
    ("program", "before", "after"),
    [
        ("{ a@A = 1; b@B = 1; SCOPE; c@A = a + d; e@B = b }", "a", "a d"),
        ("{ SCOPE; a@A = 1; b@A = a }", "", ""),
        ("{ SCOPE; a.f[ i ]@A = 1; m: A( a ) -> B() }", "", "a i"),
        ("{ SCOPE; if( g )@A { a@A = 1; b@A = 1 } else { a@A = 2 }; _@A = a + b }", "", "b g"),
        ("{ if( g )@A { a@A = 1; SCOPE } else { b@A = c } }", "a", ""),
        ("{ while( g )@A { a@A = b; SCOPE; c@A = a } }", "a c", "a b g"),
        ("{ for( i in list )@A { _@A = i + j; SCOPE } }", "i", "j"),
        ("{ SCOPE; for( i in [] )@A { a@A = 1 }; _@A = a + i }", "", "a i"),
        ("{ a@A = b | SCOPE | { c@A = 1; _@A = c } }", "a c", "b"),
        ("{ try @A { SCOPE; a@A = f() } catch( e ) { _@A = e + a } }", "", "a"),
        ("{ try @A { SCOPE; a@A = f() } catch() {}; _@A = a }", "", "a"),
        ("{ try @A { a@A = b } catch( e ) { SCOPE } }", "a e", ""),
        ("{ SCOPE; throw@A( a ); _@A = b }", "", "a"),
        ("{ SCOPE; scope @A { skip } prop { N.p = a } }", "", "a"),
        ("( given )( result ) { SCOPE }", "given", "result"),
    ],
)
def test_what_is_set_before_and_read_after(program, before, after):
    variables = contracts(compiled("aioc " + program.replace("SCOPE", SCOPE)).modules)[0].variables["A"]
    assert (variables.set_before, variables.read_after) == (before.split(), after.split())


SHOP = """\
procedure offer( P, Q ) {
  scope @P { m: P( cost ) -> Q( price ); if( cost )@Q { note@Q = 1; idle@Q = 1 } } prop { N.name = "a", N.n = cost }
}
aioc { cost@A = 1; offer( A, B ); _@B = show( price + note + cost ); cost@B = 1 }
"""


def warnings(rule):
    stored = json.loads(json.dumps(contracts_json(compiled(SHOP).modules)))
    return [
        found.message.partition(",")[0] for found in check_contracts(compiled(f"rule {{ {rule} }}").modules, stored)
    ]


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        ("on { N.n > 1 } do { price@A = 1; note@B = 1 }", ["this rule leaves `price` unset at B"]),
        ("on {} do {}", ["this rule leaves `note` unset at B", "this rule leaves `price` unset at B"]),
        ("on {} do { if( x )@B { price@B = 1; note@B = 1 } }", ["this rule may leave `price` unset at B"]),
        ("on {} do { if( x )@B { price@B = 1; note@B = 1 } else { throw@B() } }", []),
        ("on {} do { m: A() -> B( price ); note.text@B = 1 }", []),
        ('on { N.name == "b" } do {}', []),
        ("on {} do { x@C = 1 }", []),
    ],
)
def test_a_rule_is_held_to_the_scopes_that_it_may_fit(rule, expected):
    assert warnings(rule) == expected


def test_the_command(tmp_path):
    (shop := tmp_path / "shop.ioc").write_text(SHOP, encoding="utf-8")
    assert aiocj("scopes", shop).stdout.splitlines() == [
        f"{shop}:2: scope @A, as used on line 4",
        '  N.name = "a"',
        "  N.n = cost",
        "  role A",
        "    set before: cost",
        "  role B",
        "    set inside: idle, note, price",
        "    read after: cost, note, price",
    ]
    (scope,) = json.loads(aiocj("scopes", shop, "--format", "json").stdout)["scopes"]
    assert (scope["line"], scope["use_line"], scope["roles"], scope["constants"]) == (2, 4, ["A", "B"], {"name": "a"})
    assert scope["variables"]["B"]["always_set_inside"] == ["price"]
