"""Jolie 1.13's scalars: how they convert, compare and combine.

Jolie picks an operation by the "widest" type of its two operands (double, then long, then int, then bool), and a
conversion that fails gives that type's zero. Void on the left is a case of its own in nearly every operator.
"""

from __future__ import annotations

import math
import operator
import re
from collections.abc import Callable, Mapping
from typing import Any

from aiocj_py.ir.expressions import Long, Value
from aiocj_py.semantics.faults import Fault

BLANKS = "".join(map(chr, range(33)))  # what Java's trim() removes
_INTEGER = re.compile(r"[+-]?\d+")
_DECIMAL = re.compile(r"([+-]?(?:NaN|Infinity))|([+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)[fFdD]?")
_HEXADECIMAL = re.compile(r"([+-]?0x(?:[0-9a-f]+(?:\.[0-9a-f]*)?|\.[0-9a-f]+)p[+-]?[0-9]+)[fd]?", re.I | re.ASCII)


def integer(number: int) -> int:
    """The narrowest Jolie integer that holds the number. Raises `OverflowError` past 64 bits."""
    if -(2**31) <= number < 2**31:
        return int(number)
    if -(2**63) <= number < 2**63:
        return Long(number)
    raise OverflowError("an integer has at most 64 bits")


def text(value: Value) -> str:
    """What `show` prints, and what `+` joins."""
    if value is None:
        return ""
    if isinstance(value, bool):
        return "true" if value else "false"
    return _double_text(value) if isinstance(value, float) else str(value)


def truth(value: Value) -> bool:
    """What a guard makes of a value: a number holds from 1 up, and a string if it spells `true`."""
    if isinstance(value, str):
        return value.strip(BLANKS).lower() == "true"
    return value is not None and value >= 1


def _double_text(number: float) -> str:
    if math.isnan(number):
        return "NaN"
    if math.isinf(number):
        return "Infinity" if number > 0 else "-Infinity"
    if number == 0 or 1e-3 <= abs(number) < 1e7:
        return repr(number)
    # Java prints the shortest digits that read back, as Python does, but never fewer than two.
    digits = repr(abs(number)).partition("e")[0].replace(".", "").strip("0")
    if len(digits) == 1:
        mantissa, _, exponent = f"{number:.1e}".partition("e")
        return f"{mantissa}E{int(exponent)}"
    from decimal import Decimal

    return f"{'-' if number < 0 else ''}{digits[0]}.{digits[1:]}E{Decimal(repr(number)).adjusted()}"


def _wrap(number: int, bits: int) -> int:
    half = 1 << (bits - 1)
    wrapped = (number + half) % (2 * half) - half
    return Long(wrapped) if bits == 64 else wrapped


def _as_integer(value: Value, bits: int) -> int:
    """Only ever asked of a value no wider than `bits`, so there is nothing to narrow."""
    if not isinstance(value, str):
        return int(value or 0)
    spelling = value.strip(BLANKS)
    if not _INTEGER.fullmatch(spelling) or max(spelling) > "\uffff":  # Java reads any script's digits, one char each
        return 0
    number = 0
    for digit in spelling.lstrip("+-"):
        if (number := 10 * number + int(digit)) > 2**63:
            return 0
    number = -number if spelling[0] == "-" else number
    return number if _wrap(number, bits) == number else 0


def _as_double(value: Value) -> float:
    if not isinstance(value, str):
        return 0.0 if value is None else float(value)
    spelling = value.strip(BLANKS)
    if match := _DECIMAL.fullmatch(spelling):
        return float(match[1] or match[2])
    if match := _HEXADECIMAL.fullmatch(spelling):
        try:
            return float.fromhex(match[1])
        except OverflowError:
            return -math.inf if spelling[0] == "-" else math.inf
    return 0.0


def _arithmetic(
    left: Value, right: Value, on_doubles: Callable[[float, float], float], on_integers: Callable[[int, int], int]
) -> Value:
    """The operation at the operands' widest type. With no number among them, Jolie leaves the left one as it is."""
    kinds = (type(left), type(right))
    if float in kinds:
        return on_doubles(_as_double(left), _as_double(right))
    bits = 64 if Long in kinds else 32 if int in kinds else 0
    return _wrap(on_integers(_as_integer(left, bits), _as_integer(right, bits)), bits) if bits else left


def _is_logical(left: Value, right: Value) -> bool:
    kinds = {type(left), type(right)}
    return bool in kinds and kinds.isdisjoint((int, Long, float))


def add(left: Value, right: Value) -> Value:
    if left is None:
        return right
    if isinstance(left, str) or isinstance(right, str):
        return text(left) + text(right)
    if _is_logical(left, right):
        return truth(left) or truth(right)
    return _arithmetic(left, right, operator.add, operator.add)


def subtract(left: Value, right: Value) -> Value:
    if left is not None:
        return _arithmetic(left, right, operator.sub, operator.sub)
    if isinstance(right, bool):
        return not right
    if isinstance(right, float):
        return -right
    return subtract(0, right) if isinstance(right, int) else right


def multiply(left: Value, right: Value) -> Value:
    if left is None:
        return 0
    if _is_logical(left, right):
        return truth(left) and truth(right)
    return _arithmetic(left, right, operator.mul, operator.mul)


def divide(left: Value, right: Value) -> Value:
    return 0 if left is None else _arithmetic(left, right, _double_quotient, _quotient)


def modulo(left: Value, right: Value) -> Value:
    return right if left is None else _arithmetic(left, right, _double_remainder, _remainder)


def _quotient(left: int, right: int) -> int:
    if right == 0:
        raise Fault("division by zero (ArithmeticException)")
    return abs(left) // abs(right) * (1 if (left < 0) == (right < 0) else -1)


def _remainder(left: int, right: int) -> int:
    return left - right * _quotient(left, right)


def _double_quotient(left: float, right: float) -> float:
    return left / right if right != 0 else left * math.copysign(math.inf, right)


def _double_remainder(left: float, right: float) -> float:
    return math.nan if right == 0 or math.isinf(left) else math.fmod(left, right)


def equal(left: Value, right: Value) -> bool:
    """Not symmetric: void on the left converts, as in `u == 0`, but only void equals void on the right."""
    if right is None:
        return left is None
    if isinstance(left, str) or isinstance(right, str):
        return text(left) == text(right)
    return _numeric(operator.eq, left, right)


def _numeric(compare: Callable[[Any, Any], bool], left: Value, right: Value) -> bool:
    kinds = (type(left), type(right))
    if float in kinds:
        return compare(_as_double(left), _as_double(right))
    bits = 64 if Long in kinds else 32
    return compare(_as_integer(left, bits), _as_integer(right, bits))


OPERATORS: Mapping[str, Callable[[Value, Value], Value]] = {
    "+": add,
    "-": subtract,
    "*": multiply,
    "/": divide,
    "%": modulo,
    "==": equal,
    "!=": lambda left, right: not equal(left, right),
    "<": lambda left, right: _numeric(operator.lt, left, right),
    "<=": lambda left, right: _numeric(operator.le, left, right),
    ">": lambda left, right: _numeric(operator.gt, left, right),
    ">=": lambda left, right: _numeric(operator.ge, left, right),
}
"""The binary operators that evaluate both operands: all but `and` and `or`."""
