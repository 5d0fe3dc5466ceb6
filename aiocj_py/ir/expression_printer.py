"""Expressions as source text, with only the parentheses that they need."""

from __future__ import annotations

from decimal import Decimal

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

_LEVELS = (("or",), ("and",), ("==", "!=", "<", "<=", ">", ">="), ("+", "-"), ("*", "/", "%"))
_PRECEDENCE = {operator: level for level, operators in enumerate(_LEVELS) for operator in operators}
_TIGHTEST = len(_LEVELS)
_ESCAPES = {'"': '\\"', "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t"}


def print_expression(expression: Expression) -> str:
    match expression:
        case Literal(value):
            return print_literal(value)
        case Variable(name):
            return f"^{name}" if name in ("true", "false", "null") else name
        case Property(name):
            return f"N.{name}"
        case EnvironmentVariable(name):
            return f"E.{name}"
        case Unary(operator, operand):
            return operator + _operand(operand, _TIGHTEST)
        case Binary(operator, left, right):
            level = _PRECEDENCE[operator]
            return f"{_operand(left, level)} {operator} {_operand(right, level + 1)}"
        case Call(function, arguments):
            return function + parenthesise(", ".join([print_expression(argument) for argument in arguments]))
        case Input(prompt):
            return "getInput" + parenthesise(print_expression(prompt))


def print_literal(value: Value) -> str:
    match value:
        case None:
            return "null"
        case bool():
            return "true" if value else "false"
        case int():
            return str(int(value))
        case float():
            digits = format(Decimal(repr(value)), "f")  # the language has no exponents
            return digits if "." in digits else f"{digits}.0"
        case str():
            return '"' + "".join(map(_escape, value)) + '"'


def parenthesise(text: str) -> str:
    return f"( {text} )" if text else "()"


def _operand(expression: Expression, level: int) -> str:
    text = print_expression(expression)
    return parenthesise(text) if isinstance(expression, Binary) and _PRECEDENCE[expression.operator] < level else text


def _escape(character: str) -> str:
    if character in _ESCAPES:
        return _ESCAPES[character]
    return character if character.isprintable() or character > "\uffff" else f"\\u{ord(character):04x}"
