"""Values in a stored session. A large one is stored apart, once, for as long as it does not change."""

from __future__ import annotations

from typing import Any

from aiocj_py.ir.expressions import Long
from aiocj_py.semantics.structures import size_of
from aiocj_py.semantics.values import List, Record, Value

_LARGE = 2_000


def pack(value: Value) -> Any:
    """As JSON that keeps a long apart from an int."""
    match value:
        case List():
            return [pack(item) for item in value]
        case Record():
            return {"record": {name: pack(item) for name, item in value.items()}}
        case Long():
            return {"long": int(value)}
    return value


def unpack(packed: Any) -> Value:
    match packed:
        case list():
            return List([unpack(item) for item in packed])
        case {"record": fields}:
            return Record({name: unpack(item) for name, item in fields.items()})
        case {"long": number}:
            return Long(number)
        case None | bool() | int() | float() | str():
            return packed
    raise ValueError("this is no value")


class Large:
    """The large values of one session, each under a number. Values never change, so they are known by identity."""

    def __init__(self, stored: dict[int, Value] | None = None) -> None:
        self._stored = stored or {}
        self._numbers = {id(value): number for number, value in self._stored.items()}
        self._last = max(self._stored, default=0)
        self._wanted: dict[int, Value] = {}

    def pack(self, value: Value) -> Any:
        if size_of(value) < _LARGE:
            return pack(value)
        if id(value) not in self._numbers:
            self._last += 1
            self._numbers[id(value)] = self._last
        self._wanted[number := self._numbers[id(value)]] = value
        return {"large": number}

    def unpack(self, packed: Any) -> Value:
        return self._stored[packed["large"]] if isinstance(packed, dict) and "large" in packed else unpack(packed)

    def settle(self) -> tuple[dict[int, Value], list[int]]:
        """Once a session has been packed: the values that must now be stored, and those that it has let go of."""
        before, self._stored, self._wanted = self._stored, self._wanted, {}
        self._numbers = {id(value): number for number, value in self._stored.items()}
        added = {number: value for number, value in self._stored.items() if number not in before}
        return added, [number for number in before if number not in self._stored]
