"""Work that may block, done on other threads than the one that runs the sessions."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable
from typing import Final

from aiocj_py.semantics.values import Value

# For a seed to repeat a run, a job gets two waits, in seconds. The first, at once, keeps the effects of quick jobs in
# the seed's order. The second comes when its task is next drawn: a job that ends by then has not changed the draws.
HEAD_START: Final = 0.01
PROMPT: Final = 0.1


class Job:
    """It is `late` once nobody waits for it in step with the draws, so that its end must wake its task."""

    __slots__ = ("_ended", "_work", "ended_at", "late", "outcome")

    def __init__(self, work: Callable[[], Value], *, late: bool) -> None:
        self._work = work
        self._ended = threading.Event()
        self.late = late
        self.ended_at = 0.0
        self.outcome: Value | BaseException = None

    def do(self, then: Callable[[], None]) -> None:
        try:
            self.outcome = self._work()
        except BaseException as error:
            self.outcome = error
        self.ended_at = time.time()
        self._ended.set()
        then()

    def ends_within(self, seconds: float) -> bool:
        return self._ended.wait(seconds)
