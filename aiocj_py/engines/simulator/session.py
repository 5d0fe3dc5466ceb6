"""One run of the program: its tasks, which take turns by a seeded draw, and all else that is its own."""

from __future__ import annotations

import os
import random
from collections.abc import Sequence

from aiocj_py.engines.simulator.post import Post
from aiocj_py.engines.simulator.tasks import Frame, Role, Task, least
from aiocj_py.ir.events import ShowEvent
from aiocj_py.ir.system import ProjectedRule
from aiocj_py.semantics.values import Record


class Session:
    """Each turn goes to a ready task drawn uniformly, so a task that spins cannot starve the one it waits for."""

    def __init__(self, name: str, started: float, seed: int | None, *, traced: bool) -> None:
        self.name = name
        self.key = os.urandom(12).hex()
        """What its idempotency keys start with. A name will not do, since it can be used again."""
        self.started = started
        self.traced = traced
        self.roles: dict[str, Role] = {}
        """Those of the program."""
        self.tasks: dict[Task, None] = {}
        self.ready: list[Task] = []
        self.post = Post()
        self.count = 0
        """The last number that was given to a letter, an effect, an event or a use of a rule."""
        self.effects: dict[int, Task] = {}
        """The tasks that wait for an effect, by its number."""
        self.rules: dict[int, ProjectedRule] = {}
        """The rules that it has used, by their identity."""
        self.forked = False
        """Whether some role has run parallel branches."""
        self.fatal: Record | None = None
        """The fault that no `try` was around."""
        self.answered: dict[str, int] = {}
        """How many answers each role has had."""
        self.showing: ShowEvent | None = None
        """The line that a run with a state is about to print. It does nothing else until it has."""
        self.saved = 0.0
        """When it was last stored in the midst of its own steps, on the monotonic clock."""
        self._draw = random.random if seed is None else random.Random(str(seed)).random  # as numbers, -1 seeds as 1

    def number(self) -> int:
        self.count += 1
        return self.count

    def add(self, task: Task) -> None:
        self.tasks[task] = None
        self.ready.append(task)

    def wake(self, task: Task | None) -> None:
        if task and task.asleep:
            task.asleep = False
            self.ready.append(task)

    def draw(self) -> Task:
        ready = self.ready
        if len(ready) > 1:
            drawn = int(self._draw() * len(ready))
            ready[drawn], ready[-1] = ready[-1], ready[drawn]
        return ready.pop()

    def fork(self, task: Task, branches: Sequence[Frame]) -> None:
        """Have the task run these in parallel, each with its mark, before it goes on."""
        if len(branches) == 1:
            task.stack.append(branches[0])
            return
        task.children = len(branches)
        for branch in branches:
            self.add(Task([branch], task.mark, task))

    def retire(self, task: Task) -> None:
        del self.tasks[task]
        if parent := task.parent:
            parent.mark = least(parent.mark, task.mark)
            parent.children -= 1
            if not parent.children:
                self.wake(parent)
