"""Cooperative tasks, interleaved by a seeded draw. Nothing here knows of roles or messages.

A task is a generator. It yields `PAUSE` where another may go first, `BLOCK` to sleep until it is woken, or another
generator to run that to its end. The last is `yield from` with the stack kept here, so a step costs the same at
any depth, and no depth overflows Python's stack.
"""

from __future__ import annotations

import random
import threading
import time
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Future
from contextlib import suppress
from enum import Enum
from queue import Empty, SimpleQueue
from typing import Final, TypeAlias, TypeVar

from aiocj_py.wire.workers import Workers

# A job off the scheduler's thread gets two waits, in seconds. The first, at once, keeps the effects of quick jobs in
# the seed's order. The second comes when its task is next drawn: a job that ends by then has not changed the draws.
_HEAD_START: Final = 0.01
_PROMPT: Final = 0.1

_Result = TypeVar("_Result")


class Signal(Enum):
    PAUSE = "pause"
    BLOCK = "block"


PAUSE: Final = Signal.PAUSE
BLOCK: Final = Signal.BLOCK

Steps: TypeAlias = Generator["Signal | Steps", None, None]


class Ending(Enum):
    FINISHED = "finished"
    DEADLOCK = "deadlock"
    TIMEOUT = "timeout"


class Task:
    """`note` is for the task's own use: where it stands, for a report."""

    __slots__ = ("asleep", "children", "note", "parent", "stack")

    def __init__(self, steps: Steps, parent: Task | None) -> None:
        self.stack = [steps]
        self.parent = parent
        self.children = 0
        self.asleep = False
        self.note: object = None


class Scheduler:
    """Each turn goes to a ready task drawn uniformly, so a task that spins cannot starve the one it waits for."""

    current: Task

    def __init__(self, seed: int) -> None:
        self.tasks: dict[Task, None] = {}
        self._ready: list[Task] = []
        self._draw = random.Random(str(seed)).random  # as a number, -1 would seed as 1 does
        self._workers = Workers()
        self._jobs = 0
        self._late_jobs = 0
        self._late_ends: SimpleQueue[Task] = SimpleQueue()

    def spawn(self, steps: Steps, parent: Task | None = None) -> Task:
        task = Task(steps, parent)
        self.tasks[task] = None
        self._ready.append(task)
        return task

    def wake(self, task: Task) -> None:
        if task.asleep:
            task.asleep = False
            self._ready.append(task)

    def together(self, branches: Iterable[Steps]) -> Steps:
        """Run the branches in parallel, until all have ended."""
        parent, parts = self.current, list(branches)
        if len(parts) == 1:
            yield parts[0]
            return
        parent.children = len(parts)
        for part in parts:
            self.spawn(part, parent)
        while parent.children:
            yield BLOCK

    def aside(self, job: Callable[[], _Result]) -> Generator[Signal, None, _Result]:
        """Do a job that may block on a thread of its own, and give its result or raise what it raised."""
        outcome: Future[_Result] = Future()
        ended = threading.Event()

        def work() -> None:
            try:
                outcome.set_result(job())
            except BaseException as error:
                outcome.set_exception(error)
            ended.set()

        # Once jobs overlap there is no order left to keep, and waiting for each would only serialise them.
        self._workers.start(work)
        overlaps = self._jobs > 0 or not ended.wait(_HEAD_START)
        self._jobs += overlaps
        yield PAUSE
        if not ended.wait(0 if self._late_jobs else _PROMPT):
            task = self.current
            self._late_jobs += 1
            outcome.add_done_callback(lambda _: self._late_ends.put(task))
            yield BLOCK
        self._jobs -= overlaps
        return outcome.result()

    def run(self, timeout: float | None) -> Ending:
        """Run until no task can go on. What a task raises comes out of here."""
        deadline = None if timeout is None else time.monotonic() + timeout
        ready = self._ready
        try:
            while ready or self._late_jobs:
                if deadline is not None and time.monotonic() >= deadline:
                    return Ending.TIMEOUT
                if self._late_jobs:
                    self._collect(deadline)
                if ready:
                    drawn = int(self._draw() * len(ready))
                    ready[drawn], ready[-1] = ready[-1], ready[drawn]
                    self._turn(ready.pop())
        finally:
            self._workers.close()
        return Ending.DEADLOCK if self.tasks else Ending.FINISHED

    def _collect(self, deadline: float | None) -> None:
        """Wake a task whose late job has ended. With nothing else to do, wait a while for one."""
        if self._ready and self._late_ends.empty():
            return
        # Never for long: a signal that lands on another thread is only acted on when this one wakes.
        patience = 0.2 if deadline is None else min(0.2, max(0, deadline - time.monotonic()))
        with suppress(Empty):
            self.wake(self._late_ends.get(timeout=patience))
            self._late_jobs -= 1

    def _turn(self, task: Task) -> None:
        self.current = task
        stack = task.stack
        while stack:
            request = next(stack[-1], None)
            if request is None:
                stack.pop()
            elif request is PAUSE:
                self._ready.append(task)
                return
            elif request is BLOCK:
                task.asleep = True
                return
            else:
                stack.append(request)
        del self.tasks[task]
        if parent := task.parent:
            parent.children -= 1
            if not parent.children:
                self.wake(parent)
