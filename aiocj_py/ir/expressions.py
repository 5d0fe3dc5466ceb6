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
    """`!e`; `-e`, which means `-1 * e`; or `#e`."""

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
    """A call of an included function. `names` is empty, or has a name for each argument."""

    function: str
    arguments: tuple[Expression, ...]
    names: tuple[str, ...] = ()
    within: Expression | None = None


@dataclass(frozen=True, slots=True)
class Input(Node):
    """`getInput(prompt)`."""

    prompt: Expression
    within: Expression | None = None


BUILTINS = ("int", "double", "string", "keys", "sleep")


@dataclass(frozen=True, slots=True)
class Builtin(Node):
    """A call of one of `BUILTINS`, where no included function hides it."""

    function: str
    argument: Expression


@dataclass(frozen=True, slots=True)
class ListOf(Node):
    """`[ e, … ]`."""

    items: tuple[Expression, ...]


@dataclass(frozen=True, slots=True)
class RecordOf(Node):
    """`{ key: e, … }`, in source order. Of a repeated key, the last holds."""

    keys: tuple[str, ...]
    items: tuple[Expression, ...]


@dataclass(frozen=True, slots=True)
class Select(Node):
    """`whole[ key ]`. `whole.name` has the name as a `Literal`."""

    whole: Expression
    key: Expression


Expression: TypeAlias = (
    Literal | Variable | Property | EnvironmentVariable | Unary | Binary | Call | Input
    | Builtin | ListOf | RecordOf | Select
)  # fmt: skip


def operands(expression: Expression) -> tuple[Expression, ...]:
    """In the order in which they are evaluated."""
    match expression:
        case Unary(_, operand) | Builtin(_, operand):
            return (operand,)
        case Binary(_, left, right) | Select(left, right):
            return (left, right)
        case Input(prompt, within):
            return (prompt, within) if within else (prompt,)
        case Call(_, arguments, _, within):
            return (*arguments, within) if within else arguments
        case ListOf(items) | RecordOf(_, items):
            return items
    return ()


def subexpressions(expression: Expression) -> Iterator[Expression]:
    """The expression and all that it holds, in source order."""
    pending = [expression]
    while pending:
        yield (current := pending.pop())
        pending.extend(reversed(operands(current)))


def is_effect(expression: Expression) -> bool:
    """Whether it is itself a call, a question to the user or a sleep."""
    return isinstance(expression, Call | Input) or (isinstance(expression, Builtin) and expression.function == "sleep")


def has_effects(expression: Expression) -> bool:
    return any(map(is_effect, subexpressions(expression)))
