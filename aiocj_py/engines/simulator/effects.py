"""What a step may ask of the world outside its session, and how an evaluation waits for it without a thread.

An evaluation that comes to an effect is given up. Once the effect has its result, the evaluation is done again from
the start, and reads what it had read before from a tape.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NoReturn, TypeAlias, cast

from aiocj_py.engines.simulator.jobs import Job
from aiocj_py.engines.simulator.timers import Timer
from aiocj_py.semantics.evaluation import Context, Request
from aiocj_py.semantics.values import Value


@dataclass(frozen=True, slots=True)
class Asking:
    prompt: str
    within: float | None


@dataclass(frozen=True, slots=True)
class Sleeping:
    seconds: float


Need: TypeAlias = Request | Asking | Sleeping


@dataclass(slots=True, eq=False)
class Effect:
    """An effect under way. `number` names it in its session, and `deadline` is in seconds since 1970."""

    number: int
    need: Need
    deadline: float | None
    timer: Timer | None = None
    job: Job | None = None


class Suspended(Exception):
    """The evaluation has come to an effect that has no result yet."""

    def __init__(self, need: Need | None) -> None:
        self.need = need


def without_effects(variables: Mapping[str, Value]) -> Context:
    """For a first try, which most expressions get through. It raises `Suspended` with no need."""
    return Context(variables, call=_give_up, ask=_give_up, sleep=_give_up)


def with_tape(variables: Mapping[str, Value], tape: list[Value]) -> Context:
    replay = _Replay(variables, tape)
    return Context(cast(Mapping[str, Value], replay), call=replay.result, ask=replay.ask, sleep=replay.sleep)


def _give_up(*_: object) -> NoReturn:
    raise Suspended(None)


class _Replay:
    def __init__(self, variables: Mapping[str, Value], tape: list[Value]) -> None:
        self._variables = variables
        self._tape = tape
        self._played = 0

    def get(self, name: str) -> Value:
        if self._played == len(self._tape):
            self._tape.append(self._variables.get(name))
        return self._next()

    def ask(self, prompt: str, within: float | None) -> Value:
        return self.result(Asking(prompt, within))

    def sleep(self, seconds: float) -> None:
        self.result(Sleeping(seconds))

    def result(self, need: Need) -> Value:
        if self._played == len(self._tape):
            raise Suspended(need)
        return self._next()

    def _next(self) -> Value:
        self._played += 1
        return self._tape[self._played - 1]
