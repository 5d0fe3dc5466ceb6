"""Values of every kind: their text, their operators, and their form outside a run. `scalars` has Jolie's own rules."""

from __future__ import annotations

import json
import math
from collections.abc import Callable, Mapping
from functools import partial

from aiocj_py.ir.data import Data
from aiocj_py.ir.expressions import Long
from aiocj_py.ir.expressions import Value as Scalar
from aiocj_py.limits import MAX_VALUE_DEPTH
from aiocj_py.semantics import scalars
from aiocj_py.semantics.faults import Fault
from aiocj_py.semantics.scalars import integer
from aiocj_py.semantics.structures import List, Record, Value, check_size, size_of, too_deep

__all__ = [
    "OPERATORS", "Fault", "List", "Record", "Value", "describe", "fault_record", "from_data", "integer",
    "json_text", "root", "scalar", "text", "thrown", "to_data", "truth",
]  # fmt: skip


def root(value: Value) -> Value:
    """A reply with both a root and children acts as that root. Any other value is itself."""
    if type(value) is Record and len(value) > 1:
        found = value.get("$")
        if found is not None and not isinstance(found, List | Record):
            return found
    return value


def describe(value: Value) -> str:
    """Its kind, as a fault's cause names it."""
    kinds = {List: "a list", Record: "a record", str: "a string", bool: "a boolean", float: "a double"}
    return "void" if value is None else kinds.get(type(value), "an integer")


def scalar(value: Value, use: str) -> Scalar:
    """The value where only a scalar will do. `use` completes "a list cannot be"."""
    if isinstance(value := root(value), List | Record):
        raise Fault(f"{describe(value)} cannot be {use}")
    return value


def truth(value: Value) -> bool:
    """What a guard makes of a value."""
    return value if type(value) is bool else scalars.truth(scalar(value, "true or false"))


def text(value: Value) -> str:
    """What `show` prints, and what `+` joins to a string."""
    value = root(value)
    return json_text(value) if isinstance(value, List | Record) else scalars.text(value)


def json_text(value: Value) -> str:
    """JSON with sorted keys and no spaces, but for doubles, which are as `show` prints them."""
    match value:
        case None:
            return "null"
        case str():
            return json.encoder.encode_basestring(value)
        case List():
            return f"[{','.join([json_text(item) for item in value])}]"
        case Record():
            return f"{{{','.join([f'{json_text(name)}:{json_text(value[name])}' for name in sorted(value)])}}}"
    return scalars.text(value)


def to_data(value: Value) -> Data:
    match value:
        case List():
            return [to_data(item) for item in value]
        case Record():
            return {name: to_data(value[name]) for name in sorted(value)}  # as on Jolie
        case Long():
            return int(value)
    return value


def from_data(data: object) -> Value:
    """A number is the narrowest of int, long and double; a tuple is a list. Raises `Fault` for what is no value."""
    value = _from_data(data, MAX_VALUE_DEPTH)
    check_size(size_of(value))
    return value


def _from_data(data: object, levels: int) -> Value:
    match data:
        case None | bool() | Long() | List() | Record():
            return data
        case str():
            return str.__str__(data)
        case float():
            return float(data)
        case int():
            return _number(data)
        case list() | tuple() | Mapping() if levels == 0:
            raise too_deep()
        case list() | tuple():
            return List([_from_data(item, levels - 1) for item in data])
        case Mapping():
            if not all(isinstance(name, str) for name in data):
                raise Fault("the keys of a record are strings")
            return Record({name: _from_data(item, levels - 1) for name, item in data.items()})
    raise Fault(f"a Python {type(data).__name__} is not a scalar, a list or a record")


def _number(number: int) -> int | float:
    if -(2**63) <= number < 2**63:
        return integer(number)
    try:
        return float(number)
    except OverflowError:
        return math.inf if number > 0 else -math.inf


def thrown(value: Value) -> Fault:
    """The fault of `throw`."""
    return Fault(text(value), "Thrown", value)


def fault_record(fault: Fault, role: str, place: str) -> Record:
    """What a handler's variable holds. A value that leaves no room for the record around it is left out."""
    fields: dict[str, Value] = {"kind": fault.kind, "role": role, "place": place}
    if fault.status is not None:
        fields["status"] = fault.status
    try:
        return Record({**fields, "cause": fault.cause, "value": fault.value})
    except Fault as excess:
        return Record({**fields, "cause": excess.cause, "value": None})


def _add(left: Value, right: Value) -> Value:
    left, right = root(left), root(right)
    if not (isinstance(left, List | Record) or isinstance(right, List | Record)):
        total = scalars.add(left, right)
    elif left is None or right is None:
        return right if left is None else left
    elif isinstance(left, List) and isinstance(right, List):
        return left.extended(right)
    elif isinstance(left, Record) and isinstance(right, Record):
        for name, value in right.items():
            left = left.with_field(name, value)
        return left
    elif isinstance(left, str) or isinstance(right, str):
        total = text(left) + text(right)
    else:
        raise Fault(f"+ cannot join {describe(left)} and {describe(right)}")
    if isinstance(total, str):
        check_size(size_of(total))
    return total


def _same(left: Value, right: Value) -> bool:
    if isinstance(left, List):
        return isinstance(right, List) and len(left) == len(right) and all(map(_same, left, right))
    if isinstance(left, Record):
        if not (isinstance(right, Record) and len(left) == len(right)):
            return False
        return all(name in right and _same(value, right[name]) for name, value in left.items())
    return not isinstance(right, List | Record) and scalars.equal(left, right)


def _on_scalars(operate: Callable[[Scalar, Scalar], Scalar], use: str, left: Value, right: Value) -> Value:
    return operate(scalar(left, use), scalar(right, use))


OPERATORS: Mapping[str, Callable[[Value, Value], Value]] = {
    **{sign: partial(_on_scalars, operate, f"an operand of {sign}") for sign, operate in scalars.OPERATORS.items()},
    "+": _add,
    "==": lambda left, right: _same(root(left), root(right)),
    "!=": lambda left, right: not _same(root(left), root(right)),
}
"""The binary operators that evaluate both operands: all but `and` and `or`."""
