"""The verifier can fail: it objects to each way of spoiling a projection."""

from dataclasses import replace

import pytest

from aiocj_py.ir import processes as p
from aiocj_py.ir.expressions import Literal
from aiocj_py.ir.processes import Purpose
from aiocj_py.ir.source import NOWHERE
from aiocj_py.projection.compose import sequence
from aiocj_py.semantics.verifier.failures import Breach
from aiocj_py.semantics.verifier.verify import verify
from tests.support.networks import compiled, objection, with_processes, without

SHOW_A, SHOW_B = "_@A = show( 1 )", "_@B = show( 1 )"


def without_cnd(part, role):
    return part.then if isinstance(part, p.FollowIf) else without(Purpose.BRANCH)(part, role)


def without_wb(part, role):
    return part.body if isinstance(part, p.FollowWhile) else without(Purpose.LOOP)(part, role)


def without_sb(part, role):
    """B starts on its own body untold, and still acknowledges."""
    if not isinstance(part, p.LeadScope | p.JoinScope):
        return part
    se = p.Channel(part.index, "se", Purpose.SCOPE_END)
    if isinstance(part, p.JoinScope):
        return sequence([part.body, p.Send(se, Literal(None), "A")], NOWHERE)
    return sequence([replace(part, participants=("A",)), p.Receive(se, None, "B")], NOWHERE)


def without_se(part, role):
    return replace(part, closing=("B", "A")) if isinstance(part, p.LeadScope | p.JoinScope) else part


ONE_TURN = f"i@A = 0; while( i < 1 )@A {{ i@A = 1 | {SHOW_B} }}; {SHOW_A}"


@pytest.mark.parametrize(
    ("body", "change", "breach"),
    [
        (f"if( f() )@A {{ {SHOW_B} }}", without_cnd, Breach.EXTRA_STEP),
        (f"if( f() )@A {{ {SHOW_B} }}", without(Purpose.BRANCH, p.Send), Breach.DEADLOCK),
        (f"{SHOW_A}; {ONE_TURN}", without_wb, Breach.EXTRA_STEP),
        (ONE_TURN, without(Purpose.LOOP, p.Send), Breach.DEADLOCK),
        (f"while( f() )@A {{ {SHOW_B} }}", without(Purpose.TURN_END), Breach.EXTRA_STEP),
        (ONE_TURN, without(Purpose.TURN_END, p.Receive), Breach.DEADLOCK),
        (f"scope @A {{ {SHOW_B} }}", without_sb, Breach.EXTRA_STEP),
        (f"scope @A {{ {SHOW_B} }}; {SHOW_A}", without_se, Breach.EXTRA_STEP),
        (f"{SHOW_A}; {SHOW_B}", without(Purpose.REPAIR), Breach.EXTRA_STEP),
    ],
    ids=["cnd", "cnd sends", "wb", "wb sends", "we", "we receives", "sb", "se", "repair"],
)
def test_each_kind_of_auxiliary_message_is_needed(body, change, breach):
    assert objection(compiled(body, repair=True), change) is breach


@pytest.mark.parametrize(
    "turn",
    [
        f"m: B() -> A(); {SHOW_B}",
        f"m: B() -> A() | {SHOW_B}",
        f"if( f() )@B {{ m: B() -> A() }} else {{ {SHOW_B} }}",
        "m: A() -> B(); n: B() -> C()",
        f"m: B() -> A(); scope @B {{ {SHOW_B} }}",
    ],
    ids=["not last", "one of two last", "last of one branch", "to a third role", "before a scope"],
)
def test_not_every_message_of_a_turn_stands_for_its_end(turn):
    assert objection(compiled(f"while( f() )@A {{ {turn} }}"), without(Purpose.TURN_END)) is Breach.EXTRA_STEP


@pytest.mark.parametrize(
    ("body", "after"),
    [
        (f"m: B() -> A(); {SHOW_B}", SHOW_A),
        (f"m: B() -> A(); {SHOW_A}", SHOW_B),
        (f"m: B() -> A() | {SHOW_B}", SHOW_A),
        (f"m: B() -> A() | {SHOW_A}", SHOW_B),
    ],
)
def test_not_every_message_of_a_scope_stands_for_its_end(body, after):
    assert objection(compiled(f"scope @A {{ {body} }}; {after}"), without_se) is Breach.EXTRA_STEP


@pytest.mark.parametrize(
    "rule", [f"on {{}} do {{ {SHOW_A} }}", "newRoles: H on {} do { m: B() -> A() | _@H = show( 1 ) }"]
)
def test_the_closing_is_that_of_the_code_chosen(rule):
    system = compiled(f"scope @A {{ m: B() -> A() }}; {SHOW_B}", f"rule {{ {rule} }}").system
    assert verify(system).failure is None
    (file,) = system.rule_files
    spoilt = replace(file.rules[0], network=replace(file.rules[0].network, closing=("B", "A")))
    assert verify(replace(system, rule_files=(replace(file, rules=(spoilt,)),))).failure.breach is Breach.EXTRA_STEP


def test_a_decision_cannot_ride_on_one_of_two_first_actions():
    def ride(part, role):
        if isinstance(part, p.FollowIf):
            return replace(part, then=p.Sequence(part.then.branches), then_implied=True)
        tells_true = isinstance(part, p.Send) and part.value == Literal(True)
        return p.Skip() if tells_true else part

    assert objection(compiled(f"if( f() )@A {{ m: A() -> B() | {SHOW_B} }}"), ride) is Breach.MISSING_STEP


def test_a_decision_cannot_ride_on_a_message_to_the_decider():
    def ride(part, role):
        if isinstance(part, p.FollowIf):
            return replace(part, then_implied=True)
        return p.Skip() if isinstance(part, p.Send) and part.value == Literal(True) else part

    assert objection(compiled("if( f() )@A { m: B() -> A() }"), ride) is Breach.DEADLOCK


def test_a_message_that_no_one_awaits_is_an_orphan():
    assert objection(compiled("m: A() -> B(); n: A() -> B()"), without(Purpose.USER, p.Receive)) is Breach.ORPHAN


@pytest.mark.parametrize(
    "body", ["o: A( 1 ) -> B( x ) | o: A( 2 ) -> B( y )", "if( true )@A { x@B = 1 } | if( true )@A { y@B = 1 }"]
)
def test_messages_race_without_their_indexes(body):
    def forget_index(part, role):
        return replace(part, channel=replace(part.channel, index=0)) if hasattr(part, "channel") else part

    assert objection(compiled(body), forget_index) is Breach.RACE


def test_roles_that_follow_each_other_never_get_anywhere():
    one, other = (p.Channel(index, "wb", Purpose.LOOP) for index in (1, 2))
    tell_a, tell_b = p.Send(one, Literal(True), "A"), p.Send(other, Literal(True), "B")
    processes = {"A": p.FollowWhile(one, "B", tell_b), "B": p.Sequence((tell_a, p.FollowWhile(other, "A", tell_a)))}
    failure = verify(with_processes(compiled("m: A() -> B()").system, processes)).failure
    assert failure.breach is Breach.AUXILIARY_CYCLE


def test_a_wrong_value_is_seen_through_a_later_step():
    def miscount(part, role):
        return replace(part, value=Literal(1.0)) if isinstance(part, p.Assign) else part

    assert objection(compiled("x@A = 1; m: A( x ) -> B( y )"), miscount) is Breach.EXTRA_STEP
