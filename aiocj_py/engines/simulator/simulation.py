"""A system's sessions, from their start to their end. All of it runs on the loop's thread."""

from __future__ import annotations

import random
import time
from typing import Literal, cast

from aiocj_py.engines.interface import Ended, Happened, Listener, Notice, Started
from aiocj_py.engines.simulator.adaptation import Adaptation
from aiocj_py.engines.simulator.effects import Need
from aiocj_py.engines.simulator.interpreter import Interpreter
from aiocj_py.engines.simulator.loop import Loop
from aiocj_py.engines.simulator.outside import Outside
from aiocj_py.engines.simulator.session import Session
from aiocj_py.engines.simulator.steps import Next
from aiocj_py.engines.simulator.tasks import Actor, Frame, Role, Task, Use
from aiocj_py.engines.simulator.waits import waits
from aiocj_py.hosting.failures import RunFailure
from aiocj_py.hosting.host import Host
from aiocj_py.ir.data import Data
from aiocj_py.ir.events import Event
from aiocj_py.ir.system import ProjectedProgram
from aiocj_py.semantics.values import Fault, Record, Value, to_data

_SLICE = 200
"""How many turns a session gets before the next has its own."""


class Simulation:
    """With a `seed`, every session draws the same turns. `terminal` is for the one session of a run."""

    def __init__(
        self,
        program: ProjectedProgram,
        adaptation: Adaptation,
        host: Host,
        listener: Listener,
        *,
        seed: int | None,
        terminal: bool,
    ) -> None:
        self.loop = Loop(self._advance)
        self.open: dict[str, Session] = {}
        self.ended: set[str] = set()
        self._program = program
        self._adaptation = adaptation
        self._listener = listener
        self._seed = seed
        self._interpreter = Interpreter(self, adaptation, host.warn)
        self._outside = Outside(self, self.loop, host, program.program, terminal=terminal)

    def close(self) -> None:
        self._outside.close()

    def start(self, name: str, input: Value, *, traced: bool) -> Session:
        seed = random.getrandbits(64) if self._seed is None else self._seed
        session = self.open[name] = Session(name, time.time(), seed, traced=traced)
        for role, process in self._program.network.processes.items():
            session.roles[role] = Role(role, {})
            session.add(Task([Frame(process, Actor(session.roles[role], Use()))]))
        if variable := self._program.program.input:
            self._starter(session).store(variable.text, input)
        self.notify(session, Started(name, to_data(input), session.started))
        self.loop.wake(session)
        return session

    def answer(self, session: Session, prompt: str, text: str) -> bool:
        return self._outside.answer(session, prompt, text)

    def cancel(self, session: Session) -> None:
        self._end(session, "cancelled")

    def tell(self, session: Session, event: Event) -> None:
        self.notify(session, Happened(session.name, event, session.number()))

    def notify(self, session: Session, notice: Notice) -> None:
        self._listener(notice)

    def perform(self, session: Session, task: Task, need: Need) -> Next:
        return self._outside.perform(session, task, need)

    def fail(self, session: Session, task: Task, fault: Fault) -> None:
        self._interpreter.fail(session, task, fault)

    def _advance(self, session: Session) -> bool:
        if self.open.get(session.name) is not session:
            return False
        for _ in range(_SLICE):
            if session.fatal or not session.ready:
                break
            self._interpreter.turn(session)
        else:
            return True
        if session.fatal:
            self._end(session, "failed", fault=session.fatal)
        elif not session.tasks:
            variable = self._program.program.result
            self._end(session, "done", self._starter(session).variables.get(variable.text) if variable else None)
        elif not session.effects:
            raise RunFailure.deadlock(waits(session))
        return False

    def _starter(self, session: Session) -> Role:
        """A preamble may name a starter that has no step."""
        starter = self._program.starter
        return session.roles.setdefault(starter, Role(starter, {}))

    def _end(
        self,
        session: Session,
        status: Literal["done", "failed", "cancelled"],
        result: Value = None,
        fault: Record | None = None,
    ) -> None:
        del self.open[session.name]
        self.ended.add(session.name)
        self._outside.drop(session)
        if status == "failed":
            self._adaptation.count_failure(session.rules.values())
        record = cast("dict[str, Data] | None", to_data(fault))
        self.notify(session, Ended(session.name, status, to_data(result), record, time.time()))
