"""The value of an expression in one role's state."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from aiocj_py.ir.expressions import (
    Binary,
    Call,
    EnvironmentVariable,
    Expression,
    Input,
    Literal,
    Property,
    Unary,
    Value,
    Variable,
)
from aiocj_py.semantics.values import OPERATORS, Fault, multiply, text, truth

__all__ = ["Context", "Fault", "evaluate"]


def _no_call(function: str, arguments: tuple[Value, ...]) -> Value:
    raise Fault(f"{function} cannot be called here")


def _no_user(prompt: str) -> Value:
    raise Fault("there is no user to ask here")


@dataclass(frozen=True, slots=True)
class Context:
    """All that an expression can reach. A name that a mapping lacks is void; `call` and `ask` may raise `Fault`."""

    variables: Mapping[str, Value] = field(default_factory=dict)
    properties: Mapping[str, Value] = field(default_factory=dict)
    environment: Mapping[str, Value] = field(default_factory=dict)
    call: Callable[[str, tuple[Value, ...]], Value] = _no_call
    ask: Callable[[str], Value] = _no_user


def evaluate(expression: Expression, context: Context) -> Value:
    """Evaluate from left to right, with `and` and `or` stopping early, or raise `Fault`."""
    match expression:
        case Literal():
            return expression.value
        case Variable():
            return context.variables.get(expression.name)
        case Binary():
            return _chain(expression, context)
        case Unary("!", operand):
            return not truth(evaluate(operand, context))
        case Unary(_, operand):
            return multiply(-1, evaluate(operand, context))
        case Property(name):
            return context.properties.get(name)
        case EnvironmentVariable(name):
            return context.environment.get(name)
        case Call(function, arguments):
            return context.call(function, tuple([evaluate(argument, context) for argument in arguments]))
        case Input(prompt):
            return context.ask(text(evaluate(prompt, context)))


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
