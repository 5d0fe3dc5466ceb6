"""The value of an expression in one role's state."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from aiocj_py.ir.expressions import (
    Binary,
    Builtin,
    Call,
    EnvironmentVariable,
    Expression,
    Input,
    ListOf,
    Literal,
    Property,
    RecordOf,
    Select,
    Unary,
    Variable,
)
from aiocj_py.semantics.functions import FUNCTIONS, seconds
from aiocj_py.semantics.paths import select
from aiocj_py.semantics.values import OPERATORS, Fault, List, Record, Value, root, text, truth

__all__ = ["Context", "Fault", "Request", "evaluate"]


@dataclass(frozen=True, slots=True)
class Request:
    """A call of an included function. `names` is empty, or has a name for each argument; `within` is in seconds."""

    function: str
    arguments: tuple[Value, ...] = ()
    names: tuple[str, ...] = ()
    within: float | None = None

    @property
    def named(self) -> dict[str, Value]:
        return dict(zip(self.names, self.arguments, strict=False))


def _no_call(request: Request) -> Value:
    raise Fault(f"{request.function} cannot be called here", "Call")


def _no_user(prompt: str, within: float | None) -> Value:
    raise Fault("there is no user to ask here", "Input")


def _no_sleep(duration: float) -> None:
    raise Fault("sleep cannot be called here")


@dataclass(frozen=True, slots=True)
class Context:
    """All that an expression can reach. A name that a mapping lacks is void; `call` and `ask` may raise `Fault`."""

    variables: Mapping[str, Value] = field(default_factory=dict)
    properties: Mapping[str, Value] = field(default_factory=dict)
    environment: Mapping[str, Value] = field(default_factory=dict)
    call: Callable[[Request], Value] = _no_call
    ask: Callable[[str, float | None], Value] = _no_user
    sleep: Callable[[float], None] = _no_sleep


def evaluate(expression: Expression, context: Context) -> Value:
    """Evaluate from left to right, with `and` and `or` stopping early, or raise `Fault`."""
    match expression:
        case Literal():
            return expression.value
        case Variable():
            return context.variables.get(expression.name)
        case Binary():
            return _chain(expression, context)
        case Select(whole, key):
            return select(evaluate(whole, context), evaluate(key, context))
        case Builtin("sleep", argument):
            context.sleep(seconds(evaluate(argument, context), limit=False))
            return None
        case Unary(function, operand) | Builtin(function, operand):
            return FUNCTIONS[function](evaluate(operand, context))
        case ListOf(items):
            return List([evaluate(item, context) for item in items])
        case RecordOf(keys, items):
            return Record(zip(keys, [evaluate(item, context) for item in items], strict=True))
        case Property(name):
            return context.properties.get(name)
        case EnvironmentVariable(name):
            return context.environment.get(name)
        case Call(function, arguments, names, within):
            values = [evaluate(argument, context) for argument in arguments]
            given = tuple(values if names else map(root, values))
            return context.call(Request(function, given, names, _limit(within, context)))
        case Input(prompt, within):
            return context.ask(text(evaluate(prompt, context)), _limit(within, context))


def _limit(within: Expression | None, context: Context) -> float | None:
    return None if within is None else seconds(evaluate(within, context), limit=True)


def _chain(expression: Expression, context: Context) -> Value:
    """`a + b + c + …` leans left as far as it is long, so walk it with a loop."""
    links = []
    while isinstance(expression, Binary):
        links.append(expression)
        expression = expression.left
    value = evaluate(expression, context)
    for link in reversed(links):
        if link.operator == "and":
            value = truth(value) and truth(evaluate(link.right, context))
        elif link.operator == "or":
            value = truth(value) or truth(evaluate(link.right, context))
        else:
            value = OPERATORS[link.operator](value, evaluate(link.right, context))
    return value
