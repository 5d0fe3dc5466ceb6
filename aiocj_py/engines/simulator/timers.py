"""Things to do at a later time, for one thread."""

from __future__ import annotations

import heapq
import math
import time
from collections.abc import Callable
from dataclasses import dataclass, field


@dataclass(slots=True, order=True)
class Timer:
    due: float
    action: Callable[[], None] | None = field(compare=False)


class Timers:
    def __init__(self) -> None:
        self._heap: list[Timer] = []
        self._cancelled = 0

    def after(self, seconds: float, action: Callable[[], None]) -> Timer:
        heapq.heappush(self._heap, timer := Timer(time.monotonic() + seconds, action))
        return timer

    def cancel(self, timer: Timer) -> None:
        if timer.action:
            timer.action = None
            self._cancelled += 1
            if 2 * self._cancelled > len(self._heap):  # or quick calls with long limits would pile up
                self._heap = sorted(timer for timer in self._heap if timer.action)
                self._cancelled = 0

    def fire(self) -> float:
        """Do all that is due, and say how many seconds it is until the next."""
        while self._heap:
            if (left := self._heap[0].due - time.monotonic()) > 0:
                return left
            timer = heapq.heappop(self._heap)
            action, timer.action = timer.action, None
            if action:
                action()
            else:
                self._cancelled -= 1
        return math.inf
