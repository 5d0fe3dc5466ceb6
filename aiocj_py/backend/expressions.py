"""Expressions as Jolie text."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from aiocj_py.backend.text import field, literal, native, string
from aiocj_py.ir.address import Address
from aiocj_py.ir.choreography import Include
from aiocj_py.ir.expressions import (
    Binary,
    Call,
    EnvironmentVariable,
    Expression,
    Input,
    Literal,
    Property,
    Unary,
    Variable,
    has_effects,
    subexpressions,
)

_COMPARISON, _PRODUCT, _ATOM = 3, 5, 6
_PRECEDENCE = {"or": 1, "and": 2, "+": 4, "-": 4, "*": _PRODUCT, "/": _PRODUCT, "%": _PRODUCT}
_SPELLING = {"or": "||", "and": "&&"}


@dataclass(frozen=True)
class ExpressionWriter:
    """`variables` is the path of the role's state, if it shares that; `includes` has the include of each function."""

    variables: str | None
    includes: Mapping[str, Include]

    def variable(self, name: str) -> str:
        return f"{self.variables}.{field(name)}" if self.variables else native(name)

    def write(self, expression: Expression, place: str) -> str:
        """`place` is what a call or an input cites if it fails."""
        return self._operand(expression, place, 0)

    def _operand(self, expression: Expression, place: str, at_least: int) -> str:
        text, precedence = self._write(expression, place)
        return text if precedence >= at_least else f"( {text} )"

    def _write(self, expression: Expression, place: str) -> tuple[str, int]:
        match expression:
            case Literal(value):
                return literal(value), _ATOM
            case Variable(name):
                return self.variable(name), _ATOM
            case Property(name):
                return f"facts.N.{field(name)}", _ATOM
            case EnvironmentVariable(name):
                return f"facts.E.{field(name)}", _ATOM
            case Unary("!", operand):
                return f"!{self._operand(operand, place, _ATOM)}", _COMPARISON
            case Unary(_, operand):
                return f"-1 * {self._operand(operand, place, _ATOM)}", _PRODUCT
            case Binary(operator, left, right):
                precedence = _PRECEDENCE.get(operator, _COMPARISON)
                chains = precedence != _COMPARISON
                first = self._operand(left, place, precedence if chains else precedence + 1)
                second = self._operand(right, place, precedence + 1)
                return f"{first} {_SPELLING.get(operator, operator)} {second}", precedence
            case Input(prompt):
                return _terminal("ask", place, [f"prompt = {self.write(prompt, place)}"]), _ATOM
            case Call(function, arguments):
                include = self.includes[function]
                fields = [
                    f"function = {string(function)}",
                    f"address = {string(str(Address.parse(include.address)))}",
                    f"protocol = {string(include.protocol)}",
                    *(f"p[ {at} ] = {self.write(argument, place)}" for at, argument in enumerate(arguments)),
                ]
                return _terminal("call", place, fields), _ATOM


def _terminal(operation: str, place: str, fields: list[str]) -> str:
    return f"{operation}@Terminal( {request(place, *fields)} )"


def request(place: str, *fields: str) -> str:
    """A request to the terminal, from the step at `place`."""
    return "{ " + ", ".join(("by = me", f"place = {string(place)}", *fields)) + " }"


def is_plain(expression: Expression) -> bool:
    """Whether it has a value at once: it calls nothing, asks nobody and cannot fault."""
    return not (has_effects(expression) or may_divide_by_zero(expression))


def may_divide_by_zero(expression: Expression) -> bool:
    return any(
        isinstance(part, Binary) and part.operator in ("/", "%") and not _is_nonzero_number(part.right)
        for part in subexpressions(expression)
    )


def _is_nonzero_number(expression: Expression) -> bool:
    return isinstance(expression, Literal) and isinstance(expression.value, int | float) and expression.value != 0
