"""What a sequence diagram shows, apart from how it is drawn. All text is the user's own, not yet escaped."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal, TypeAlias


@dataclass(frozen=True, slots=True)
class Message:
    sender: str
    receiver: str
    label: str


@dataclass(frozen=True, slots=True)
class Note:
    """What one role does alone, a line for each step."""

    role: str
    lines: tuple[str, ...]
    shown: bool = False
    fault: bool = False


@dataclass(frozen=True, slots=True)
class Entry:
    """An entry into a scope, in a trace. `roles` starts with the coordinator."""

    roles: tuple[str, ...]
    lines: tuple[str, ...]
    adapted: bool


@dataclass(frozen=True, slots=True)
class Section:
    lines: tuple[str, ...]
    items: tuple[Item, ...]


@dataclass(frozen=True, slots=True)
class Frame:
    """A box around other items. `roles` take part in it, and the first decides or coordinates, if any does."""

    kind: Literal["if", "while", "for", "try", "par", "scope", "rule"]
    roles: tuple[str, ...]
    sections: tuple[Section, ...]


Item: TypeAlias = Message | Note | Entry | Frame


@dataclass(frozen=True, slots=True)
class Diagram:
    """`roles` stand from left to right."""

    roles: tuple[str, ...]
    items: tuple[Item, ...]


def roles_in(items: Iterable[Item]) -> tuple[str, ...]:
    """The roles of the items, in the order in which they appear."""
    return tuple(dict.fromkeys(role for item in items for role in _roles(item)))


def _roles(item: Item) -> tuple[str, ...]:
    match item:
        case Message(sender, receiver):
            return (sender, receiver)
        case Note(role):
            return (role,)
    return item.roles


def walk(items: Iterable[Item]) -> Iterator[Item]:
    pending = list(items)[::-1]
    while pending:
        yield (item := pending.pop())
        if isinstance(item, Frame):
            pending += [inner for section in item.sections for inner in section.items][::-1]
