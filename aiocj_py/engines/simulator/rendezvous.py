"""Messages between tasks. Neither side goes on until both have come."""

from __future__ import annotations

from collections.abc import Callable, Generator, Sequence
from typing import Any, TypeAlias

from aiocj_py.engines.simulator.scheduler import BLOCK, PAUSE, Scheduler, Signal, Task

Key: TypeAlias = tuple[int, str, str, str]
"""The index and the operation of a channel, then its sender and its receiver."""

Waiting: TypeAlias = Generator[Signal, None, None]


class Exchange:
    """The messages of the program, or of one use of a rule, which therefore never mix with any other's.

    A key stands at one place in each of its two roles, so it has at most one sender and one receiver at a time.
    """

    __slots__ = ("_receivers", "_scheduler", "_senders", "_watchers")

    def __init__(self, scheduler: Scheduler) -> None:
        self._scheduler = scheduler
        self._senders: dict[Key, Task] = {}
        self._receivers: dict[Key, tuple[Task, Callable[[Any], None]]] = {}
        self._watchers: dict[Key, Task] = {}

    def meet(self, key: Key) -> Waiting:
        """A sender's first half: wait until the receiver has reached its receive."""
        self._senders[key] = self._scheduler.current
        if watcher := self._watchers.get(key):
            self._scheduler.wake(watcher)
        yield PAUSE if key in self._receivers else BLOCK

    def deliver(self, key: Key, value: object) -> None:
        """A sender's second half. The receiver stores the value in this same step."""
        del self._senders[key]
        receiver, store = self._receivers.pop(key)
        store(value)
        self._scheduler.wake(receiver)

    def send(self, key: Key, value: object) -> Waiting:
        yield from self.meet(key)
        self.deliver(key, value)

    def receive(self, key: Key, store: Callable[[Any], None]) -> Waiting:
        self._receivers[key] = (self._scheduler.current, store)
        if sender := self._senders.get(key):
            self._scheduler.wake(sender)
        yield BLOCK

    def take(self, key: Key) -> Generator[Signal, None, Any]:
        """Receive, and give the value."""
        box: list[object] = []
        yield from self.receive(key, box.append)
        return box[0]

    def first_offered(self, keys: Sequence[Key]) -> Generator[Signal, None, Key]:
        """Wait until a sender has come for one of these, and say which. The message is still to be received."""
        while not (offered := [key for key in keys if key in self._senders]):
            self._watchers.update(dict.fromkeys(keys, self._scheduler.current))
            yield BLOCK
            for key in keys:
                del self._watchers[key]
        return offered[0]
