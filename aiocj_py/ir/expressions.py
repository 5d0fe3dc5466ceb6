"""Values and expressions, which choreographies and processes share."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TypeAlias

from aiocj_py.ir.source import Node


class Long(int):
    """Jolie's 64-bit integer. A plain `int` is its 32-bit one."""

    __slots__ = ()


Value: TypeAlias = bool | int | float | str | None
"""A Jolie scalar; `None` is void."""


@dataclass(frozen=True, slots=True)
class Literal(Node):
    """A constant. `null`, a read of `_` and a missing payload are all `Literal(None)`."""

    value: Value
    kind: type = field(init=False, repr=False)  # Python holds 1, 1.0 and True equal; we must not

    def __post_init__(self) -> None:
        object.__setattr__(self, "kind", type(self.value))


@dataclass(frozen=True, slots=True)
class Variable(Node):
    name: str


@dataclass(frozen=True, slots=True)
class Property(Node):
    """`N.name`, in a rule's condition."""

    name: str


@dataclass(frozen=True, slots=True)
class EnvironmentVariable(Node):
    """`E.name`, in a rule's condition."""

    name: str


@dataclass(frozen=True, slots=True)
class Unary(Node):
    """`!e`, or `-e`, which means `-1 * e`."""

    operator: str
    operand: Expression


@dataclass(frozen=True, slots=True)
class Binary(Node):
    """The operator is spelt as in the source: `* / % + - == != < <= > >= and or`."""

    operator: str
    left: Expression
    right: Expression


@dataclass(frozen=True, slots=True)
class Call(Node):
    """A call of an included function."""

    function: str
    arguments: tuple[Expression, ...]


@dataclass(frozen=True, slots=True)
class Input(Node):
    """`getInput(prompt)`."""

    prompt: Expression


Expression: TypeAlias = Literal | Variable | Property | EnvironmentVariable | Unary | Binary | Call | Input


def operands(expression: Expression) -> tuple[Expression, ...]:
    match expression:
        case Unary(_, operand) | Input(operand):
            return (operand,)
        case Binary(_, left, right):
            return (left, right)
        case Call(_, arguments):
            return arguments
    return ()


def subexpressions(expression: Expression) -> Iterator[Expression]:
    """The expression and all that it holds, in source order."""
    pending = [expression]
    while pending:
        yield (current := pending.pop())
        pending.extend(reversed(operands(current)))


def has_effects(expression: Expression) -> bool:
    """Whether evaluating it calls a function or asks the user."""
    return any(isinstance(part, Call | Input) for part in subexpressions(expression))
