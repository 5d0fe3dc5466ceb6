"""Connectedness: in `I ; J`, each last action of I shares a role with each first action of J."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise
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
    Show,
    Skip,
    Throw,
    Try,
    While,
    walk,
)

Pair: TypeAlias = tuple[str, str]
"""The paper's R → S. A local action at R is R → R."""

Actions: TypeAlias = dict[Pair, Choreography]
"""Each pair with the first step that gives it, in source order."""


@dataclass(frozen=True, slots=True)
class Ends:
    """The paper's transI, transF and roles of one step. Nothing is known of the ends of a hole."""

    first: Actions
    last: Actions
    roles: dict[str, None]
    is_empty: bool = False


@dataclass(frozen=True, slots=True)
class Gap:
    """A `;` that is not connected: `first`, an action of `following`, shares no role with `last`, of `preceding`."""

    preceding: Choreography
    following: Choreography
    last: Pair
    first: Pair


class Connectedness:
    """The ends of every step of one body, each worked out once. The body must be a tree: no step is in it twice."""

    def __init__(self, body: Choreography) -> None:
        self._body = body
        self._known: dict[int, Ends] = {}

    def gaps(self) -> Iterator[Gap]:
        for step in walk(self._body):
            if isinstance(step, Sequence):
                parts = self.nonempty(step.steps)
                for preceding, following in pairwise(parts):
                    if pairs := _disjoint(self.ends(preceding).last, self.ends(following).first):
                        yield Gap(preceding, following, *pairs)

    def nonempty(self, steps: Iterable[Choreography]) -> list[Choreography]:
        return [step for step in steps if not self.ends(step).is_empty]

    def ends(self, step: Choreography) -> Ends:
        if id(step) not in self._known:
            self._known[id(step)] = self._ends(step)
        return self._known[id(step)]

    def _ends(self, step: Choreography) -> Ends:
        match step:
            case Skip():
                return Ends({}, {}, {}, is_empty=not step.hole)
            case Interaction(_, sender, _, receiver):
                action: Actions = {(sender, receiver): step}
                return Ends(action, action, {sender: None, receiver: None})
            case Assign(_, role) | Show(_, role) | Throw(role):
                action = {(role, role): step}
                return Ends(action, action, {role: None})
            case Sequence(steps) | Parallel(steps):
                parts = [self.ends(part) for part in self.nonempty(steps)]
                if not parts:
                    return Ends({}, {}, {}, is_empty=True)
                roles = {role: None for part in parts for role in part.roles}
                if isinstance(step, Sequence):
                    return Ends(parts[0].first, parts[-1].last, roles)
                return Ends(_union([part.first for part in parts]), _union([part.last for part in parts]), roles)
            case If(_, role):
                guard: Actions = {(role, role): step}
                then, otherwise = self.ends(step.then), self.ends(step.otherwise)
                last = guard if then.is_empty and otherwise.is_empty else _union([then.last, otherwise.last])
                return Ends(guard, last, {role: None} | then.roles | otherwise.roles)
            case While(role=role) | For(role=role):
                # The decider tells each other role that the loop is over. Alone, it ends with its guard.
                guard, roles = {(role, role): step}, {role: None} | self.ends(step.body).roles
                return Ends(guard, {(role, other): step for other in roles if other != role} or guard, roles)
            case Try(role):
                own: Actions = {(role, role): step}
                body, handler = self.ends(step.body), self.ends(step.handler)
                first, last = own if body.is_empty else body.first, own if handler.is_empty else handler.last
                return Ends(first, last, {role: None} | body.roles | handler.roles)
            case Scope(role):
                # Each other participant tells the coordinator that it is done.
                entry: Actions = {(role, role): step}
                roles = {role: None} | self.ends(step.body).roles | dict.fromkeys(step.extra_roles)
                return Ends(entry, {(other, role): step for other in roles if other != role} or entry, roles)


def is_connected(body: Choreography) -> bool:
    """Whether an annotated choreography is connected."""
    return not any(Connectedness(body).gaps())


def _union(sets: list[Actions]) -> Actions:
    union: Actions = {}
    for actions in sets:
        for pair, step in actions.items():
            union.setdefault(pair, step)
    return union


def _disjoint(lasts: Actions, firsts: Actions) -> tuple[Pair, Pair] | None:
    """A last and a first action with no role in common, found by counting rather than by trying every two."""
    touching = Counter([role for pair in lasts for role in set(pair)]) if len(lasts) > 1 else None
    for first in firsts:
        one, other = first
        if touching:
            both = ((one, other) in lasts) + ((other, one) in lasts)
            if (touching[one] if one == other else touching[one] + touching[other] - both) == len(lasts):
                continue
        for last in lasts:
            if one not in last and other not in last:
                return last, first
    return None
