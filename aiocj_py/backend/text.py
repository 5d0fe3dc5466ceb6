"""Users' names and text, spelt so that they mean to Jolie just what they meant in the source."""

from __future__ import annotations

import re
from collections.abc import Iterable

from aiocj_py.ir.expressions import Long, Value

_KEYWORDS = frozenset(
    """OneWay oneWay RequestResponse requestResponse linkIn linkOut if else include define nullProcess while
    execution install this synchronized throw scope spawn comp exit constants undef for foreach is_defined is_string
    is_int is_bool is_long is_double instanceof throws cH init with true false provide import from as private public
    global csets cset new main service embed type interface courier forward until void int long double bool string
    raw any undefined in over""".split()  # noqa: SIM905
)
_IDENTIFIER = re.compile(r"[A-Za-z_][A-Za-z0-9_]*")
_ESCAPES = str.maketrans({"\\": "\\\\", '"': '\\"', "\n": "\\n", "\r": "\\r", "\t": "\\t"})
_SURROGATE = re.compile("[\ud800-\udfff]")


def string(text: str) -> str:
    """A string literal. Half a surrogate pair has no UTF-8, and becomes the `?` that Java would write for it."""
    return '"' + _SURROGATE.sub("?", text).translate(_ESCAPES) + '"'


def literal(value: Value) -> str:
    match value:
        case None:
            return "nothing"  # a variable that no code sets
        case bool():
            return "true" if value else "false"
        case Long():
            return f"{int(value)}L"
        case float():
            mantissa, _, exponent = repr(value).partition("e")
            return mantissa + ("" if "." in mantissa else ".0") + (f"E{int(exponent)}" if exponent else "")
        case int():
            return str(value)
    return string(value)


def field(name: str) -> str:
    """What follows the dot in a path."""
    return name if _IDENTIFIER.fullmatch(name) and name not in _KEYWORDS else f"( {string(name)} )"


def native(name: str) -> str:
    """A variable of the service itself, which is the quickest kind. Nothing else there starts with an underscore."""
    return f"_{name}" if _IDENTIFIER.fullmatch(name) else f"my.{field(name)}"


def vector(name: str, items: Iterable[str]) -> list[str]:
    """The fields of an inline tree that give it these children."""
    items = list(items)
    return [f"{name} = {item}" if len(items) == 1 else f"{name}[ {at} ] = {item}" for at, item in enumerate(items)]


def comment(text: str) -> str:
    """Text that stays within a line comment."""
    return "".join(character if character.isprintable() else " " for character in text)
