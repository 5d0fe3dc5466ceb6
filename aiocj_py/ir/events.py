"""What happens in a run, as engines tell it and as traces and diagrams show it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, TypeAlias

from aiocj_py.ir.data import Data
from aiocj_py.ir.source import Span

Reason: TypeAlias = Literal["condition", "roles", "environment", "supporter", "load", "rollout"]
"""Why a rule was passed over: its condition, its roles, a service that it needs is down, its code did not load, or it
is not offered to this session."""


@dataclass(frozen=True, slots=True)
class Place:
    file: str
    line: int

    @classmethod
    def of(cls, span: Span) -> Place:
        return cls(span.source.name, span.line)

    @classmethod
    def parse(cls, place: str) -> Place:
        """Read `FILE:LINE`, or raise `ValueError`."""
        file, _, line = place.rpartition(":")
        return cls(file, int(line))

    def __str__(self) -> str:
        return f"{self.file}:{self.line}"


@dataclass(frozen=True, slots=True)
class InteractionEvent:
    """An interaction that the user wrote. Auxiliary messages, and those that repair adds, are not traced."""

    sender: str
    receiver: str
    operation: str
    value: Data
    place: Place


@dataclass(frozen=True, slots=True)
class PassedOver:
    rule: Place
    reason: Reason


@dataclass(frozen=True, slots=True)
class ScopeEvent:
    """An entry into a scope. `rule` replaced its body, if any did; `passed_over` are those tried before it."""

    coordinator: str
    participants: tuple[str, ...]
    place: Place
    rule: Place | None
    passed_over: tuple[PassedOver, ...] = ()


@dataclass(frozen=True, slots=True)
class ShowEvent:
    role: str
    text: str
    place: Place


@dataclass(frozen=True, slots=True)
class FaultEvent:
    """A step that faulted. `kind` is that of the fault's record."""

    role: str
    kind: str
    cause: str
    place: Place


@dataclass(frozen=True, slots=True)
class CatchEvent:
    """The handler of the `try` at `place`, which `role` coordinates, takes the fault that happened at `fault`."""

    role: str
    fault: Place
    place: Place


Event: TypeAlias = InteractionEvent | ScopeEvent | ShowEvent | FaultEvent | CatchEvent
