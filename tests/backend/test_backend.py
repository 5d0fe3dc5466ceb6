"""The back end's decisions, with no files and no Java. integration/ runs what it writes."""

import re

import pytest

from aiocj_py.backend.deployment import deploy, program_digest
from aiocj_py.backend.expressions import ExpressionWriter
from aiocj_py.backend.messages import Meeting, plan_meetings
from aiocj_py.backend.rule_files import compile_rule_file
from aiocj_py.backend.shapes import Shape, infer_shapes
from aiocj_py.backend.sharing import ALL, Variables, shared_in
from aiocj_py.backend.style import Style
from aiocj_py.backend.text import comment, field, literal, string
from aiocj_py.backend.units import scope_units
from aiocj_py.ir.expressions import Long, Variable
from tests.support.sources import EVERY_CONSTRUCT, compiled


def system(*texts):
    return compiled(*texts, repair=True).system


def processes(steps):
    """As the paper projects them, with a receipt for every message."""
    return compiled(f"aioc {{ {steps} }}", repair=True).paper_system.program.network.processes


def meeting(roles):
    """That of the operation `o`."""
    shapes = infer_shapes(roles, [])
    meetings = plan_meetings(roles, {role: ExpressionWriter(shapes[role], me="me") for role in roles})
    (found,) = (found for channel, found in meetings.items() if channel.operation == "o")
    return found


VALUE_FIRST = Meeting(receipt=True)
READY_FIRST = Meeting(receipt=False, ready=True)


@pytest.mark.parametrize(
    ("steps", "expected"),
    [
        ("o: A( x + 1 ) -> B( y )", VALUE_FIRST),
        ("o: A( x ) -> B( y ) | z@A = x | z@B = 1", VALUE_FIRST),
        ("o: A( 1 ) -> B( y ) | z@B = y", VALUE_FIRST),
        # The value must not be computed before the receiver has come.
        ("o: A( getInput( 1 ) ) -> B( y )", READY_FIRST),
        ("o: A( 1 / x ) -> B( y )", READY_FIRST),
        ("o: A( x ) -> B( y ) | x@A = 1", Meeting(receipt=False, ready=True, sender_locks=True)),
        # No lock is held while a user thinks.
        ("o: A( x + getInput( 1 ) ) -> B( y ) | x@A = 1", READY_FIRST),
        # Where both ends are shared, A locks before B, whichever of them sends.
        ("o: A( x ) -> B( y ) | x@A = 1 | y@B = 1", Meeting(receipt=True, ready=True, sender_locks=True)),
        (
            "o: B( y ) -> A( x ) | x@A = 1 | y@B = 1",
            Meeting(receipt=False, ready=True, offer=True, sender_locks=True, receiver_locks=True),
        ),
    ],
)
def test_how_the_ends_of_an_interaction_meet(steps, expected):
    assert meeting(processes(steps)) == expected


@pytest.mark.parametrize(
    ("steps", "expected"),
    [
        ("o: A( 1 ) -> B( y ); p: B( y ) -> A( x )", Meeting(receipt=False)),
        # B would never say that it is ready, since the message itself tells it which branch to take.
        (
            "if ( c )@A { o: A( getInput( 1 ) ) -> B( y ) } else { p: A() -> B() } | z@B = y",
            Meeting(receipt=True, ready=True, offer=True),
        ),
    ],
)
def test_how_they_meet_once_optimised(steps, expected):
    assert meeting(system(f"aioc {{ {steps} }}").program.network.processes) == expected


@pytest.mark.parametrize(
    ("steps", "names"),
    [
        ("x@A = c | y@A = c", ""),
        ("x@A = 1 | y@A = x", "x"),
        ("x.f@A = 1 | m: B() -> A( x )", "x"),
        ("x@A = 1 | y[ x ]@A = 1", "x"),
        ("z@A = 1 | { y@A = 1; { x@A = 1 | if ( x )@A { skip } } }", "x"),
        ("for ( x in y )@A { skip } | { y@A = 1; _@A = show( x ) }", "xy"),
        ("try @A { throw@A( x ) } catch ( y ) { skip } | x@A = y", "xy"),
    ],
)
def test_branches_share_what_one_sets_and_another_uses(steps, names):
    assert shared_in(processes(steps)["A"]) == Variables(frozenset(names))


def test_beside_a_scope_every_variable_is_shared_by_every_participant():
    roles = processes("scope @A { m: A() -> B(); scope @A { skip } } | x@B = 1")
    assert shared_in(roles["B"]) == ALL
    assert [unit.crowded for unit in scope_units(roles).values()] == [True, True]
    assert [unit.crowded for unit in scope_units(processes("scope @A { x@A = 1 | x@A = 2 }")).values()] == [False]


@pytest.mark.parametrize(
    ("steps", "shape"),
    [
        ("x@A = x * 2 + 1", Shape.NEITHER),
        ('x@A = [ 1 ] == "a"', Shape.NEITHER),
        ("x@A = 1 + getInput( 1 )", Shape.TEXT),
        ('x@A = unset - "a"', Shape.TEXT),
        ("m: B( [] ) -> A( x )", Shape.STRUCTURE),
        ("while ( c )@A { x@A = y; m: B( z ) -> A( y ); z@B = {} }", Shape.STRUCTURE),
        ("for ( x in [ 1 ] )@A { skip }", Shape.ANY),
        ("x.f@A = 1", Shape.ANY),
        ("try @A { throw@A() } catch ( x ) { skip }", Shape.ANY),
        ("scope @B { skip }; m: B( y ) -> A( x )", Shape.ANY),
    ],
)
def test_what_a_variable_may_hold(steps, shape):
    assert infer_shapes(processes(steps), [])["A"].of(Variable("x")) == shape


def test_each_services_folder_has_all_the_code_that_it_imports():
    deployment = deploy(system(EVERY_CONSTRUCT), Style())
    for service in deployment.manifest.services:
        own = {path: text for path, text in deployment.files.items() if path.startswith(f"{service.folder}/")}
        imported = {
            f"{service.folder}/packages/{module.replace('.', '/')}.ol"
            for path, text in own.items()
            if path.endswith(".ol")
            and not (service.kind == "server" and text.startswith("// What "))  # roles run those
            for module in re.findall(r"^from (aiocj\.\S+) import", text, re.MULTILINE)
        }
        assert imported
        assert imported <= set(own)


def test_each_step_is_under_its_source_line():
    files = deploy(system('aioc {\n  ask: A( "x" ) -> B( y );\n  _@B = show( y )\n}'), Style()).files
    cited = re.findall(r"^\t+// (1\.ioc:.*)", files["epp_aioc/B/B.ol"], re.MULTILINE)
    assert cited == ['1.ioc:2  ask: A( "x" ) -> B( y )', "1.ioc:3  _@B = show( y )"]


def test_roles_know_a_program_by_its_steps_alone():
    def digest(text):
        return program_digest(system(text).program)

    program = "aioc { scope @A { a: A( 1 ) -> B( x ) } }"
    moved = 'preamble { starter: A location@B: "far.example:1" }\n// a comment\n' + program.replace(" {", "\n{")
    assert digest(program) == digest(moved)
    others = [program.replace("1", "2"), program.replace("a:", "b:"), "preamble { starter: B }" + program]
    assert len({digest(text) for text in (program, *others)}) == 4


RULES = """rule { newRoles: H, Unused location@H: "far.example:1" on { E.on and n > m }
  do { a: A() -> H(); scope @H { b: H() -> B() } } }
rule { on { n == 1 } do { a: B() -> A() } }
"""


def rule_file(*texts):
    return compile_rule_file(system(*texts).rule_files[0], Style())


def test_a_rule_file_describes_its_rules_to_the_manager():
    described = rule_file(RULES).describe(whole=False)
    first, second = described["rule"]
    assert (described["file"], described["variable"], described["readsEnvironment"]) == ("1.ioc", ["n", "m"], True)
    assert [(rule["place"], rule["readsEnvironment"]) for rule in (first, second)] == [
        ("1.ioc:1", True),
        ("1.ioc:3", False),
    ]
    assert [(role["name"], role["isNew"], role.get("at"), role.get("idle")) for role in first["role"]] == [
        ("A", False, None, None),
        ("H", True, "socket://far.example:1", None),
        ("B", False, None, None),
        ("Unused", True, None, True),
    ]
    assert sorted(re.sub(r"\d", "", part["name"]) for part in first["service"]) == ["A", "B", "H", "scope.B", "scope.H"]
    assert second["closing"] == {"sender": "B", "receiver": "A"}


def test_a_rule_is_named_by_its_own_text_whatever_the_program():
    def names(*texts):
        return [rule.description["name"] for rule in rule_file(*texts).rules]

    assert rule_file(RULES) == rule_file(RULES, "aioc { scope @A { a: A( 1 ) -> B( n ) } }")
    changed = names(RULES.replace("a: B()", "a: B( 1 )"))
    assert [old == new for old, new in zip(names(RULES), changed, strict=True)] == [True, False]


def test_users_text_cannot_leave_its_literal_or_its_comment():
    assert string('"\\\n\r\t\\u00e9é') == r'"\"\\\n\r\t\\u00e9é"'
    assert comment("a\nb\rc\u2028d") == "a b c d"
    assert [field(name) for name in ("price", "main", "größe")] == ["price", '( "main" )', '( "größe" )']
    assert [literal(value) for value in (True, 7, Long(7), 1e100, 0.5)] == ["true", "7", "7L", "1.0E100", "0.5"]
