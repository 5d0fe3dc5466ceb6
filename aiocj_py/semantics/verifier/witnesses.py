"""Shortest runs that tell a choreography from its network."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TypeAlias

from aiocj_py.semantics.transitions import Event
from aiocj_py.semantics.verifier.bisimulation import CHOREOGRAPHY, NETWORK, Game, Pair, weak_successors
from aiocj_py.semantics.verifier.failures import Breach, Failure
from aiocj_py.semantics.verifier.space import Space

_Trace: TypeAlias = "tuple[_Trace, str] | None"
_Options: TypeAlias = dict[str, tuple[Event, list[int]]]
_VISITS_PER_STATE = 10


def trace_witness(choreography: Space, network: Space, max_states: int) -> Failure | None:
    """A run with the fewest visible steps whose last step the other side cannot take, however it got there."""
    start = frozenset(choreography.closure([0])), frozenset(network.closure([0]))
    queue: list[tuple[tuple[frozenset[int], frozenset[int]], _Trace]] = [(start, None)]
    seen, visits_left = {start}, _VISITS_PER_STATE * max_states
    for (specified, actual), trace in queue:
        allowed, possible = _options(choreography, specified), _options(network, actual)
        if allowed is None or possible is None:
            continue
        for label in possible:
            if label not in allowed:
                return _extra_step(_run_with(network, _labels((trace, label))), allowed)
        for label, (event, targets) in allowed.items():
            if label not in possible:
                remark = "Then the choreography allows this step, and the roles cannot take it:"
                return Failure(Breach.MISSING_STEP, _run_with(network, _labels(trace)), remark, (event,))
            after = frozenset(choreography.closure(targets)), frozenset(network.closure(possible[label][1]))
            visits_left -= len(after[0]) + len(after[1])
            if after not in seen and visits_left >= 0:
                seen.add(after)
                queue.append((after, (trace, label)))
    return None


def game_witness(game: Game) -> Failure:
    """For a lost game in which both sides have the same traces: one side makes a choice earlier than the other.

    This follows the steps that won it, by the shortest way to one that has no answer at all.
    """
    network = game.spaces[NETWORK]
    queue: list[tuple[Pair, tuple[Event, ...]]] = [((0, 0), ())]
    seen = {(0, 0)}
    for pair, run in queue:
        challenge = game.refuted[pair]
        event, other = challenge.edge.event, 1 - challenge.side
        answers = list(weak_successors(game.spaces[other], pair[other], event.label))
        if not answers and challenge.side == CHOREOGRAPHY:
            remark = "Then the roles can no longer take this step, though the choreography still may:"
            return Failure(Breach.EARLY_CHOICE, run, remark, (event,))
        if not answers:
            remark = "Then the roles may still take this step, though the choreography can have ruled it out:"
            return Failure(Breach.EARLY_CHOICE, run, remark, (event,))
        for answer in answers:
            if (after := challenge.pair_after(answer)) not in seen:
                seen.add(after)
                labels = [event.label] if event.label else []
                steps = (event,) if challenge.side == NETWORK else _run_with(network, labels, pair[NETWORK], answer)
                queue.append((after, run + steps))
    raise AssertionError("a pair is refuted only after all its answers, so some step has none")


def _extra_step(run: tuple[Event, ...], allowed: _Options) -> Failure:
    steps = tuple(event for event, _ in allowed.values())
    remark = "In place of the last step, the choreography allows " + ("only:" if steps else "no visible step.")
    return Failure(Breach.EXTRA_STEP, run, remark, steps)


def _options(space: Space, states: Iterable[int]) -> _Options | None:
    """The visible steps from these states, by label, or `None` if the bound hides some."""
    options: _Options = {}
    for state in sorted(states):
        if (edges := space.edges(state)) is None:
            return None
        for event, target in edges:
            if event.label:
                options.setdefault(event.label, (event, []))[1].append(target)
    return options


def _labels(trace: _Trace) -> list[str]:
    labels = []
    while trace:
        trace, label = trace
        labels.append(label)
    return labels[::-1]


def _run_with(space: Space, labels: list[str], start: int = 0, end: int | None = None) -> tuple[Event, ...]:
    """A shortest run whose visible steps have these labels. There must be one."""
    parents: dict[tuple[int, int], tuple[tuple[int, int], Event] | None] = {(start, 0): None}
    queue = [(start, 0)]
    for state, done in queue:
        if done == len(labels) and end in (None, state):
            break
        for event, target in space.edges(state) or ():
            if not event.label or labels[done : done + 1] == [event.label]:
                after = target, done + bool(event.label)
                if after not in parents:
                    parents[after] = (state, done), event
                    queue.append(after)
    run, position = [], (state, done)
    while parent := parents[position]:
        position, event = parent
        run.append(event)
    return tuple(reversed(run))
