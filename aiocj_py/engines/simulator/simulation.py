"""A system's sessions, from their start to their end. All but `keep_changes` runs on the loop's thread."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable, Iterable
from functools import partial
from typing import Literal, cast

from aiocj_py.engines.interface import Ended, Happened, Listener, Notice, Started, Unavailable
from aiocj_py.engines.simulator.adaptation import Adaptation
from aiocj_py.engines.simulator.effects import Need
from aiocj_py.engines.simulator.interpreter import Interpreter
from aiocj_py.engines.simulator.loop import Loop
from aiocj_py.engines.simulator.outside import Outside
from aiocj_py.engines.simulator.session import Session
from aiocj_py.engines.simulator.state.journal import Journal
from aiocj_py.engines.simulator.state.store import Store
from aiocj_py.engines.simulator.steps import Next
from aiocj_py.engines.simulator.tasks import Actor, Frame, Role, Task, Use
from aiocj_py.engines.simulator.waits import waits
from aiocj_py.hosting.failures import RunFailure
from aiocj_py.hosting.host import Host
from aiocj_py.ir.data import Data
from aiocj_py.ir.events import Event, ShowEvent
from aiocj_py.ir.system import ProjectedProgram, ProjectedRule
from aiocj_py.semantics.values import Fault, Record, Value, to_data

_SLICE = 200
"""How many turns a session gets before the next has its own."""
_SECONDS_UNSAVED = 1.0
"""How much of a session's own work a crash may undo. Nobody has seen any of it."""
_SECONDS_TO_KEEP = 10.0


class Simulation:
    """With a `seed`, every session draws the same turns. `terminal` is for the one session of a run."""

    def __init__(
        self,
        program: ProjectedProgram,
        adaptation: Adaptation,
        host: Host,
        listener: Listener,
        store: Store | None,
        *,
        seed: int | None,
        terminal: bool,
    ) -> None:
        self.loop = Loop(self._advance)
        self.journal = journal = Journal(store, self.loop, host.note) if store else None
        self.open: dict[str, Session] = {}
        self.ended: set[str] = set()
        self.program = store.code.program if store else program
        self.adaptation = adaptation
        self._listener = listener
        self.seed = seed
        self._terminal = terminal
        self._interpreter = Interpreter(self, adaptation, host.warn)
        self._outside = Outside(self, self.loop, host, program.program, journal, terminal=terminal)

    def close(self) -> None:
        self._outside.close()
        if self.journal:
            self.journal.close()

    def start(self, name: str, input: Value, *, traced: bool) -> Session:
        session = self.open[name] = Session(name, time.time(), self.seed, traced=traced)
        for role, process in self.program.network.processes.items():
            session.roles[role] = Role(role, {})
            session.add(Task([Frame(process, Actor(session.roles[role], Use()))]))
        if variable := self.program.program.input:
            self._starter(session).store(variable.text, input)
        self.notify(session, Started(name, to_data(input), session.started))
        self.loop.wake(session)
        return session

    def resume(self, standing: Session | Ended) -> None:
        """Take up a stored session. What it had under way is begun again."""
        if isinstance(standing, Ended):
            self.ended.add(standing.session)
            self._listener(standing)
            return
        session = self.open[standing.name] = standing
        if session.showing and self._terminal:
            self._listener(Happened(session.name, session.showing, session.count))
        self._shown(session)
        for task in [] if session.fatal else list(session.effects.values()):
            if prompt := self._outside.prompt(session, task):
                self._listener(prompt)
            if task.effect:
                self._outside.start(session, task, task.effect)

    def forget(self, names: Iterable[str]) -> None:
        for name in self.ended.intersection(names):
            self.ended.remove(name)
            if self.journal:
                self.journal.change(self.journal.store.forgotten(name))

    def keep_changes(self) -> None:
        """Return once the rules and the environment are stored as they now are. It is for any other thread."""
        if not (journal := self.journal):
            return
        kept = threading.Event()

        def keep() -> None:
            journal.change([journal.store.adapted()])
            journal.then(kept.set)

        self.loop.soon(keep)
        if not kept.wait(_SECONDS_TO_KEEP):
            raise Unavailable(f"the change is made, but not yet stored: {journal.problem or 'the state is slow'}")

    def confirm(self, action: Callable[[], object]) -> None:
        """Do this once the listener has heard all that has happened so far."""
        if self.journal:
            self.journal.then(action)
        else:
            action()

    def answer(self, session: Session, prompt: str, text: str) -> bool:
        return self._outside.answer(session, prompt, text)

    def cancel(self, session: Session) -> None:
        self._end(session, "cancelled")

    def tell(self, session: Session, event: Event) -> None:
        self.notify(session, Happened(session.name, event, session.number()))
        if self.journal and self._terminal and isinstance(event, ShowEvent):
            session.showing = event
            self.journal.then(partial(self._shown, session))

    def notify(self, session: Session, notice: Notice) -> None:
        if self.journal:
            self.journal.record(session, notice)
        self.confirm(partial(self._listener, notice))

    def code_of(self, rule: ProjectedRule) -> ProjectedRule:
        return self.journal.store.code.rule(rule) if self.journal else rule

    def perform(self, session: Session, task: Task, need: Need) -> Next:
        return self._outside.perform(session, task, need)

    def fail(self, session: Session, task: Task, fault: Fault) -> None:
        self._interpreter.fail(session, task, fault)

    def _shown(self, session: Session) -> None:
        if session.showing and self.journal:
            self.journal.save(session)
        session.showing = None
        self.loop.wake(session)

    def _advance(self, session: Session) -> bool:
        if self.open.get(session.name) is not session:
            return False
        if self.journal and self.journal.is_behind:
            self.journal.then(partial(self.loop.wake, session))
            return False
        turns = 0
        while turns < _SLICE and session.ready and not (session.fatal or session.showing):
            self._interpreter.turn(session)
            turns += 1
        if self.journal and turns and (turns < _SLICE or time.monotonic() > session.saved + _SECONDS_UNSAVED):
            session.saved = time.monotonic()
            self.journal.save(session)
        if turns == _SLICE or session.showing:
            return not session.showing
        if session.fatal:
            self._end(session, "failed", fault=session.fatal)
        elif not session.tasks:
            variable = self.program.program.result
            self._end(session, "done", self._starter(session).variables.get(variable.text) if variable else None)
        elif not session.effects:
            raise RunFailure.deadlock(waits(session))
        return False

    def _starter(self, session: Session) -> Role:
        """A preamble may name a starter that has no step."""
        starter = self.program.starter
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
            self.adaptation.count_failure(session.rules.values())
        record = cast("dict[str, Data] | None", to_data(fault))
        self.notify(session, Ended(session.name, status, to_data(result), record, time.time()))
