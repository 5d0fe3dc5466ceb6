"""Which variables may be set before each scope of a body, and which may be read after it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import reduce
from itertools import accumulate
from operator import or_
from typing import TypeAlias

from aiocj_py.ir.choreography import (
    Assign,
    Choreography,
    For,
    If,
    Interaction,
    Parallel,
    Scope,
    Sequence,
    Skip,
    Throw,
    Try,
    While,
    children,
    expressions,
)
from aiocj_py.ir.expressions import Variable, subexpressions

Owned: TypeAlias = tuple[str, str]
"""A role and one of its variables."""

Bits: TypeAlias = int
"""A set of variables, a bit for each, which keeps a long program's analysis quick."""

_ALL: Bits = -1


@dataclass(frozen=True, slots=True)
class Effect:
    """What a step `needs`, since it may read it before it sets it; what it may change; and what it surely replaces."""

    needs: Bits = 0
    changes: Bits = 0
    replaces: Bits = 0

    def then(self, other: Effect) -> Effect:
        return Effect(self.live(other.needs), self.changes | other.changes, self.replaces | other.replaces)

    def beside(self, other: Effect) -> Effect:
        return Effect(self.needs | other.needs, self.changes | other.changes, self.replaces | other.replaces)

    def otherwise(self, other: Effect) -> Effect:
        return Effect(self.needs | other.needs, self.changes | other.changes, self.replaces & other.replaces)

    def live(self, after: Bits) -> Bits:
        """What may be read from the start of the step on, given what may be read after it."""
        return self.needs | (after & ~self.replaces)


class Flow:
    """A scope counts as its own body, since no rule is known."""

    def __init__(self) -> None:
        self._bits: dict[Owned, int] = {}
        self._effects: dict[int, Effect] = {}

    def bits(self, role: str, names: Iterable[str | None]) -> Bits:
        return reduce(or_, (1 << self._bits.setdefault((role, name), len(self._bits)) for name in names if name), 0)

    def variables(self, bits: Bits) -> list[Owned]:
        digits = f"{bits & ((1 << len(self._bits)) - 1):b}"[::-1]
        return [owned for owned, digit in zip(self._bits, digits, strict=False) if digit == "1"]

    def effect(self, step: Choreography) -> Effect:
        if id(step) not in self._effects:
            self._effects[id(step)] = self._effect(step)
        return self._effects[id(step)]

    def scopes(
        self, step: Choreography, before: Bits, after: Bits, anytime: Bits = 0
    ) -> Iterator[tuple[Scope, Bits, Bits]]:
        """Each scope, with what is set before it and read after it. A handler or a sibling may read `anytime`."""
        parts = children(step)
        effects = [self.effect(part) for part in parts]
        match step:
            case Sequence():
                lives = list(accumulate(reversed(effects), lambda live, effect: effect.live(live), initial=after))
                for part, effect, live in zip(parts, effects, reversed(lives[:-1]), strict=True):
                    yield from self.scopes(part, before, live, anytime)
                    before |= effect.changes
            case Parallel():
                lefts = accumulate(effects, Effect.beside, initial=Effect())
                rights = list(accumulate(reversed(effects), Effect.beside, initial=Effect()))
                for part, left, right in zip(parts, lefts, reversed(rights[:-1]), strict=False):
                    others = left.beside(right)
                    yield from self.scopes(part, before | others.changes, after, anytime | others.needs)
            case While() | For():
                again = self._turn(step).needs | (self._reads(step).needs if isinstance(step, While) else 0)
                yield from self.scopes(step.body, before | self.effect(step).changes, after | again, anytime)
            case Try():
                yield from self.scopes(step.body, before, after, anytime | self._turn(step).live(after))
                caught = self.bits(step.role, [step.variable])
                yield from self.scopes(step.handler, before | effects[0].changes | caught, after, anytime)
            case _:
                if isinstance(step, Scope):
                    yield step, before, after | anytime
                for part in parts:
                    yield from self.scopes(part, before, after, anytime)

    def _effect(self, step: Choreography) -> Effect:
        if isinstance(step, Skip | Sequence | Parallel):
            join = Effect.then if isinstance(step, Sequence) else Effect.beside
            return reduce(join, [self.effect(part) for part in children(step)], Effect())
        rest = Effect()
        match step:
            case Interaction():
                rest = self._sets(step.receiver, step.variable)
            case Assign():
                rest = self._sets(step.role, step.variable)
                rest = Effect(changes=rest.changes) if step.path else rest
            case Throw():
                rest = Effect(replaces=_ALL)  # what follows it never runs
            case If():
                rest = self.effect(step.then).otherwise(self.effect(step.otherwise))
            case While() | For():
                rest = self._turn(step).otherwise(Effect())
            case Try():
                rest = self.effect(step.body).otherwise(self._turn(step))
            case Scope():
                rest = self.effect(step.body)
        return self._reads(step).then(rest)

    def _turn(self, step: While | For | Try) -> Effect:
        """One turn of a loop, or a run of a handler."""
        variable = None if isinstance(step, While) else step.variable
        return self._sets(step.role, variable).then(self.effect(children(step)[-1]))

    def _sets(self, role: str, variable: str | None) -> Effect:
        bit = self.bits(role, [variable])
        return Effect(0, bit, bit)

    def _reads(self, step: Choreography) -> Effect:
        return Effect(reduce(or_, (self.bits(role, [read.name]) for role, read in own_reads(step)), 0))


def own_reads(step: Choreography) -> Iterator[tuple[str, Variable]]:
    """Each variable that the step itself reads, with the role that reads it."""
    if not isinstance(step, Skip | Sequence | Parallel):
        role = step.sender if isinstance(step, Interaction) else step.role
        for expression in expressions(step):
            yield from ((role, part) for part in subexpressions(expression) if isinstance(part, Variable))
