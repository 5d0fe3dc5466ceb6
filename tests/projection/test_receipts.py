"""Which messages go without a receipt, what a `try` costs, and that letters in flight stay few."""

from collections import Counter
from dataclasses import replace

import pytest

from aiocj_py.ir import choreography as c
from aiocj_py.ir import processes as p
from aiocj_py.ir.expressions import Literal
from aiocj_py.ir.process_printer import print_process
from aiocj_py.projection.optimise import optimise_program
from aiocj_py.projection.pi import project
from aiocj_py.projection.receipts import clear_receipts
from aiocj_py.semantics.dpoc import NetworkSystem
from aiocj_py.semantics.open_world import OpenWorld
from aiocj_py.semantics.terms import ready
from aiocj_py.semantics.unfolding import SendUpdate
from aiocj_py.semantics.verifier.space import Space
from aiocj_py.semantics.verifier.verify import verify
from tests.support.networks import EveryStep, compiled, parts, rewritten, without

SHOW_A, SHOW_B = "_@A = show( 1 )", "_@B = show( 1 )"
PINGPONG = "ping: A( f() ) -> B( x ); pong: B( x + 1 ) -> A( i )"
RING = "a: A( f() ) -> B( x ); b: B( x + 1 ) -> C( x ); c: C( x + 1 ) -> A( i )"


def receipts(network):
    kept = [send.channel.operation for _, send in parts(network, p.Send) if send.receipt]
    return sorted(kept + ["se" for _, scope in parts(network, p.JoinScope) if scope.receipt])


def cleared(operation):
    def clear(part, role):
        is_it = isinstance(part, p.Send) and part.channel.operation == operation
        return replace(part, receipt=False) if is_it or (operation == "se" and isinstance(part, p.JoinScope)) else part

    return clear


@pytest.mark.parametrize(
    "turn",
    [
        PINGPONG,
        RING,
        f"scope @A {{ {PINGPONG} }}",
        f"scope @A {{ m: A( f() ) -> B( x ); {SHOW_B} }}",
        f"try @A {{ {PINGPONG} }} catch () {{ {SHOW_B} }}",
        f"if ( f() )@A {{ {PINGPONG} }} else {{ {SHOW_B} }}",
        f"{{ {PINGPONG} }} | {{ q: A( y ) -> C( y ); r: C( f() ) -> A( y ) }}",
        "x@B = f(); q: A( i ) -> B( y ); r: B( x ) -> A( i )",
    ],
)
def test_a_turn_that_needs_no_receipt(turn):
    system = compiled(f"while ( f() )@A {{ {turn} }}; {SHOW_A}").system
    assert receipts(system.program.network) == []
    verdict = verify(system)
    assert (verdict.failure, verdict.bounds) == (None, ())


@pytest.mark.parametrize(
    ("body", "operation"),
    [
        (f"m: A() -> B(); {SHOW_A}", "m"),
        (f"{SHOW_B}; m: A() -> B(); n: A() -> C()", "m"),
        (f"{SHOW_B}; m: A( f() ) -> B(); n: B() -> A()", "m"),
        (f"{SHOW_B}; m: A( 1 / 0 ) -> B(); n: B() -> A()", "m"),
        (f"{SHOW_B}; m: A() -> B(); n: C() -> A()", "m"),
        (f"m: A() -> B(); {{ n: B() -> A() | {SHOW_A} }}", "m"),
        ("{ m: A( x ) -> B(); n: B() -> A() } | { x@A = 1; _@A = show( x ) }", "m"),
        ("{ m: A( f() ) -> B( x ); n: B() -> A() } | _@B = show( x )", "m"),
        ("try @A { x@B = f(); m: A() -> B() } catch () { skip }", "m"),
        ("while ( f() )@A { m: A() -> B() }", "m"),
        (f"scope @A {{ {SHOW_A} }} roles {{ B }}; {SHOW_B}", "se"),
    ],
    ids=[
        "acts next", "sends next", "an early call", "an early fault", "hears a third role", "acts beside",
        "the sender's variable", "the receiver's variable", "brings a mark", "a guard next", "a scope's end",
    ],
)  # fmt: skip
def test_a_receipt_that_is_needed_is_kept_and_verify_would_miss_it(body, operation):
    system = compiled(body).system
    assert operation in receipts(system.program.network)
    assert verify(system).failure is None
    assert verify(rewritten(system, cleared(operation)), max_states=100).failure


def test_a_program_that_is_not_connected_keeps_its_receipts():
    assert receipts(compiled("m: A() -> B(); n: C() -> D()").system.program.network) == ["m", "n"]


RULE = f'rule {{ include f from "localhost:1" on {{}} do {{ {PINGPONG} }} }}'


def test_a_rule_leaves_its_last_receipt_to_the_scope():
    system = compiled(f"scope @A {{ skip }} roles {{ B }}; {SHOW_B}", RULE).system
    assert print_process(system.rule_files[0].rules[0].network.processes["B"]).endswith("to A with the scope's receipt")
    assert verify(system).failure is None
    assert verify(rewritten(system, cleared("se"))).failure


def test_a_rule_keeps_its_receipts_beside_a_parallel_branch():
    def roomy(part, role):
        return replace(part, crowded=False) if isinstance(part, p.LeadScope) else part

    system = compiled("scope @A { skip } roles { B } | _@B = show( x )", RULE).system
    assert verify(system).failure is None
    assert verify(rewritten(system, roomy)).failure


def traffic(body):
    """The letters of the run in which nothing fails, by operation. A receipt is a letter too."""
    network, letters = NetworkSystem(compiled(body).system, OpenWorld(0)), Counter()
    state = network.initial
    while not state.has_ended:
        redex = network.redexes(state, ready(state.term))[0]
        if len(redex) == 2 and isinstance(send := redex[0].atom.node, p.Send | SendUpdate):
            letters.update([send.channel.operation] + ["receipt"] * (redex[0].atom.progress is None))
        state = network.steps(state, redex)[0].target
    return letters


@pytest.mark.parametrize(
    ("turn", "letters"),
    [
        (PINGPONG, {"ping": 3, "pong": 3, "wb": 1}),
        (f"scope @A {{ {PINGPONG} }}", {"sb": 3, "ping": 3, "pong": 3, "wb": 1}),
        (RING, {"a": 3, "b": 3, "c": 3, "wb": 3 + 2}),
    ],
)
def test_the_letters_of_three_turns(turn, letters):
    assert traffic(f"for ( n in [ 1, 2, 3 ] )@A {{ {turn} }}") == letters


@pytest.mark.parametrize("around", ["{}", "for ( n in [ 1 ] )@A {{ {} }}", "scope @A {{ {} }}"])
@pytest.mark.parametrize(
    ("body", "handler", "added"),
    [
        (PINGPONG, SHOW_A, {}),
        (RING, SHOW_A, {}),
        (PINGPONG, "m: A() -> B()", {"cnd": 1}),
        (RING, "m: A() -> B() | n: A() -> C()", {"cnd": 2}),
        (f"m: A() -> B(); {SHOW_B}", SHOW_A, {"te": 1}),
        (f"m: A() -> B(); {SHOW_B}", SHOW_B, {"te": 1, "cnd": 1}),
    ],
)
def test_a_try_costs_at_most_one_round_trip_for_each_role(body, handler, added, around):
    plain, tried = traffic(around.format(body)), traffic(around.format(f"try @A {{ {body} }} catch () {{ {handler} }}"))
    assert {name: tried[name] for name in ("te", "cnd") if tried[name]} == added
    others = len(compiled(f"{body}; {handler}").system.program.network.processes) - 1
    assert tried.total() - plain.total() <= 2 * others


@pytest.mark.parametrize(
    "turn",
    [
        "if ( f() )@A { m: A() -> B() }",
        "while ( f() )@A { m: A() -> B(); n: B() -> A() }",
        "try @A { x@A = f(); scope @A { m: A() -> B() } } catch () { skip }",
        "try @A { if ( f() )@A { m: A() -> B() } else { n: A() -> B() } } catch () { skip }",
        "try @A { x@A = f() } catch () { m: A() -> B() }",
    ],
)
def test_a_role_that_may_only_take_decisions_cannot_fall_far_behind(turn):
    def most_letters(system):
        space = Space(EveryStep(NetworkSystem(system, OpenWorld(0))), 400)
        return max(len(state.letters) for number, state in enumerate(space.states) if space.edges(number) is not None)

    system = compiled(f"while ( f() )@A {{ {turn} }}").system
    assert most_letters(system) <= 3 < most_letters(rewritten(system, without(p.Purpose.TURN_END)))


def test_a_long_ring_of_many_roles():
    steps = [c.Interaction("o", f"R{i % 500}", Literal(i), f"R{(i + 1) % 500}", "x", i + 3) for i in range(20_000)]
    body = c.While(Literal(True), "R0", c.Try("R0", c.Sequence(tuple(steps)), None, c.Skip(), 2), 1)
    network = clear_receipts(optimise_program(project(body)), c.Program((), None, (), body))
    assert receipts(network) == []
