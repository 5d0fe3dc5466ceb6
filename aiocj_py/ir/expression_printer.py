"""Expressions as source text, with only the parentheses that they need."""

from __future__ import annotations

from collections.abc import Iterable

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
        case Call(function, arguments, names, within):
            return function + parenthesise(_entries(names, arguments) if names else _items(arguments)) + _within(within)
        case Input(prompt, within):
            return "getInput" + parenthesise(print_expression(prompt)) + _within(within)
        case Builtin(function, argument):
            return function + parenthesise(print_expression(argument))
        case ListOf(items):
            return f"[ {_items(items)} ]" if items else "[]"
        case RecordOf(keys, items):
            return f"{{ {_entries(keys, items)} }}" if items else "{}"
        case Select(whole, key):
            text = print_expression(whole)
            return print_path(parenthesise(text) if _is_open_ended(whole) else text, (key,))


def print_path(whole: str, keys: Iterable[Expression]) -> str:
    """`whole.a[ i ]`. A field of a variable called `N` or `E` takes brackets, since `N.a` is a property."""
    for key in keys:
        match key:
            case Literal(str(name)) if is_plain_name(name) and whole not in ("N", "E"):
                whole += f".{name}"
            case _:
                whole += f"[ {print_expression(key)} ]"
    return whole


def print_literal(value: Value) -> str:
    match value:
        case None:
            return "null"
        case bool():
            return "true" if value else "false"
        case int():
            return str(int(value))
        case float():
            return repr(value)
        case str():
            return '"' + "".join(map(_escape, value)) + '"'


def is_plain_name(key: str) -> bool:
    """Whether a field of this name surely needs no quotes."""
    return key.isascii() and key.isidentifier()


def parenthesise(text: str) -> str:
    return f"( {text} )" if text else "()"


def _operand(expression: Expression, level: int) -> str:
    text = print_expression(expression)
    return parenthesise(text) if isinstance(expression, Binary) and _PRECEDENCE[expression.operator] < level else text


def _is_open_ended(expression: Expression) -> bool:
    """Whether a selector after it would be read as a part of it."""
    match expression:
        case Call(within=within) | Input(within=within):
            return within is not None
        case Literal():
            return expression.kind is not bool and isinstance(expression.value, int | float)
    return isinstance(expression, Unary | Binary)


def _items(items: Iterable[Expression]) -> str:
    return ", ".join([print_expression(item) for item in items])


def _entries(keys: Iterable[str], items: Iterable[Expression]) -> str:
    names = [key if is_plain_name(key) else print_literal(key) for key in keys]
    return ", ".join([f"{name}: {print_expression(item)}" for name, item in zip(names, items, strict=True)])


def _within(seconds: Expression | None) -> str:
    if seconds is None:
        return ""
    text = print_expression(seconds)
    is_plain = isinstance(seconds, Variable) or (isinstance(seconds, Literal) and text[0].isdigit())
    return f" within {text if is_plain else parenthesise(text)}"


def _escape(character: str) -> str:
    if character in _ESCAPES:
        return _ESCAPES[character]
    return character if character.isprintable() or character > "\uffff" else f"\\u{ord(character):04x}"
