import pytest

from aiocj_py.analysis.fit import may_fit
from aiocj_py.diagnostics import CompileError, apply_edits
from tests.support.sources import EVERY_CONSTRUCT, body_of, compiled, marked, module_of

TALK = "aioc { m: A( 1 ) -> B( x ) }"
SHOP = 'aioc { n@A = 1; scope @A { m: A( n ) -> B( x ) } prop { N.name = "shop", N.size = 3, N.n = n } }'


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('include getPrice from "h:1" aioc { x@A = «unknown-function»getprice() }', "did you mean `getPrice`?"),
        ("aioc { x@A = «unknown-function»getinput( 1 ) }", "did you mean `getInput`?"),
        ('include f from "h:1" aioc { x@A = f() } rule { on {} do { x@A = «unknown-function»f() } }', "only its own"),
        ("aioc { «self-interaction»m: A( 1 ) -> A( x ) }", "x@A = "),
        ("preamble { starter: «idle-starter»Sellr } aioc { x@Seller = 1 }", "did you mean `Seller`?"),
        ("«no-roles»aioc { skip }", "no role"),
        (f"{TALK} «second-program»{TALK}", "the first program"),
        (
            f'preamble {{ starter: A location@A: "localhost:1" «shared-address»location@B: "127.0.0.1:1/x" }} {TALK}',
            "B and A",
        ),
        (f'preamble {{ starter: A location@A: "h:1" «duplicate»location@A: "h:1" }} {TALK}', "two locations"),
        (f'preamble {{ starter: A «bad-address»location@A: "h" }} {TALK}', "HOST:PORT"),
        (f'preamble {{ starter: A «unused-declaration»location@C: "h:1" }} {TALK}', "no effect"),
        (f'«bad-address»include f from "h:65536" {TALK}', "65535"),
        (f'«bad-protocol»include f from "h:1" with "so dep" {TALK}', "sodep"),
        (f'include f from "h:1" include «duplicate»f from "h:2" {TALK}', "included twice"),
        (f'include «builtin-misuse»show from "h:1" {TALK}', "built in"),
        ("aioc { scope @A { skip } prop { N.a = 1, «duplicate»N.a = 2 } }", "`N.a` twice"),
        ("aioc { x@A = «outside-condition»E.season }", "only in a rule's condition"),
        ("rule { on {} do { scope @A {} prop { N.a = «outside-condition»N.a } } }", "only in a rule's condition"),
        ("rule { on { «call-in-condition»getInput( 1 ) } do {} }", "cannot hold a call"),
        ("aioc { x@A = 1 + «builtin-misuse»show( 1 ) }", "whole right side"),
        ("aioc { m: A( «builtin-misuse»show( 1 ) ) -> B() }", "whole right side"),
        ("aioc { x@A = «builtin-misuse»show( 1, 2 ) }", "given 2 arguments"),
        ("aioc { x@A = «builtin-misuse»getInput() }", "given 0 arguments"),
        ("rule { newRoles: C, «duplicate»C on {} do { x@C = 1 } }", "declared twice"),
        ("rule { newRoles: «unused-declaration»Loger on {} do { x@Logger = 1 } }", "did you mean `Logger`?"),
        ('rule { «unused-declaration»location@A: "h:1" on {} do { x@A = 1 } }', "not a new role"),
        ("aioc { x@A = 1; «unbraced-parallel»y@A = 1 | z@A = 1 }", "a ; { b | c }"),
        ("aioc { total@A = 1; y@A = «unset-variable»totl + totl }", "did you mean `total`?"),
        ("aioc { m: A() -> B( x ); y@A = «unset-variable»x }", "set only at B"),
        ("aioc { x@A = show( 1 ); y@A = «unset-variable»x }", "never sets"),
        ("rule { newRoles: C on {} do { m: A( x ) -> C(); y@C = «unset-variable»x } }", "never sets"),
    ],
)
def test_one_mistake_gives_one_diagnostic(text, words):
    found = [
        each for each in marked(text.replace("} rule {", "} «rule-never-fits»rule {")) if each.code != "rule-never-fits"
    ]
    assert words in str(*found)


@pytest.mark.parametrize(
    "texts",
    [
        [EVERY_CONSTRUCT],
        ["aioc { x@A = 1 | y@A = 1; z@A = 1 }"],
        ['rule { newRoles: C, D location@C: "h:1" location@D: "h:1" on { unknown } do { m: C() -> D() } }'],
        ["aioc { scope @A { skip }; y@A = discount }", "rule { on {} do { discount@A = 1 } }"],
        [SHOP, 'rule { on { N.name == "shop" and N.n == 7 and E.day != 1 } do { y@B = x } }'],
        [SHOP, 'rule { on { N.size == "3" } do {} } rule { on { N.other == "" } do {} }'],
        [
            SHOP,
            "rule { on { N.k == 1 } do {} } rule { on { !N.k } do { scope @A {} prop { N.k = 1 } } }",
        ],
    ],
)
def test_sound_sources_get_no_diagnostic(texts):
    assert [str(found) for found in compiled(*texts).diagnostics] == []


@pytest.mark.parametrize(
    ("rule", "words"),
    [
        ('on { N.name == "shp" } do {}', "false for the properties"),
        ('on { N.nmae == "shop" } do {}', "did you mean `N.name`?"),
        ("on { E.x == 1 and !( N.size == 3 ) } do {}", "false for the properties"),
        ("on {} do { m: A() -> C() }", "add C to the scope's `roles"),
        ("newRoles: B on {} do { m: A() -> B() }", "take B out"),
        ("on { N.own == 1 } do { scope @A {} prop { N.own = 1 } }", "no scope has the property"),
    ],
)
def test_a_rule_that_can_fit_no_scope(rule, words):
    assert words in str(*marked(SHOP, f"«rule-never-fits»rule {{ {rule} }}"))
    assert not may_fit(module_of(f"rule {{ {rule} }}").rules[0], module_of(SHOP).program.body.steps[1])


def test_a_condition_that_reads_what_nobody_sets():
    assert "`E.season`" in str(*marked(SHOP, 'rule { on { «unset-variable»season == "Fall" } do {} }'))


def test_two_files_cannot_both_hold_a_program():
    marked(TALK, f"«second-program»{TALK}")


def test_bracing_a_parallel_keeps_its_meaning():
    steps = "a@A = 1; { b@A = 1; c@A = 1 } | d@A = 1; e@A = 1;"
    compilation = compiled(f"aioc {{ {steps} }}")
    (warning,) = compilation.diagnostics
    braced = apply_edits(compilation.sources[0], warning.fix.edits)
    assert compiled(braced).diagnostics == ()
    assert module_of(braced).program.body == body_of(steps)


def test_sources_with_errors_have_no_system():
    with pytest.raises(CompileError, match=r"1\.ioc:1:8: error\[self-interaction\]") as raised:
        _ = compiled("aioc { m: A() -> A() }").system
    assert len(raised.value.diagnostics) == 1
