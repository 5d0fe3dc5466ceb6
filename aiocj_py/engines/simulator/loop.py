"""The one thread that runs every session, a slice at a time. Other threads reach it only by `soon`."""

from __future__ import annotations

import math
import time
from collections.abc import Callable
from contextlib import suppress
from queue import Empty, SimpleQueue

from aiocj_py.engines.simulator.session import Session
from aiocj_py.engines.simulator.timers import Timers

_LONGEST_WAIT = 0.2  # a signal that lands on another thread is only acted on when this one wakes


class Loop:
    """Sessions that have just been woken take turns with those that have used a whole slice, however many those are."""

    def __init__(self, advance: Callable[[Session], bool]) -> None:
        """`advance` runs a slice of a session, and says whether it has more to do at once."""
        self.timers = Timers()
        self._advance = advance
        self._inbox: SimpleQueue[Callable[[], object]] = SimpleQueue()
        self._woken: dict[Session, None] = {}
        self._busy: dict[Session, None] = {}

    def soon(self, action: Callable[[], object]) -> None:
        self._inbox.put(action)

    def wake(self, session: Session) -> None:
        if session not in self._busy:
            self._woken[session] = None

    def run(self, until: Callable[[], bool], seconds: float | None = None) -> bool:
        """False if the time ran out first. What an action or a session raises comes out of here."""
        deadline = math.inf if seconds is None else time.monotonic() + seconds
        while not until():
            if (left := deadline - time.monotonic()) <= 0:
                return False
            pause = min(self.timers.fire(), left, _LONGEST_WAIT)
            if not (self._woken or self._busy):
                with suppress(Empty):
                    self._inbox.get(timeout=pause)()
            for _ in range(self._inbox.qsize()):
                self._inbox.get()()
            for queue in (self._woken, self._busy):
                if queue:
                    del queue[session := next(iter(queue))]
                    if self._advance(session):
                        self._woken.pop(session, None)
                        self._busy[session] = None
            if self._busy and not self._woken:
                time.sleep(0)  # or other threads would each wait 5 ms for Python's lock
        return True
