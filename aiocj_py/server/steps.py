"""The steps of one session, which arrive from several roles in any order and are read in causal order."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

from aiocj_py.ir.events import Event, FaultEvent, InteractionEvent, ShowEvent
from aiocj_py.server import limits
from aiocj_py.server.values import weight

_STEP_BYTES = 300
_SMALL = 200  # of a text that is too long to hold, this much is


class Step(NamedTuple):
    """Sorts in causal order. If `omitted`, the event has lost its value, or the end of its text."""

    clock: int
    arrival: int
    event: Event
    omitted: bool


@dataclass(frozen=True, slots=True)
class Bookmark:
    """A reader has the first `offset` steps of the order as it was after `arrivals` of them."""

    offset: int = 0
    arrivals: int = 0


class Steps:
    __slots__ = ("_held", "_room", "count", "weight")

    def __init__(self) -> None:
        self.count = 0
        self.weight = 0
        self._held: list[Step] = []
        self._room = limits.MAX_STEPS

    def __len__(self) -> int:
        return len(self._held)

    def add(self, event: Event, clock: int) -> int:
        """Gives the memory that this took."""
        self.count += 1
        if len(self._held) >= self._room:
            return 0
        most = limits.STEP_MEMORY if self.weight < limits.SESSION_STEPS_MEMORY else _SMALL
        load = _load(event, most)
        omitted = load > most
        self._held.append(Step(clock, len(self._held), _lightened(event) if omitted else event, omitted))
        taken = _STEP_BYTES + (_SMALL if omitted else load)
        self.weight += taken
        return taken

    def give_way(self) -> int:
        """Hold no steps from now on. Gives the memory that this freed."""
        freed = self.weight
        self._held, self._room, self.weight = [], 0, 0
        return freed

    def page(self, after: Bookmark, limit: int) -> tuple[int, list[Step], Bookmark]:
        """The reader's first place that is new or has changed, the steps from there, and where that leaves them."""
        self._held.sort()
        read = self._held[: after.offset]
        offset = next((index for index, step in enumerate(read) if step.arrival >= after.arrivals), len(read))
        steps = self._held[offset : offset + limit]
        return offset, steps, Bookmark(offset + len(steps), len(self._held))


def _load(event: Event, enough: int) -> int:
    match event:
        case InteractionEvent(value=value):
            return weight(value, enough)
        case ShowEvent(text=text) | FaultEvent(cause=text):
            return len(text)
    return 0


def _lightened(event: Event) -> Event:
    match event:
        case InteractionEvent():
            return replace(event, value=None)
        case ShowEvent():
            return replace(event, text=event.text[:_SMALL])
        case FaultEvent():
            return replace(event, cause=event.cause[:_SMALL])
    return event
