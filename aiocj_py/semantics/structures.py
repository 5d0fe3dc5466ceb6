"""Lists and records. They never change, so variables and roles share them, and a change copies nothing large.

Each knows its size and depth, and none can be made that is past the limits: making one raises `Fault`.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Mapping
from itertools import chain, islice
from threading import Lock
from typing import TypeAlias

from aiocj_py.ir.expressions import Value as Scalar
from aiocj_py.limits import MAX_VALUE_DEPTH, MAX_VALUE_SIZE
from aiocj_py.semantics.faults import Fault

_CHUNK = 256
_OVERHEAD = 8


def size_of(value: Value) -> int:
    """As `MAX_VALUE_SIZE` counts it."""
    if isinstance(value, List | Record):
        return value.size
    return _OVERHEAD + len(value) if isinstance(value, str) else _OVERHEAD


def check_size(size: int) -> int:
    if size > MAX_VALUE_SIZE:
        raise Fault(f"a value is too large: the limit is {MAX_VALUE_SIZE // 1_000_000} MB")
    return size


def too_deep() -> Fault:
    return Fault(f"a value is too deep: lists and records nest at most {MAX_VALUE_DEPTH} levels")


class List:
    """Full chunks, which lists share, and then a shorter tail. An append copies only the tail.

    `depth` may be too high once an item has been replaced. It is made exact if it ever passes the limit.
    """

    __slots__ = ("_chunks", "_tail", "depth", "size")

    def __init__(self, items: Iterable[Value] = ()) -> None:
        self._chunks: tuple[_Chunk, ...] = ()
        self._tail: _Chunk = ()
        self.size, self.depth = _OVERHEAD, 1
        self._add(tuple(items))

    def __len__(self) -> int:
        return len(self._chunks) * _CHUNK + len(self._tail)

    def __iter__(self) -> Iterator[Value]:
        return chain(chain.from_iterable(self._chunks), self._tail)

    def __getitem__(self, index: int) -> Value:
        """The index is from 0, and in range."""
        chunk, offset = divmod(index, _CHUNK)
        return (self._tail if chunk == len(self._chunks) else self._chunks[chunk])[offset]

    def __eq__(self, other: object) -> bool:
        """Whether nothing can tell the two apart. The language's `==` is laxer."""
        return isinstance(other, List) and list(map(_identity, self)) == list(map(_identity, other))

    def __hash__(self) -> int:
        return hash(tuple(map(_identity, self)))

    def __repr__(self) -> str:
        return f"List({list(self)!r})"

    def extended(self, items: Iterable[Value]) -> List:
        longer = self._copy()
        longer._add(tuple(items))
        return longer

    def with_item(self, index: int, item: Value) -> List:
        """The index runs from 0 to the length, which appends."""
        if index == len(self):
            return self.extended((item,))
        changed, (chunk, offset) = self._copy(), divmod(index, _CHUNK)
        if chunk == len(self._chunks):
            changed._tail = _put(self._tail, offset, item)
        else:
            changed._chunks = (
                *self._chunks[:chunk],
                _put(self._chunks[chunk], offset, item),
                *self._chunks[chunk + 1 :],
            )
        changed.size -= size_of(self[index])
        changed._count((item,))
        return changed

    def _copy(self) -> List:
        copy = List.__new__(List)
        copy._chunks, copy._tail, copy.size, copy.depth = self._chunks, self._tail, self.size, self.depth
        return copy

    def _add(self, items: _Chunk) -> None:
        tail = self._tail + items
        if full := len(tail) - len(tail) % _CHUNK:
            self._chunks += tuple([tail[start : start + _CHUNK] for start in range(0, full, _CHUNK)])
        self._tail = tail[full:]
        self._count(items)

    def _count(self, added: _Chunk) -> None:
        self.size = check_size(self.size + sum(map(size_of, added)))
        for item in added:
            if isinstance(item, List | Record):
                self.depth = max(self.depth, item.depth + 1)
        if self._measure(MAX_VALUE_DEPTH) > MAX_VALUE_DEPTH:
            raise too_deep()

    def _measure(self, limit: int) -> int:
        """The depth: exact if that is past the limit, and otherwise perhaps too high, but within it."""
        if self.depth > limit:
            inner = (item._items if isinstance(item, Record) else item for item in self)
            self.depth = 1 + max((item._measure(limit - 1) for item in inner if isinstance(item, List)), default=0)
        return self.depth


class Record(Mapping[str, "Value"]):
    """The fields' values as a list, and the position of each name in it.

    No field is ever removed, so a record shares its positions with those made from it, and ignores any past its end.
    """

    __slots__ = ("_items", "_positions", "size")
    _growing = Lock()

    def __init__(self, fields: Mapping[str, Value] | Iterable[tuple[str, Value]] = ()) -> None:
        named = dict(fields)
        self._positions = {name: position for position, name in enumerate(named)}
        self._items = List(named.values())
        self.size = check_size(self._items.size + sum(map(len, named)))

    @property
    def depth(self) -> int:
        return self._items.depth

    def __len__(self) -> int:
        return len(self._items)

    def __iter__(self) -> Iterator[str]:
        with self._growing:
            return iter(list(islice(self._positions, len(self))))

    def __getitem__(self, name: str) -> Value:
        if (position := self._positions[name]) >= len(self._items):
            raise KeyError(name)
        return self._items[position]

    def __eq__(self, other: object) -> bool:
        """As for `List`."""
        return isinstance(other, Record) and self._fields() == other._fields()

    def __hash__(self) -> int:
        return hash(self._fields())

    def __repr__(self) -> str:
        return f"Record({dict(self)!r})"

    def with_field(self, name: str, value: Value) -> Record:
        changed, count = Record.__new__(Record), len(self)
        with self._growing:
            positions = self._positions
            if (position := min(positions.get(name, count), count)) == count and positions.get(name) != count:
                if len(positions) > count:  # another record has grown from this one
                    positions = dict(islice(positions.items(), count))
                positions[name] = count
        changed._positions, changed._items = positions, self._items.with_item(position, value)
        growth = changed._items.size - self._items.size + (len(name) if position == count else 0)
        changed.size = check_size(self.size + growth)
        return changed

    def _fields(self) -> frozenset[tuple[str, Hashable]]:
        return frozenset(zip(self, map(_identity, self._items), strict=True))


Value: TypeAlias = Scalar | List | Record
_Chunk: TypeAlias = tuple[Value, ...]


def _put(chunk: _Chunk, offset: int, item: Value) -> _Chunk:
    return (*chunk[:offset], item, *chunk[offset + 1 :])


def _identity(value: Value) -> Hashable:
    """Python holds 1, 1.0 and True equal, 0.0 equal to -0.0, and NaN unequal to itself."""
    return type(value).__name__, repr(value) if isinstance(value, float) else value
