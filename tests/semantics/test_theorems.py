"""The paper's claims, and ours, on generated programs."""

import io
from collections import defaultdict
from itertools import pairwise

from hypothesis import assume, given
from hypothesis import strategies as st

from aiocj_py.analysis.connectedness import is_connected
from aiocj_py.compiler import Compilation
from aiocj_py.engines import simulator
from aiocj_py.hosting.functions import StandIns
from aiocj_py.hosting.host import Host
from aiocj_py.hosting.options import RunOptions
from aiocj_py.ir import choreography as c
from aiocj_py.ir.events import InteractionEvent, ShowEvent
from aiocj_py.semantics.dioc import ChoreographySystem
from aiocj_py.semantics.dpoc import NetworkSystem
from aiocj_py.semantics.open_world import OpenWorld
from aiocj_py.semantics.runner import run_choreography
from aiocj_py.semantics.verifier.bisimulation import Game
from aiocj_py.semantics.verifier.report import describe
from aiocj_py.semantics.verifier.space import Space
from aiocj_py.semantics.verifier.verify import verify
from tests.support.networks import EveryStep, compiled
from tests.support.strategies import cases, examples, stand_ins

MAX_STATES = 1500


def bodies(modules):
    return [unit.body for module in modules for unit in (module.program, *module.rules) if unit]


def assert_verifies(compilation):
    for system in compilation.paper_system, compilation.system:
        verdict = verify(system, max_states=MAX_STATES)
        assert verdict.failure is None, describe(verdict, 2)


@examples(60)
@given(cases(connected=True, size=8) | cases(connected=True, extended=True, size=8))
def test_connected_programs_verify(case):
    assert_verifies(Compilation(case.sources))


@examples(60)
@given(cases(size=8) | cases(extended=True, size=8))
def test_repaired_programs_verify(case):
    assert_verifies(Compilation(case.sources, repair=True))


@examples(60)
@given(cases(size=8) | cases(extended=True, size=8))
def test_repair_keeps_the_meaning_and_the_participants(case):
    written, repaired = Compilation(case.sources, require_connected=False), Compilation(case.sources, repair=True)

    def participants(body):
        return [set(c.roles(step)) for step in c.walk(body) if isinstance(step, c.Scope)], set(c.roles(body))

    assert all(map(naively_connected, bodies(repaired.modules)))
    assert list(map(participants, bodies(repaired.modules))) == list(map(participants, bodies(written.modules)))
    spaces = [Space(ChoreographySystem(each.system, OpenWorld(2)), MAX_STATES) for each in (written, repaired)]
    assert Game(*spaces, MAX_STATES).play()


def trans(step, final):
    """The paper's transF or transI, with the correction for a loop of one role."""
    match step:
        case c.Skip():
            return set()
        case c.Interaction():
            return {(step.sender, step.receiver)}
        case c.Parallel():
            return {pair for branch in step.branches for pair in trans(branch, final)}
        case c.Sequence():
            return next(filter(None, (trans(part, final) for part in step.steps[:: -1 if final else 1])), set())
        case c.If() if final:
            return trans(step.then, True) | trans(step.otherwise, True) or {(step.role, step.role)}
        case c.Try():
            return trans(step.handler if final else step.body, final) or {(step.role, step.role)}
        case c.While() | c.For() | c.Scope() if final:
            return {(step.role, other) for other in c.roles(step) if other != step.role} or {(step.role, step.role)}
    return {(step.role, step.role)}


def naively_connected(body):
    return all(
        set(last) & set(first)
        for step in c.walk(body)
        if isinstance(step, c.Sequence)
        for cut in range(1, len(step.steps))
        for last in trans(c.Sequence(step.steps[:cut]), True)
        for first in trans(c.Sequence(step.steps[cut:]), False)
    )


@examples(150)
@given(cases(size=5, extended=True) | cases(connected=True, extended=True))
def test_the_connectedness_check_is_the_definition(case):
    compilation = Compilation(case.sources)
    expected = list(map(naively_connected, bodies(compilation.modules)))
    assert list(map(is_connected, bodies(compilation.modules))) == expected
    assert compilation.ok == all(expected)


def by_role(shows):
    lines = defaultdict(list)
    for role, text in shows:
        lines[role].append(text)
    return lines


@examples(60)
@given(cases(deterministic=True, extended=True, size=14), st.sampled_from([{}, {"mode": "off"}]), st.integers(0, 99))
def test_the_simulator_shows_what_the_choreography_does(case, environment, seed):
    compilation = Compilation(case.sources, repair=True)
    written = Compilation(case.sources, require_connected=False).system
    expected = by_role(run_choreography(written, environment=environment, functions=stand_ins(), seed=seed))
    for system in compilation.paper_system, compilation.system:
        options, output = RunOptions(environment=environment, seed=seed, timeout=60), io.StringIO()
        with Host(options, stand_ins=StandIns(stand_ins()), stdout=output) as host:
            simulator.simulate(system, options, host)
        assert by_role(line.split(": ", 1) for line in output.getvalue().splitlines()) == expected


def naively_bisimilar(spaces):
    """Saturate with silent steps, and refine one partition of all states until it is stable."""
    weak = {}
    for side, space in enumerate(spaces):
        for state, _ in enumerate(space.states):  # grows as it is explored
            assume(space.edges(state) is not None)
        closures = [set(space.closure([state])) for state in range(len(space.states))]
        for state, closure in enumerate(closures):
            visible = {(event.label, target) for near in closure for event, target in space.edges(near)}
            weak[side, state] = {
                (label, (side, far)) for label, target in visible | {("", state)} for far in closures[target]
            }

    def partitions():
        blocks = dict.fromkeys(weak, 0)
        while True:
            yield blocks
            signatures = {s: (blocks[s], frozenset((label, blocks[t]) for label, t in weak[s])) for s in weak}
            numbers = {signature: number for number, signature in enumerate(set(signatures.values()))}
            blocks = {state: numbers[signature] for state, signature in signatures.items()}

    stable = next(old for old, new in pairwise(partitions()) if len(set(old.values())) == len(set(new.values())))
    return stable[0, 0] == stable[1, 0]


@examples(80)
@given(cases(size=5) | cases(size=5, extended=True, connected=True))
def test_verify_agrees_with_a_naive_search_of_programs_that_may_be_unconnected(case):
    system = Compilation(case.sources, require_connected=False).system
    spaces = [Space(EveryStep(kind(system, OpenWorld(1))), 300) for kind in (ChoreographySystem, NetworkSystem)]
    assert naively_bisimilar(spaces) == (verify(system, depth=1).failure is None)


def test_an_interaction_of_a_rule_is_one_step_beside_a_parallel_branch():
    rule = "rule { on {} do { q: A( x ) -> B( y ); r: B() -> A() } }"
    system = compiled("scope @A { skip } roles { B } | { x@A = 1; _@A = show( x ) }", rule).system
    firsts = set()
    for seed in range(150):
        options, seen = RunOptions(seed=seed, timeout=60), []
        with Host(options, observer=seen.append, stdout=io.StringIO()) as host:
            simulator.run(system, options, host)
        question = next(event for event in seen if isinstance(event, InteractionEvent))
        shown_before = any(isinstance(event, ShowEvent) for event in seen[: seen.index(question)])
        firsts.add((shown_before, question.value))
    assert firsts == {(False, None), (False, 1), (True, 1)}
