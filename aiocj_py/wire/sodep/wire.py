"""Sodep's messages, and their bytes."""

from __future__ import annotations

import struct
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from aiocj_py.ir.expressions import Long, Value
from aiocj_py.limits import MAX_VALUE_DEPTH, MAX_VALUE_SIZE
from aiocj_py.semantics import values

MAX_MESSAGE = 256 << 20
MAX_NAME = 1 << 16
MAX_NODES = MAX_VALUE_SIZE // 8
MAX_DEPTH = MAX_VALUE_DEPTH + 10  # a value, and the request around it

_VOID, _STRING, _INT, _DOUBLE, _BYTES, _BOOL, _LONG = range(7)
_BYTE, _I32, _I64, _F64 = (struct.Struct(layout) for layout in (">B", ">i", ">q", ">d"))

Content: TypeAlias = "Tree | Value | bytes | Mapping[str, Any]"
"""What `Tree.of` takes for one node: a tree, a root alone, or children alone."""


class ProtocolError(ConnectionError):
    """The bytes are not sodep, or they announce more than we accept."""


@dataclass(frozen=True, slots=True)
class Tree:
    """A Jolie value: a scalar at the root, and a vector of trees under each name."""

    value: Value | bytes = None
    children: Mapping[str, tuple[Tree, ...]] = field(default_factory=dict)

    @classmethod
    def of(cls, value: Value | bytes = None, /, **children: Content | list[Any] | tuple[Any, ...]) -> Tree:
        """`Tree.of("root", name="x", p=[1, 2], inner={"a": True})`: a list is a vector, and a dict is a subtree."""
        vectors = {name: part if isinstance(part, list | tuple) else [part] for name, part in children.items()}
        return cls(value, {name: tuple(map(cls._node, vector)) for name, vector in vectors.items()})

    @classmethod
    def _node(cls, content: Content) -> Tree:
        if isinstance(content, Tree):
            return content
        return cls.of(**content) if isinstance(content, Mapping) else cls(content)

    def __getitem__(self, name: str) -> Tree:
        """The first child of that name; void if there is none, as in Jolie."""
        return vector[0] if (vector := self.all(name)) else Tree()

    def __contains__(self, name: str) -> bool:
        return bool(self.all(name))

    def all(self, name: str) -> tuple[Tree, ...]:
        return self.children.get(name, ())

    @property
    def scalar(self) -> Value:
        """The root, with raw bytes read as text."""
        return self.value.decode("utf-8", "replace") if isinstance(self.value, bytes) else self.value

    @property
    def text(self) -> str:
        return values.text(self.scalar)


class SodepFault(Exception):
    """A Jolie fault: a client raises the one that it is sent, and a server sends the one that its handler raises."""

    def __init__(self, name: str, data: Tree | Value = None) -> None:
        self.name = name
        self.data = data if isinstance(data, Tree) else Tree(data)
        super().__init__(f"{name}: {self.data.text}" if self.data.text else name)


@dataclass(frozen=True, slots=True)
class Message:
    """A request or its reply, which repeats the request's `id`. `resource` names a redirection, as in `/Name`."""

    id: int
    resource: str
    operation: str
    tree: Tree
    fault: SodepFault | None = None


def encode(message: Message) -> bytes:
    out = bytearray(_I64.pack(message.id))
    _put_text(out, message.resource)
    _put_text(out, message.operation)
    out.append(message.fault is not None)
    if message.fault is not None:
        _put_text(out, message.fault.name)
        _put_tree(out, message.fault.data)
    _put_tree(out, message.tree)
    return bytes(out)


def _put_text(out: bytearray, text: str | bytes) -> None:
    data = text.encode("utf-8", "replace") if isinstance(text, str) else text
    out += _I32.pack(len(data))
    out += data


def _put_tree(out: bytearray, tree: Tree) -> None:
    match value := tree.value:
        case None:
            out.append(_VOID)
        case bool():
            out += bytes((_BOOL, value))
        case int() if isinstance(value, Long) or isinstance(values.integer(value), Long):
            out += _BYTE.pack(_LONG) + _I64.pack(value)
        case int():
            out += _BYTE.pack(_INT) + _I32.pack(value)
        case float():
            out += _BYTE.pack(_DOUBLE) + _F64.pack(value)
        case _:
            out.append(_STRING if isinstance(value, str) else _BYTES)
            _put_text(out, value)
    out += _I32.pack(len(tree.children))
    for name, vector in tree.children.items():
        _put_text(out, name)
        out += _I32.pack(len(vector))
        for child in vector:
            _put_tree(out, child)


class Reader:
    """Reads messages from `receive`, which is like `socket.recv`. Memory goes to bytes that came, never to a length
    that was only announced."""

    def __init__(self, receive: Callable[[int], bytes]) -> None:
        self._receive = receive
        self._buffer = bytearray()
        self._at = 0
        self._nodes = 0

    def message(self) -> Message:
        """The next message. Raises `ProtocolError`, or another `ConnectionError` where the bytes end."""
        self._nodes = 0
        identifier = self._number(_I64)
        resource, operation = self._text(MAX_NAME), self._text(MAX_NAME)
        fault = SodepFault(self._text(MAX_NAME), self._tree(0)) if self._number(_BYTE) else None
        tree = self._tree(0)
        del self._buffer[: self._at]
        self._at = 0
        return Message(identifier, resource, operation, tree, fault)

    def _tree(self, depth: int) -> Tree:
        if depth > MAX_DEPTH:
            raise ProtocolError(f"a value is nested more than {MAX_DEPTH} deep")
        value = self._root()
        children = {}
        for _ in range(self._count()):
            name = self._text(MAX_NAME)
            children[name] = tuple([self._tree(depth + 1) for _ in range(self._count())])
        return Tree(value, children)

    def _root(self) -> Value | bytes:
        kind = self._number(_BYTE)
        if kind == _VOID:
            return None
        if kind == _STRING:
            return self._text(MAX_MESSAGE)
        if kind == _BYTES:
            return bytes(self._take(self._length(MAX_MESSAGE)))
        if kind == _INT:
            return self._number(_I32)
        if kind == _LONG:
            return Long(self._number(_I64))
        if kind == _BOOL:
            return bool(self._number(_BYTE))
        if kind == _DOUBLE:
            return float(_F64.unpack(self._take(_F64.size))[0])
        raise ProtocolError("the bytes are not sodep")

    def _count(self) -> int:
        count = self._length(MAX_NODES - self._nodes)
        self._nodes += count
        return count

    def _text(self, limit: int) -> str:
        return self._take(self._length(limit)).decode("utf-8", "replace")

    def _length(self, limit: int) -> int:
        if not 0 <= (length := self._number(_I32)) <= limit:
            raise ProtocolError("the bytes are not sodep, or the message is too large")
        return length

    def _number(self, layout: struct.Struct) -> int:
        return int(layout.unpack(self._take(layout.size))[0])

    def _take(self, size: int) -> bytearray:
        start, self._at = self._at, self._at + size
        if self._at > MAX_MESSAGE:
            raise ProtocolError("the message is too large")
        while len(self._buffer) < self._at:
            if not (chunk := self._receive(1 << 16)):
                raise ConnectionResetError("the other side closed the connection")
            self._buffer += chunk
        return self._buffer[start : self._at]
