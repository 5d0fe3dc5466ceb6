"""The built-in functions and the unary operators."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Mapping

from aiocj_py.semantics.paths import items
from aiocj_py.semantics.scalars import BLANKS, multiply
from aiocj_py.semantics.structures import check_size, size_of
from aiocj_py.semantics.values import (
    Fault,
    List,
    Record,
    Value,
    describe,
    integer,
    json_text,
    root,
    scalar,
    text,
    truth,
)

_WHOLE = re.compile(r"([+-]?)0*([0-9]{1,19})")
_NUMBER = re.compile(r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")
_LONGEST_QUOTE = 60


def seconds(value: Value, *, limit: bool) -> float:
    """The time of a `within`, which is a `limit`, or else of a `sleep`."""
    value = root(value)
    if isinstance(value, int | float) and not isinstance(value, bool) and (value > 0 or (value == 0 and not limit)):
        return float(value)
    needs = "within needs a number of seconds above 0" if limit else "sleep needs a number of seconds from 0 up"
    raise Fault(f"{needs}, not {_quote(value)}")


def _quote(value: Value) -> str:
    if value is None or isinstance(value, List | Record):
        return describe(value)
    return json_text(f"{value[:_LONGEST_QUOTE]}..." if isinstance(value, str) and value[_LONGEST_QUOTE:] else value)


def _number(value: Value) -> int | float:
    if not isinstance(value := scalar(value, "made a number"), str):
        return 0 if value is None else value
    spelling = value.strip(BLANKS)
    if whole := _WHOLE.fullmatch(spelling):
        return int(whole[1] + whole[2])
    if _NUMBER.fullmatch(spelling):
        return float(spelling)
    raise Fault(f"{_quote(value)} is not a number")


def _int(value: Value) -> Value:
    number = _number(value)
    if not (math.isfinite(number) and -(2**63) <= number < 2**63):
        raise Fault(f"{_quote(root(value))} does not fit an integer")
    return integer(int(number))


def _string(value: Value) -> Value:
    check_size(size_of(result := text(value)))
    return result


def _keys(value: Value) -> Value:
    if value is None or isinstance(value, Record):
        return List(sorted(value or ()))
    raise Fault(f"keys needs a record, not {describe(value)}")


FUNCTIONS: Mapping[str, Callable[[Value], Value]] = {
    "!": lambda value: not truth(value),
    "-": lambda value: multiply(-1, scalar(value, "an operand of -")),
    "#": lambda value: len(items(value)),
    "int": _int,
    "double": lambda value: float(_number(value)),
    "string": _string,
    "keys": _keys,
}
"""All that take one value and have no effect, by sign or by name."""
