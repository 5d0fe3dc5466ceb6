"""Reading and changing the parts of a value."""

from __future__ import annotations

from collections.abc import Sequence

from aiocj_py.semantics.values import Fault, List, Record, Value, describe, json_text, root


def items(value: Value) -> List | tuple[Value, ...]:
    """For `#`, an index and `for`: void is the empty list, and any other value that is no list is a list of one."""
    if isinstance(value, List):
        return value
    return () if value is None else (value,)


def select(whole: Value, key: Value) -> Value:
    """`whole[ key ]`. What is not there is void."""
    if isinstance(key := _key(key), str):
        return whole.get(key) if isinstance(whole, Record) else None
    found = items(whole)
    return found[key] if 0 <= key < len(found) else None


def update(whole: Value, path: Sequence[Value], part: Value) -> Value:
    """What `whole[ k1 ][ k2 ] = part` makes of `whole`. With no keys, that is `part`."""
    trail = []
    for key in map(_key, path):
        trail.append((_holder(whole, key), key))
        whole = select(whole, key)
    for holder, key in reversed(trail):
        part = holder.with_field(str(key), part) if isinstance(holder, Record) else holder.with_item(int(key), part)
    return part


def _holder(whole: Value, key: str | int) -> List | Record:
    """The value as the record or the list that the key needs."""
    if isinstance(key, str):
        if whole is None or isinstance(whole, Record):
            return whole or Record()
        raise Fault(f"{describe(whole)} cannot have the field {json_text(key)}")
    found = items(whole)
    if not 0 <= key <= len(found):
        raise Fault(f"the index {key} is not from 0 to {len(found)}, the number of items")
    return found if isinstance(found, List) else List(found)


def _key(key: Value) -> str | int:
    if isinstance(key := root(key), str | int) and not isinstance(key, bool):
        return key
    raise Fault(f"an index is an integer or a string, not {describe(key)}")
