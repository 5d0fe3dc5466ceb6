"""The states of one transition system, numbered as they are found, up to a bound.

A silent step that is independent of every other is taken at once, and alone. The states before and after it are
weakly bisimilar, so no behaviour and no deadlock is lost, and a decision told to n roles costs n steps, not 2ⁿ.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from aiocj_py.semantics.terms import ready
from aiocj_py.semantics.transitions import OVER, Event, Redex, State, Step, TransitionSystem

_LONGEST_CHAIN = 1000  # of steps taken at once; a faulty projection can have an endless one
_EFFORT_PER_STATE = 80  # so that very wide or very long programs meet the bound as soon as others do
_EFFORT_PER_VISIT = 10


class Edge(NamedTuple):
    event: Event
    target: int


class Space:
    """State 0 is the initial one. `is_cut` says whether the bound has kept any state from being expanded."""

    def __init__(self, system: TransitionSystem, max_states: int, on_state: Callable[[], None] = lambda: None) -> None:
        self.system = system
        self.states: list[State] = []
        self.is_cut = False
        self._max_states, self._on_state = max_states, on_state
        self._effort_left = _EFFORT_PER_STATE * max_states
        self._edges: dict[int, list[Edge]] = {}
        self._settled: dict[State, tuple[int, bool]] = {}
        self._numbers: dict[State, int] = {}
        self._settle(system.initial)

    def edges(self, number: int) -> list[Edge] | None:
        """The steps from a state, or `None` if they lie beyond the bound."""
        if number not in self._edges:
            if self.is_cut:
                return None
            edges = []
            for event, target in self._steps(self.states[number]):
                if target not in self._settled and (len(self.states) >= self._max_states or self._effort_left < 0):
                    self.is_cut = True
                    return None
                settled, only_auxiliary = self._settle(target)
                edges.append(Edge(event if only_auxiliary else _not_auxiliary(event), settled))
            self._edges[number] = edges
        return self._edges[number]

    def closure(self, numbers: Iterable[int]) -> Iterator[int]:
        """These states and all that silent steps lead to, nearest first."""
        found = list(dict.fromkeys(numbers))
        seen = set(found)
        for number in found:
            yield number
            for event, target in self.edges(number) or ():
                if not event.label and target not in seen:
                    seen.add(target)
                    found.append(target)

    def _redexes(self, state: State) -> list[Redex]:
        places = ready(state.term)
        self._effort_left -= _EFFORT_PER_VISIT + len(places) + len(state.letters)
        return self.system.redexes(state, places)

    def _steps(self, state: State) -> Iterator[Step]:
        if state.has_ended:
            if state != OVER:
                yield self.system.termination(state)
            return
        redexes = self._redexes(state)
        if step := self._independent_step(state, redexes):
            yield step
            return
        for redex in redexes:
            yield from self.system.steps(state, redex)

    def _independent_step(self, state: State, redexes: list[Redex]) -> Step | None:
        for redex in filter(self.system.is_independent, redexes):
            steps = self.system.steps(state, redex)
            if len(steps) == 1 and not steps[0].event.label:
                return steps[0]
        return None

    def _settle(self, start: State) -> tuple[int, bool]:
        """Where independent steps lead, and whether all of them were auxiliary."""
        if start not in self._settled:
            state, only_auxiliary = start, True
            for _ in range(_LONGEST_CHAIN):
                if state in self._numbers or not (step := self._independent_step(state, self._redexes(state))):
                    break
                state, only_auxiliary = step.target, only_auxiliary and step.event.auxiliary
            if state not in self._numbers:
                self._numbers[state] = len(self.states)
                self.states.append(state)
                self._on_state()
            self._settled[start] = self._numbers[state], only_auxiliary
        return self._settled[start]


def _not_auxiliary(event: Event) -> Event:
    return event._replace(auxiliary=False) if event.auxiliary else event
