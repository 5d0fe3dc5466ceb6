"""Where each branch of a session stands. It is all plain data, so a session can be stored between any two steps."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from aiocj_py.engines.simulator.effects import Effect, without_effects
from aiocj_py.ir.processes import Process
from aiocj_py.ir.system import ProjectedRule
from aiocj_py.semantics.values import Record, Value


@dataclass(frozen=True, slots=True)
class Mark:
    """A fault that a branch is draining from, as the record that a handler gets.

    `depth` counts the `try` bodies around the step that faulted, and `position` orders steps from left to right.
    """

    depth: int
    position: tuple[int, ...]
    fault: Record


def least(one: Mark | None, other: Mark | None) -> Mark | None:
    """The mark that holds where two meet: that of the outer `try`, and then the leftmost."""
    if one and other:
        return other if (other.depth, other.position) < (one.depth, one.position) else one
    return one or other


class Role:
    """All of a role's branches, scopes and rules share its variables."""

    __slots__ = ("context", "name", "variables")

    def __init__(self, name: str, variables: dict[str, Value]) -> None:
        self.name = name
        self.variables = variables
        self.context = without_effects(variables)

    def store(self, variable: str | None, value: Value) -> None:
        if variable is not None:
            self.variables[variable] = value


@dataclass(frozen=True, slots=True)
class Use:
    """The program, or one use of a rule, whose messages never mix with any other's.

    `nesting` is how many replacements hold its code. It is `crowded` if any of their scopes is.
    """

    number: int = 0
    rule: ProjectedRule | None = None
    nesting: int = 0
    crowded: bool = False


@dataclass(frozen=True, slots=True)
class Actor:
    """A role as it runs some code, inside so many `try` bodies, and inside the scopes that have these indices."""

    role: Role
    use: Use
    tries: int = 0
    scopes: tuple[int, ...] = ()


@dataclass(slots=True)
class Frame:
    """A step under way. `phase` counts what of it is done, and `held` is a loop's items or a scope's `Use`.

    An `se` message has its scope as its `origin`.
    """

    step: Process
    actor: Actor
    phase: int = 0
    held: Any = None
    origin: Process | None = None


@dataclass(slots=True, eq=False)
class Task:
    """One branch of one role. It is `asleep` while it waits, and is woken to try its step again.

    While it evaluates an expression that has effects, `tape` holds all that the expression has learnt so far.
    """

    stack: list[Frame]
    mark: Mark | None = None
    parent: Task | None = field(default=None, repr=False)
    children: int = 0
    asleep: bool = False
    tape: list[Value] | None = None
    effect: Effect | None = None
