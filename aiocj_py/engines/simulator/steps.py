"""What the steps of every kind share: how a turn goes on, evaluation, and what they need from outside the session."""

from __future__ import annotations

from collections.abc import Callable
from enum import Enum
from typing import Any, Final, Protocol, TypeVar

from aiocj_py.engines.simulator.effects import Need, Suspended, with_tape
from aiocj_py.engines.simulator.session import Session
from aiocj_py.engines.simulator.tasks import Frame, Task
from aiocj_py.ir.events import Event
from aiocj_py.ir.system import ProjectedRule
from aiocj_py.semantics.evaluation import Context

_Result = TypeVar("_Result")


class Next(Enum):
    GO_ON = "nothing that another task could see has happened, so the turn goes on"
    PAUSE = "another task may go first"
    BLOCK = "the step is tried again once the task is woken"


GO_ON: Final = Next.GO_ON
PAUSE: Final = Next.PAUSE
BLOCK: Final = Next.BLOCK


class World(Protocol):
    def tell(self, session: Session, event: Event) -> None: ...

    def code_of(self, rule: ProjectedRule) -> ProjectedRule:
        """The projection of the rule that is to run."""

    def perform(self, session: Session, task: Task, need: Need) -> Next:
        """Start the task's effect, unless it is under way."""


def compute(task: Task, frame: Frame, evaluate: Callable[[Any, Context], _Result], what: object) -> _Result:
    """Evaluate in the role's state. Raises `Fault`, or `Suspended` for the step to be tried again."""
    role = frame.actor.role
    if task.tape is None:
        try:
            return evaluate(what, role.context)
        except Suspended:
            task.tape = []
    result = evaluate(what, with_tape(role.variables, task.tape))
    task.tape = None
    return result
