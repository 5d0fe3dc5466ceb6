"""The messages of one session: letters that were posted, and the tasks that wait to send or to receive."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeAlias

from aiocj_py.engines.simulator.tasks import Actor, Mark, Task, Use
from aiocj_py.ir.processes import Channel
from aiocj_py.semantics.values import Value

Key: TypeAlias = tuple[int, int, str, str, str]
"""The number of a `Use`, the index and the operation of a channel, then its sender and its receiver.

A key stands at one place in each of its two roles, so it has at most one sender and one receiver at a time.
"""


def key_to(actor: Actor, channel: Channel, receiver: str) -> Key:
    return (actor.use.number, channel.index, channel.operation, actor.role.name, receiver)


def key_from(actor: Actor, channel: Channel, sender: str) -> Key:
    return (actor.use.number, channel.index, channel.operation, sender, actor.role.name)


@dataclass(frozen=True, slots=True)
class Letter:
    """`number` orders letters as they were sent. An `sb` carries the `Use` of a rule, if the scope adapts."""

    number: int
    value: Value | Use
    mark: Mark | None


class Post:
    """`watchers` wait for a message that tells them which way to go, and take none yet."""

    __slots__ = ("letters", "receivers", "senders", "watchers")

    def __init__(self) -> None:
        self.letters: dict[Key, deque[Letter]] = {}
        self.senders: dict[Key, Task] = {}
        self.receivers: dict[Key, Task] = {}
        self.watchers: dict[Key, Task] = {}

    def put(self, key: Key, letter: Letter) -> None:
        self.letters.setdefault(key, deque()).append(letter)

    def take(self, key: Key) -> Letter | None:
        if not (waiting := self.letters.get(key)):
            return None
        if len(waiting) == 1:
            del self.letters[key]
        return waiting.popleft()

    def earliest(self, keys: Iterable[Key]) -> Key | None:
        """Of these keys, which share a sender, the one whose message is next. Its letters are older than its offer."""
        offered, oldest = None, None
        for key in keys:
            if waiting := self.letters.get(key):
                if oldest is None or waiting[0].number < self.letters[oldest][0].number:
                    oldest = key
            elif key in self.senders:
                offered = key
        return oldest or offered
