"""The back end's decisions, with no files and no Java. integration/ runs what it writes."""

import posixpath
import re

import pytest
from aiocj_py.backend.openings import find_opening
from aiocj_py.backend.waves import delays
from aiocj_py.backend.wiring import Wiring

from aiocj_py.backend.deployment import deploy, program_digest
from aiocj_py.backend.rule_files import compile_rule_file
from aiocj_py.backend.style import Style
from aiocj_py.backend.text import Identifiers, comment, field, literal, native, string
from aiocj_py.backend.units import asked_early
from aiocj_py.ir.expressions import Long
from tests.support.sources import EVERY_CONSTRUCT, compiled


def system(*texts):
    return compiled(*texts, repair=True).system


def processes(steps):
    return system(f"aioc {{ {steps} }}").program.network.processes


def lanes(steps):
    """The operations that A serves, grouped by lane."""
    offers = Wiring(processes(steps)).offers["A"]
    return sorted(sorted(name for name in offers if offers[name] == lane) for lane in set(offers.values()))


@pytest.mark.parametrize(
    ("steps", "expected"),
    [
        ("a: A() -> B(); b: A() -> B(); a: A() -> B()", [["a_to_B", "b_to_B"]]),
        ("a: A() -> B(); a: A() -> C()", [["a_to_B"], ["a_to_C"]]),
        ("a: A() -> B() | b: A() -> B()", [["a_to_B"], ["b_to_B_2"]]),
        ("a: A( 1 ) -> B( x ) | a: A( 2 ) -> B( y )", [["a_to_B"], ["a_to_B_2"]]),
        ("{ a: A() -> B() | b: A() -> B() }; c: A() -> B()", [["a_to_B", "c_to_B"], ["b_to_B_2"]]),
        ("a: A() -> B() | b: C() -> B() | c: A() -> C()", [["a_to_B"], ["c_to_C"]]),
        (
            "{ { a: A() -> B() | b: A() -> B() }; c: A() -> B() } | d: A() -> B()",
            [["a_to_B", "c_to_B"], ["b_to_B_2"], ["d_to_B_3"]],
        ),
        ("if( x )@A { a: B() -> A() }; c: A() -> B()", [["branch_to_B", "c_to_B"]]),
        ("scope @A { a: A() -> B() } | scope @A { b: A() -> B() }", [["enter_to_B"], ["enter_to_B_2"]]),
    ],
)
def test_messages_share_a_lane_unless_they_can_be_asked_for_at_once(steps, expected):
    assert lanes(steps) == expected


def test_a_message_that_carries_a_decision_needs_no_operation_of_its_own():
    assert lanes("if( x )@A { a: A( 1 ) -> B( y ) } else { b: A( 2 ) -> B( y ) }") == [["branch_to_B"]]


def test_a_users_operation_never_takes_the_name_of_another():
    (lane,) = lanes("branch: A() -> B(); if( x )@A { a: B() -> A() }; é: A() -> B(); u00e9: A() -> B()")
    assert {"branch_to_B", "u00e9_to_B"} < set(lane)
    assert sum(name.startswith("u00e9") for name in lane) == 2


@pytest.mark.parametrize(
    ("steps", "early"),
    [
        ("a: A() -> B()", ["A"]),
        ("a: A() -> B(); b: B() -> A()", ["A"]),
        ("a: A() -> B() | b: B() -> A()", ["A", "B"]),
        ("x@A = 1", []),
    ],
)
def test_a_role_is_opened_early_if_it_may_be_asked_before_it_asks(steps, early):
    assert asked_early(processes(steps)) == early


@pytest.mark.parametrize(
    ("steps", "expected"),
    [
        ("a: A( x + 1 ) -> B( y )", ("A", "a", None)),
        ("a: B() -> A(); b: B() -> A()", ("B", "a", None)),
        ("a: A() -> B(); y@B = getInput( 1 ); b: B( y ) -> A()", ("A", "a", "b")),
        ("a: A() -> B(); b: A() -> B(); c: B() -> A()", ("A", "a", None)),
        # A would go on before B has the message.
        ("a: A() -> B(); x@A = 1", None),
        ("a: A() -> B(); scope @A { b: B() -> A() }", None),
        # A would ask B before it has heard from B's part.
        ("a: A() -> B(); x@A = 1; b: B() -> A()", None),
        ("a: A() -> B(); if( y )@B { b: B() -> A() }", None),
        ("a: A() -> B(); { b: B() -> A() | c: B() -> A() }", None),
        ("a: A() -> B(); scope @B { b: B() -> A() }", None),
        # The value is not there at once, or the message is not the only first step.
        ("a: A( getInput( 1 ) ) -> B()", None),
        ("a: A( 1 / x ) -> B()", None),
        ("x@A = 1; a: A() -> B()", None),
        ("x@B = 1; a: A() -> B()", None),
        ("a: A() -> B() | b: A() -> B()", None),
        ("if( x )@A { a: A() -> B() }", None),
        ("a: A() -> B(); b: B() -> C()", None),
    ],
)
def test_a_first_message_can_travel_with_the_entry(steps, expected):
    found = find_opening(processes(steps))
    reply = found and found.reply and found.reply.operation
    assert (found and (found.sender, found.message.channel.operation, reply)) == expected


def test_a_wide_parallel_asks_each_role_in_waves():
    late = "{ x@B = 1; a: B() -> A(); b: A() -> B() }"
    wide = processes(" | ".join(["a: A() -> B()"] * 50 + [late, "a: C() -> B()", "a: B() -> A()"]))
    assert list(delays(wide["B"].branches)) == [0] * 25 + [25] * 25 + [50, 0, 0]
    assert set(delays(wide["A"].branches)) == {0}
    assert set(delays(processes(" | ".join(["a: A() -> B()"] * 45))["B"].branches)) == {0}


def test_each_services_folder_has_all_the_code_that_it_imports():
    files = deploy(system(EVERY_CONSTRUCT), Style()).files
    imported = [
        posixpath.join(posixpath.dirname(path), module.replace(".", "/") + ".ol")
        for path, text in files.items()
        for module in re.findall(r"^from \.(\S+) import", text, re.MULTILINE)
    ]
    assert imported
    assert set(imported) <= set(files)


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
    assert [native(name) for name in ("price", "main", "_", "größe")] == ["_price", "_main", "__", 'vars.( "größe" )']
    assert [literal(value) for value in (True, 7, Long(7), 1e100, 0.5)] == ["true", "7", "7L", "1.0E100", "0.5"]
    names = Identifiers()
    assert len({names.fresh(wish) for wish in ("a", "a_2", "a", "a", "a_2")}) == 5
