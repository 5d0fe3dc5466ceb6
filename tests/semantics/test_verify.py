import subprocess
import sys

import pytest

from aiocj_py.errors import AiocjError
from aiocj_py.semantics.dioc import ChoreographySystem
from aiocj_py.semantics.dpoc import NetworkSystem
from aiocj_py.semantics.runner import run_choreography
from aiocj_py.semantics.verifier.failures import Breach
from aiocj_py.semantics.verifier.report import describe
from aiocj_py.semantics.verifier.verify import Bound, verify
from tests.support.networks import compiled, visible_steps

AGAIN = "rule { on {} do { n@A = 1 + n; _@A = show( n ); scope @A { skip } } }"


@pytest.fixture(params=[ChoreographySystem, NetworkSystem])
def labels(request):
    """All the visible steps that either system can take."""

    def find(body, rules="", depth=2):
        return visible_steps(request.param, compiled(body, rules).system, depth)

    return find


def test_a_guard_on_an_unknown_value_goes_both_ways(labels):
    body = 'm: A( getInput( "n?" ) + 1 ) -> B( x ); if( x > 1 )@B { _@B = show( "big" ) } else { _@B = show( x ) }'
    assert labels(body) == {
        'A calls getInput( "n?" ); m: A( <getInput> ) -> B( x )',
        'B shows "big"',
        "B shows <getInput>",
        "the run ends",
    }


def test_a_known_guard_goes_one_way(labels):
    assert labels("if( false and f() )@A { _@A = show( 1 ) } else { _@A = show( 2 ) }") == {
        'A shows "2"',
        "the run ends",
    }


def test_an_unknown_left_side_decides_whether_the_right_is_called(labels):
    assert labels("x@A = f( 1 ) or f( 2, 3000000000 )") == {
        "A calls f( 1 )",
        "A calls f( 1 ), f( 2, 3000000000L )",
        "the run ends",
    }


def test_every_rule_whose_roles_fit_may_apply(labels):
    rules = """
        rule { on { false } do { x@B = 1 } }
        rule { on { true } do { x@C = 1 } }
        rule { newRoles: B on { true } do { x@B = 1 } }
    """
    assert labels("scope @A { skip } roles { B }", rules) == {
        "A enters a scope with no update",
        "A replaces a scope by rule 1 of rules.ioc",
        "the run ends",
    }


@pytest.mark.parametrize("depth", [0, 1, 3])
def test_replacements_nest_to_the_depth(labels, depth):
    shown = {label for label in labels("scope @A { skip }", AGAIN, depth) if "shows" in label}
    assert shown == {f'A shows "{number + 1}"' for number in range(depth)}


def test_a_new_role_starts_empty_each_time_and_is_no_other_role(labels):
    body = "n@H = 7; m: H() -> A(); while( f() )@A { scope @A { skip } | scope @A { skip } }"
    found = labels(body, "rule { newRoles: H on {} do { n@H = 1 + n; _@H = show( n ) } }")
    assert {label for label in found if "shows" in label} == {'H shows "1"'}


def test_an_interaction_stores_its_value_in_the_same_step():
    verdict = verify(compiled("{ o: A( 1 ) -> B( x ); p: A() -> C() } | r: B( x ) -> D( z )").system)
    assert (verdict.failure, verdict.bounds) == (None, ())


def test_an_unconnected_program_gives_a_shortest_reordering():
    failure = verify(compiled("a: A() -> C(); b: A() -> B(); c: B() -> A(); d: C() -> D()").system).failure
    assert failure.breach is Breach.EXTRA_STEP
    assert [event.text for event in failure.run] == ["a: A() -> C()", "d: C() -> D()"]
    assert [event.text for event in failure.steps] == ["b: A() -> B()"]


def test_a_choice_made_too_early_is_found_though_the_traces_are_equal():
    body = "u@B = f(); go: B() -> A(); m: A() -> C(); if( u )@B { p: B() -> A() } else { q: B() -> A() }"
    failure = verify(compiled(body).system).failure
    assert failure.breach is Breach.EARLY_CHOICE
    assert [event.text for event in failure.run[-2:] + failure.steps] in (
        ["B takes the else branch", "m: A() -> C()", "p: B() -> A()"],
        ["B takes the then branch", "m: A() -> C()", "q: B() -> A()"],
    )


def test_an_unconnected_rule_is_found():
    failure = verify(
        compiled("scope @A { x@B = 1 }", "rule { on {} do { _@A = show( 1 ); _@B = show( 2 ) } }").system
    ).failure
    assert [event.text for event in failure.run] == ["A replaces a scope by rule 1 of rules.ioc", 'B shows "2"']


def test_a_fault_of_the_choreography_is_told_and_is_no_failure():
    verdict = verify(compiled("x@A = 0; m: A( 1 / x ) -> B( y ) | n: A() -> C()").system)
    assert (verdict.failure, verdict.bounds) == (None, ())
    assert "main.ioc:1  A faults: division by zero" in describe(verdict, 2)


@pytest.mark.parametrize(
    ("body", "rules", "bound", "named"),
    [
        ("while( true )@A { m: A( i ) -> B( x ); n: B( x + 1 ) -> A( i ) }", "", Bound.STATES, "--max-states"),
        ("while( true )@A { i@A = i + 1 } | _@B = show( 1 )", "", Bound.STATES, "at most 200 for"),
        ('while( true )@A { s@A = s + s + "a" }', "", Bound.TEXT, "4,096 characters"),
        ("scope @A { skip }", AGAIN, Bound.DEPTH, "--depth"),
    ],
)
def test_a_bound_is_named_and_never_called_a_proof(body, rules, bound, named):
    verdict = verify(compiled(body, rules).system, max_states=200)
    assert (verdict.failure, verdict.bounds) == (None, (bound,))
    assert named in describe(verdict, 2, 200)
    assert "verified" not in describe(verdict, 2).lower()


def test_a_bound_does_not_hide_an_early_failure():
    body = "while( true )@A { m: A( i ) -> B( x ); n: B( x + 1 ) -> A( i ) } | { _@C = show( 1 ); _@D = show( 2 ) }"
    assert [event.text for event in verify(compiled(body).system, max_states=200).failure.run] == ['D shows "2"']


def test_an_endless_program_with_few_states_is_verified_whole():
    verdict = verify(compiled("while( true )@A { scope @A { m: A() -> B() } }", "rule { on {} do { x@B = 1 } }").system)
    assert (verdict.failure, verdict.bounds) == (None, ())


def test_telling_many_roles_adds_no_states():
    tasks = " | ".join(f"o: S{number}() -> R{number}()" for number in range(6))
    verdict = verify(compiled(f"if( true )@A {{ {tasks} }}").paper_system)
    assert (verdict.failure, verdict.states) == (None, 2 * (2**6 + 1))


def test_a_run_heeds_the_rules_conditions():
    rules = """
        rule { on { 1 / 0 == 1 } do { x@A = "faults" } }
        rule { on { N.turn == 1 and E.mode == "on" and limit > 1 } do { x@A = "adapted" } }
        rule { on { N.turn == 1 } do { x@A = "later" } }
    """
    body = """limit@A = f( getInput( "?" ) ); i@A = 0;
        while( i < limit )@A { scope @A { x@A = "own" } prop { N.turn = i }; _@A = show( x ); i@A = i + 1 }"""
    system = compiled(body, rules).system
    given = {"inputs": {"A": ["2"]}, "functions": {"f": int}}
    assert run_choreography(system, environment={"mode": "on"}, **given) == [("A", "own"), ("A", "adapted")]
    assert run_choreography(system, **given) == [("A", "own"), ("A", "later")]


@pytest.mark.parametrize(
    ("body", "cause"),
    [("x@A = 1 / 0", "division"), ('x@A = getInput( "" )', "input"), ("scope @A { skip }", "more than 100 deep")],
)
def test_a_run_that_faults_says_where(body, cause):
    with pytest.raises(AiocjError, match=rf"\.ioc:1: .*{cause}"):
        run_choreography(compiled(body, AGAIN).system)


@pytest.fixture
def aiocj(tmp_path):
    (tmp_path / "p.ioc").write_text("aioc {\n  o: A( 1 ) -> B( x );\n  p: C( 2 ) -> D( y )\n}\n")
    (tmp_path / "r.ioc").write_text("rule { on {} do { if( true )@A { m: A() -> B() } } }\n")

    def run(*arguments):
        command = [sys.executable, "-m", "aiocj_py", *arguments]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)

    return run


def test_the_verify_command(aiocj):
    failed = aiocj("verify", "p.ioc")
    assert failed.returncode == 1
    assert "1. p.ioc:3  p: C( 2 ) -> D( y )" in failed.stdout
    assert "--repair" in failed.stdout
    repaired = aiocj("verify", "p.ioc", "--repair", "--paper")
    assert (repaired.returncode, repaired.stdout[:8]) == (0, "Verified")
    rules_alone = aiocj("verify", "r.ioc")
    assert rules_alone.returncode == 1
    assert "no program" in rules_alone.stderr


def test_the_project_command(aiocj):
    assert aiocj("project", "p.ioc", "--repair", "--role", "A").stdout == "role A {\n  1: o: 1 to B\n}\n"
    assert "1_T: cnd*_1: true to B" in aiocj("project", "r.ioc").stdout
    optimised = aiocj("project", "r.ioc", "--optimised").stdout
    assert "true to B" not in optimised
    assert "1: select {" in optimised
    stranger = aiocj("project", "r.ioc", "--role", "Z")
    assert stranger.returncode == 1
    assert "has no role Z; it has A and B" in stranger.stderr
