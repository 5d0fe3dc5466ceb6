"""What the server knows of one session, and of one role."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from aiocj_py.engines.interface import Ended, Prompted
from aiocj_py.ir.data import Data
from aiocj_py.ir.events import Place, ShowEvent
from aiocj_py.server import limits
from aiocj_py.server.steps import Steps

Status: TypeAlias = Literal["running", "waiting", "done", "failed", "cancelled"]

_LINE_BYTES = 200


@dataclass(slots=True, eq=False)
class Session:
    """`resumed` if it began before this server did. `weight` is the memory of all but its steps.

    Each of `waiters` is called, on any thread, when its status turns from `running` to another.
    """

    id: str
    input: Data
    started: float
    resumed: bool
    weight: int
    revision: int = 0
    end: Ended | None = None
    adapted: bool = False
    prompts: dict[str, Prompted] = field(default_factory=dict)
    shown: deque[ShowEvent] = field(default_factory=deque)
    shown_dropped: int = 0
    shown_weight: int = 0
    steps: Steps = field(default_factory=Steps)
    waiters: list[Callable[[], object]] = field(default_factory=list)

    @property
    def status(self) -> Status:
        if self.end:
            return self.end.status
        return "waiting" if self.prompts else "running"

    def show(self, line: ShowEvent) -> int:
        """Gives the memory that this took, less what it freed. The latest line is held whatever its size."""
        before = self.shown_weight
        self.shown.append(line)
        self.shown_weight += _LINE_BYTES + len(line.text)
        while len(self.shown) > (limits.MAX_SHOWN if self.shown_weight <= limits.SHOWN_MEMORY else 1):
            self.shown_weight -= _LINE_BYTES + len(self.shown.popleft().text)
            self.shown_dropped += 1
        return self.shown_weight - before


@dataclass(frozen=True, slots=True)
class Line:
    """The start of a text that a role showed or asked, and when the server heard of it."""

    session: str
    text: str
    place: Place
    time: float


@dataclass(slots=True)
class Role:
    """What its user sees, across sessions, oldest first. The key of a prompt is its session and its name."""

    shown: deque[Line] = field(default_factory=lambda: deque(maxlen=limits.MAX_SHOWN_TO_ROLE))
    prompts: dict[tuple[str, str], Line] = field(default_factory=dict)
    revision: int = 0


def excerpt(text: str) -> str:
    return text if len(text) <= limits.MAX_EXCERPT else text[: limits.MAX_EXCERPT - 1] + "…"
