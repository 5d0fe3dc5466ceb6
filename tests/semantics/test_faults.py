"""Faults in both transition systems, and the ways of spoiling their projection to which the verifier objects."""

from dataclasses import replace

import pytest

from aiocj_py.compiler import Compilation
from aiocj_py.errors import AiocjError
from aiocj_py.ir import processes as p
from aiocj_py.ir.processes import Purpose
from aiocj_py.ir.source import Source
from aiocj_py.semantics.dioc import ChoreographySystem
from aiocj_py.semantics.dpoc import NetworkSystem
from aiocj_py.semantics.runner import run_choreography
from aiocj_py.semantics.verifier.failures import Breach
from aiocj_py.semantics.verifier.verify import verify
from tests.support.networks import compiled, objection, visible_steps, without

SHOW_A, SHOW_B = "_@A = show( 1 )", "_@B = show( 1 )"
both_systems = pytest.mark.parametrize("kind", [ChoreographySystem, NetworkSystem])


@pytest.mark.parametrize(
    ("body", "shown"),
    [
        (f"try @A {{ throw@B( 7 ); m: B( 1 ) -> A( x ); {SHOW_A} }} catch ( e ) {{ _@A = show( [ x, e ] ) }}",
         ['[null,{"cause":"7","kind":"Thrown","place":"main.ioc:1","role":"B","value":7}]']),
        ("try @A { x@A = 1; x@A = 1 / 0 } catch ( e ) { _@A = show( e.kind + x ) }", ["Value1"]),
        ("try @A { throw@B( 1 ) | throw@A( 2 ) | _@C = show( 3 ) } catch ( e ) { _@A = show( e.value ) }", ["3", "1"]),
        (f"try @A {{ throw@A( 1 ); try @A {{ throw@A( 2 ) }} catch () {{ {SHOW_A} }} }} catch () {{ skip }}", []),
        ("try @A { try @A { throw@A( 1 ) } catch () { throw@A( 2 ) } } catch ( e ) { _@A = show( e.value ) }", ["2"]),
        ("try @A { for ( n in [ 2, 0, 1 ] )@A { _@A = show( 6 / n ) } } catch () { _@A = show( n ) }", ["3", "0"]),
        (f"try @A {{ if ( [ 1 ] )@A {{ {SHOW_A} }} else {{ {SHOW_A} }} }} catch ( e ) {{ _@A = show( e.kind ) }}",
         ["Value"]),
    ],
)  # fmt: skip
def test_what_a_try_means(body, shown):
    compilation = compiled(body)
    for seed in range(3):
        assert [text for _, text in run_choreography(compilation.system, seed=seed)] == shown
    for system in compilation.system, compilation.paper_system:
        verdict = verify(system)
        assert (verdict.failure, verdict.bounds, verdict.faults) == (None, (), ())


def test_a_throw_with_no_try_ends_the_run():
    system = compiled(f"throw@A(); {SHOW_A}").system
    assert [event.text for event in verify(system).faults] == ["A faults: "]
    with pytest.raises(AiocjError, match=r"main\.ioc:1"):
        run_choreography(system)


@both_systems
def test_a_call_may_fail_only_in_a_try_and_time_out_only_with_a_limit(kind):
    body = "x@A = f( 1 ) within 2; try @A { x@A = f( 2 ); x@A = f( n: 3 ) within 2 } catch () { x@A = f( 4 ) }"
    assert visible_steps(kind, compiled(body).system) == {
        "A calls f( 1 )",
        "A calls f( 2 )",
        "A calls f( 2 ); A faults: f fails",
        "A calls f( n: 3 )",
        "A calls f( n: 3 ); A faults: f fails",
        "A calls f( n: 3 ); A faults: f times out",
        "A catches: A faults: f fails",
        "A catches: A faults: f times out",
        "A calls f( 4 )",
        "the run ends",
    }


@both_systems
def test_a_call_in_a_rule_may_fail_if_a_try_is_around_its_scope(kind):
    rule = 'rule { include g from "localhost:1" newRoles: H on {} do { x@H = g() } }'
    system = compiled("try @A { scope @A { skip } } catch () { skip }", rule).system
    assert "A catches: H faults: g fails" in visible_steps(kind, system)


@both_systems
def test_the_input_is_unknown_and_the_result_is_seen(kind):
    system = Compilation([Source("main.ioc", "aioc( xs )( last ) { for ( last in xs )@A { skip } }")]).system
    assert visible_steps(kind, system) == {"the run ends with null", "the run ends with <input>"}


def test_marks_must_go_both_ways(monkeypatch):
    system = compiled(f"try @A {{ x@B = f(); m: A() -> B(); {SHOW_A} }} catch () {{ skip }}").paper_system
    assert verify(system).failure is None

    def one_way(self, redex, mark):
        return [redex[0].atom.mark, mark] if len(redex) == 2 else [mark]

    monkeypatch.setattr(NetworkSystem, "marks", one_way)
    failure = verify(system).failure
    assert (failure.breach, failure.run[-1].text) == (Breach.EXTRA_STEP, 'A shows "1"')


def test_the_leftmost_fault_must_be_the_one_caught():
    def reverse(part, role):
        return replace(part, index=-part.index) if isinstance(part, p.Throw) else part

    assert objection(compiled("try @A { throw@B( 1 ) | throw@C( 2 ) } catch () { skip }"), reverse) is Breach.EXTRA_STEP


@pytest.mark.parametrize(
    ("inside", "kind"),
    [
        (f"if ( f() )@A {{ {SHOW_B} }}", p.If),
        (f"x@A = f(); if ( true )@A {{ {SHOW_B} }}", p.If),
        (f"x@A = f(); try @A {{ skip }} catch () {{ {SHOW_B} }}", p.LeadTry),
    ],
)
def test_no_follower_may_miss_an_abandon(inside, kind):
    def forget(part, role):
        return replace(part, followers=()) if isinstance(part, kind) else part

    assert objection(compiled(f"try @A {{ {inside} }} catch () {{ skip }}"), forget) is Breach.DEADLOCK


@pytest.mark.parametrize(
    ("inside", "purpose"),
    [
        ("m: A() -> B(); throw@B()", Purpose.TRY_END),
        (f"throw@A() | {SHOW_B}", Purpose.TRY_END),
        ("while ( f() )@A { throw@B() }", Purpose.TURN_END),
    ],
    ids=["it brings the fault", "siblings run to their end", "a fault ends a loop"],
)
def test_an_acknowledgement_cannot_always_be_left_out(inside, purpose):
    assert objection(compiled(f"try @A {{ {inside} }} catch () {{ skip }}; {SHOW_A}"), without(purpose))


def test_a_role_must_clear_its_mark():
    def keep(part, role):
        return part.body if isinstance(part, p.JoinTry) else part

    compilation = compiled(f"try @A {{ throw@A(); m: A() -> B() }} catch () {{ {SHOW_B} }}")
    assert objection(compilation, keep) is Breach.DEADLOCK
