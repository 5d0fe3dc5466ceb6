"""Lays Jolie statements out as indented lines."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias


@dataclass(frozen=True)
class Comment:
    text: str


@dataclass(frozen=True)
class Block:
    """`head { body }`, and perhaps `else { otherwise }`."""

    head: str
    body: Sequence[Statement]
    otherwise: Sequence[Statement] = ()


@dataclass(frozen=True)
class Parallel:
    branches: Sequence[Block]


Statement: TypeAlias = str | Comment | Block | Parallel


def conditional(guard: str, then: Sequence[Statement], otherwise: Sequence[Statement]) -> Block:
    return Block(f"if( {guard} )", then, otherwise)


def lay_out(statements: Sequence[Statement], depth: int) -> str:
    lines: list[str] = []
    _sequence(statements, "\t" * depth, lines)
    return "\n".join(lines)


def _sequence(statements: Sequence[Statement], indent: str, lines: list[str]) -> None:
    """A line break alone would let a block be read as a tree that belongs to the statement before it."""
    for position, statement in enumerate(statements or ["nullProcess"], 1):
        _statement(statement, indent, lines)
        if position < len(statements) and not isinstance(statement, Comment):
            lines[-1] += ";"


def _statement(statement: Statement, indent: str, lines: list[str]) -> None:
    inner = indent + "\t"
    match statement:
        case str():
            lines.append(indent + statement)
        case Comment(text):
            lines.append(f"{indent}// {text}")
        case Block(head, body, otherwise):
            lines.append(indent + f"{head} {{".lstrip())
            _sequence(body, inner, lines)
            if otherwise:
                lines.append(indent + "} else {")
                _sequence(otherwise, inner, lines)
            lines.append(indent + "}")
        case Parallel(branches):
            lines.append(indent + "{")
            for position, branch in enumerate(branches):
                if position:
                    lines.append(inner + "|")
                _statement(branch, inner, lines)
            lines.append(indent + "}")
