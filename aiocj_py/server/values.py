"""Values at the API's edge: JSON that a session can take, JSON that any client can read, and the memory they take."""

from __future__ import annotations

import json
import math
import re
from itertools import accumulate
from typing import NoReturn

from aiocj_py.diagnostics.wording import quote
from aiocj_py.ir.data import Data
from aiocj_py.limits import MAX_VALUE_DEPTH

_NODE_BYTES = 64
_LONGS = range(-(2**63), 2**63)
_LONGEST_LONG = len(str(_LONGS.start))
_ALL_BUT_BRACKETS = re.compile(r'"[^"\\]*+(?:\\.[^"\\]*+)*+"?|[^][{}"]++', re.DOTALL)
_SURROGATE_ESCAPE = re.compile(r"\\u[dD][89a-fA-F]")


def check_body(body: bytes) -> None:
    """Raise `ValueError`, with the cause, unless this is JSON that every engine can hold exactly."""
    try:
        text = body.decode("utf-8-sig")
    except UnicodeDecodeError as error:
        raise ValueError(f"the body is not UTF-8 text, at byte {error.start}") from None
    if _is_deeper(text, MAX_VALUE_DEPTH + 1):  # the body's own braces are no part of a value
        raise ValueError(f"the body is too deep: lists and records may nest {MAX_VALUE_DEPTH} deep")
    try:
        value = _DECODER.decode(text)
    except json.JSONDecodeError as error:
        raise ValueError(f"the body is not JSON: {error}") from None
    if _SURROGATE_ESCAPE.search(text):
        try:
            _ENCODER.encode(value).encode()
        except UnicodeEncodeError as error:
            code = ord(error.object[error.start])
            raise ValueError(f"the body holds the lone surrogate \\u{code:x}, which is not a character") from None


def _is_deeper(text: str, depth: int) -> bool:
    """Found before parsing, which recurses."""
    if text.count("[") + text.count("{") <= depth:
        return False
    levels = accumulate(1 if bracket in "[{" else -1 for bracket in _ALL_BUT_BRACKETS.sub("", text))
    return any(level > depth for level in levels)


def _integer(text: str) -> int:
    if len(text) > _LONGEST_LONG or int(text) not in _LONGS:
        raise ValueError(f"the number {quote(text)} does not fit in a long; send it as a string, or as a double")
    return int(text)


def _double(text: str) -> float:
    if not math.isfinite(number := float(text)):
        raise ValueError(f"the number {quote(text)} does not fit in a double")
    return number


def _constant(text: str) -> NoReturn:
    raise ValueError(f"the body is not JSON, which has no {text}")


_DECODER = json.JSONDecoder(parse_int=_integer, parse_float=_double, parse_constant=_constant)
_ENCODER = json.JSONEncoder(ensure_ascii=False, allow_nan=False, check_circular=False, separators=(",", ":"))


def encode(content: object) -> bytes:
    """JSON, in which the doubles that it lacks are strings, as in a trace."""
    try:
        text = _ENCODER.encode(content)
    except ValueError:
        text = _ENCODER.encode(json.loads(json.dumps(content), parse_constant=str))
    return text.encode("utf-8", "backslashreplace")  # a lone surrogate's backslash form is also its JSON escape


def same(one: Data, other: Data) -> bool:
    """Python takes `1`, `1.0` and `true` for equal, and a program does not."""
    return json.dumps(one, sort_keys=True) == json.dumps(other, sort_keys=True)


def weight(value: Data, enough: float = math.inf) -> int:
    """About how many bytes of memory it takes. The count stops once it is past `enough`."""
    total, pending = _NODE_BYTES, [value]
    while pending and total <= enough:
        match pending.pop():
            case str(text):
                total += len(text)
            case list(items):
                total += _NODE_BYTES * len(items)
                pending += items
            case dict(fields):
                total += 2 * _NODE_BYTES * len(fields) + sum(map(len, fields))
                pending += fields.values()
    return total
