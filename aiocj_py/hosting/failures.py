"""How a run that went wrong is reported, in the same words on every engine."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from aiocj_py.errors import AiocjError
from aiocj_py.ir.data import Data
from aiocj_py.ir.events import Place
from aiocj_py.semantics.values import Fault

_WAITS_FOR_EACH_ROLE = 3


@dataclass(frozen=True, slots=True)
class Wait:
    """Where one branch of a role stands. `activity` follows the role's name: `waits for offer from Seller`."""

    role: str
    place: Place | str | None
    activity: str = "is waiting"


class RunFailure(AiocjError):
    """A run that started and did not reach its end. If a fault ended it, `record` is that fault's."""

    def __init__(self, message: str, record: Mapping[str, Data] | None = None) -> None:
        super().__init__(message)
        self.record = record

    @classmethod
    def fault(cls, role: str, place: Place | str, cause: str) -> RunFailure:
        return cls(f"{place}: {role} failed: {cause or 'it threw a fault that has no text'}")

    @classmethod
    def of(cls, fault: Mapping[str, Data]) -> RunFailure:
        """From the record of a fault that nothing caught."""
        return cls(str(cls.fault(str(fault["role"]), str(fault["place"]), str(fault["cause"]))), fault)

    @classmethod
    def timeout(cls, seconds: float, waits: Iterable[Wait]) -> RunFailure:
        return cls(f"the run timed out after {seconds:g} s{_listing(waits)}")

    @classmethod
    def deadlock(cls, waits: Iterable[Wait]) -> RunFailure:
        return cls(f"deadlock: no role can go on{_listing(waits)}")


def late_reply(function: str, seconds: float) -> Fault:
    return Fault(f"the function {function} did not answer within {seconds:g} s", "Timeout")


def late_answer(prompt: str, seconds: float) -> Fault:
    return Fault(f'no answer to "{prompt}" came within {seconds:g} s', "Timeout")


def _listing(waits: Iterable[Wait]) -> str:
    by_role: dict[str, list[Wait]] = {}
    for wait in dict.fromkeys(waits):
        by_role.setdefault(wait.role, []).append(wait)
    lines = []
    for role, own in by_role.items():
        for wait in own[:_WAITS_FOR_EACH_ROLE]:
            lines.append(f"{role} {wait.activity}" + (f" at {wait.place}" if wait.place else ""))
        if len(own) > _WAITS_FOR_EACH_ROLE:
            lines.append(f"{role} has {len(own) - _WAITS_FOR_EACH_ROLE} more under way")
    return "".join(f"\n  {line}" for line in lines)
