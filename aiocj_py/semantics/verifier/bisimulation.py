"""Weak bisimilarity, decided on the fly as a game on pairs of states.

In a pair, either side may take a step, and the other must answer with the same label, with silent steps before and
after it. Every pair is assumed bisimilar until some step of it has no answer left. Whatever lies beyond a bound is
assumed to answer, so a bound can hide a failure but never make one up.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from heapq import heappop, heappush
from typing import TypeAlias

from aiocj_py.semantics.transitions import Event
from aiocj_py.semantics.verifier.space import Edge, Space

CHOREOGRAPHY, NETWORK = 0, 1
Pair: TypeAlias = tuple[int, int]
"""A state of the choreography, and one of the network."""

_BEYOND = -1
_MOVES_PER_STATE = 30


@dataclass(slots=True)
class Challenge:
    """A step of one side of a pair, and the states of the other side that have not yet been tried as answers."""

    pair: Pair
    depth: int
    side: int
    edge: Edge
    answers: Iterator[int]

    def pair_after(self, answer: int) -> Pair:
        return (self.edge.target, answer) if self.side == CHOREOGRAPHY else (answer, self.edge.target)


class Game:
    """`refuted` gives each pair that is not bisimilar a step that it cannot answer."""

    def __init__(self, choreography: Space, network: Space, max_states: int) -> None:
        self.spaces = choreography, network
        self.refuted: dict[Pair, Challenge] = {}
        self.is_cut = False
        self._moves_left = _MOVES_PER_STATE * max_states
        self._relying: dict[Pair, list[Challenge]] = {(0, 0): []}
        self._pending = [(0, (0, 0))]  # shallowest first, so that a bound hides no early failure

    def play(self) -> bool:
        """Whether the initial states are still held bisimilar when the game is over."""
        while self._pending and (0, 0) not in self.refuted:
            if self._moves_left < 0:
                self.is_cut = True
                break
            depth, pair = heappop(self._pending)
            for side in CHOREOGRAPHY, NETWORK:
                for edge in self.spaces[side].edges(pair[side]) or ():
                    answers = self._answers(self.spaces[1 - side], pair[1 - side], edge.event)
                    self._answer(Challenge(pair, depth, side, edge, answers))
        return (0, 0) not in self.refuted

    def _answer(self, first: Challenge) -> None:
        """Find the next answer. If there is none, the challenges that relied on this pair need another too."""
        challenges = [first]
        while challenges:
            challenge = challenges.pop()
            if challenge.pair not in self.refuted and not self._find_answer(challenge):
                self.refuted[challenge.pair] = challenge
                challenges += self._relying.pop(challenge.pair)

    def _find_answer(self, challenge: Challenge) -> bool:
        for answer in challenge.answers:
            self._moves_left -= 1
            if answer == _BEYOND:
                return True
            if (pair := challenge.pair_after(answer)) not in self.refuted:
                if pair not in self._relying:
                    self._relying[pair] = []
                    heappush(self._pending, (challenge.depth + 1, pair))
                self._relying[pair].append(challenge)
                return True
        return False

    def _answers(self, space: Space, state: int, event: Event) -> Iterator[int]:
        # The same step of the source nearly always answers, and trying it first keeps the game linear.
        for other, target in space.edges(state) or ():
            if other.span is event.span and (other.label, other.text, other.use) == (
                event.label,
                event.text,
                event.use,
            ):
                yield target
        for answer in weak_successors(space, state, event.label):
            if self._moves_left < 0:
                self.is_cut = True
                yield _BEYOND
            yield answer


def weak_successors(space: Space, state: int, label: str) -> Iterator[int]:
    """Where the label leads, with silent steps around it; then `_BEYOND`, if the bound hides more."""
    is_cut = False
    starts = [state]
    if label:
        starts = []
        for before in space.closure([state]):
            edges = space.edges(before)
            is_cut |= edges is None
            targets = [target for event, target in edges or () if event.label == label]
            starts += targets
            yield from targets
    for after in space.closure(starts):
        yield after
        is_cut |= space.edges(after) is None
    if is_cut:
        yield _BEYOND
