"""Doing what steps need: calls, questions and sleeps, each with its deadline."""

from __future__ import annotations

import math
import time
from collections.abc import Callable
from functools import partial
from typing import Protocol

from aiocj_py.engines.interface import Notice, PromptClosed, Prompted
from aiocj_py.engines.simulator.calls import Calls
from aiocj_py.engines.simulator.effects import Asking, Effect, Need, Sleeping
from aiocj_py.engines.simulator.jobs import HEAD_START, PROMPT, Job
from aiocj_py.engines.simulator.loop import Loop
from aiocj_py.engines.simulator.session import Session
from aiocj_py.engines.simulator.state.journal import Journal
from aiocj_py.engines.simulator.steps import BLOCK, GO_ON, PAUSE, Next
from aiocj_py.engines.simulator.tasks import Task
from aiocj_py.hosting.failures import late_answer, late_reply
from aiocj_py.hosting.host import Host
from aiocj_py.ir.choreography import Program
from aiocj_py.ir.events import Place
from aiocj_py.semantics.evaluation import Request
from aiocj_py.semantics.values import Fault, Value
from aiocj_py.wire.workers import Workers


class Inside(Protocol):
    def notify(self, session: Session, notice: Notice) -> None: ...

    def fail(self, session: Session, task: Task, fault: Fault) -> None: ...


class Outside:
    """At a `terminal`, the host's user answers, and quick jobs keep the seed's order. Otherwise prompts are notices.

    With a `journal`, an effect starts only once the session that waits for it is on disk.
    """

    def __init__(
        self, inside: Inside, loop: Loop, host: Host, program: Program, journal: Journal | None, *, terminal: bool
    ) -> None:
        self._inside = inside
        self._loop = loop
        self._host = host
        self._program = program
        self._calls = Calls(host, program)
        self._journal = journal
        self._terminal = terminal
        self._workers = Workers()
        self._jobs: set[Job] = set()

    def close(self) -> None:
        self._workers.close()
        self._calls.close()

    def perform(self, session: Session, task: Task, need: Need) -> Next:
        if not (effect := task.effect):
            seconds = need.seconds if isinstance(need, Sleeping) else need.within
            effect = task.effect = Effect(session.number(), need, None if seconds is None else time.time() + seconds)
            session.effects[effect.number] = task
            if prompt := self.prompt(session, task):
                self._inside.notify(session, prompt)
            if not self._journal:
                return self.start(session, task, effect)
            self._journal.save(session)
            self._journal.then(partial(self.start, session, task, effect))
        if not (job := effect.job) or job.late:
            return BLOCK
        if job.ends_within(0 if any(other.late for other in self._jobs) else _at_most(PROMPT, effect)):
            self._collect(session, task, effect, job)
            return GO_ON
        job.late = True
        return BLOCK

    def answer(self, session: Session, prompt: str, text: str) -> bool:
        for number, task in session.effects.items():
            if str(number) == prompt and task.effect and isinstance(task.effect.need, Asking):
                self._settle(session, task, task.effect, text)
                return True
        return False

    def drop(self, session: Session) -> None:
        """Wait for nothing more on behalf of a session that has ended."""
        for task in list(session.effects.values()):
            if task.effect:
                self._forget(session, task, task.effect)

    def prompt(self, session: Session, task: Task) -> Prompted | None:
        """The notice of the task's open prompt, if it has one that is not the host's to show."""
        if self._terminal or not (task.effect and isinstance(task.effect.need, Asking)):
            return None
        frame, text = task.stack[-1], task.effect.need.prompt
        return Prompted(session.name, str(task.effect.number), frame.actor.role.name, text, Place.of(frame.step.span))

    def start(self, session: Session, task: Task, effect: Effect) -> Next:
        if task.effect is not effect:  # the session has ended meanwhile
            return BLOCK
        actor, need, left = task.stack[-1].actor, effect.need, _left(effect)
        if isinstance(need, Asking) and self._terminal:
            # The host alone keeps this time, so that no answer is lost between two clocks.
            return self._run(session, task, effect, partial(self._ask, actor.role.name, need, left))
        if left is not None:
            effect.timer = self._loop.timers.after(left, partial(self._expire, session, task, effect))
        if not isinstance(need, Request) or left == 0:
            return BLOCK
        caller = actor.use.rule.rule if actor.use.rule else self._program
        key = f"{session.key}-{effect.number}" if self._journal else None
        return self._run(session, task, effect, partial(self._calls.call, caller, need, left, key))

    def _ask(self, role: str, need: Asking, seconds: float | None) -> Value:
        try:
            return self._host.ask(role, need.prompt, seconds)
        except Fault as fault:
            raise late_answer(need.prompt, need.within or 0) if fault.kind == "Timeout" else fault from None

    def _run(self, session: Session, task: Task, effect: Effect, work: Callable[[], Value]) -> Next:
        job = effect.job = Job(work, late=bool(self._journal) or not self._terminal)
        ended = partial(self._loop.soon, partial(self._ended, session, task, effect, job))
        try:
            self._workers.start(partial(job.do, ended))
        except RuntimeError:
            self._settle(session, task, effect, Fault("too many calls are under way to start another", "Call"))
            return GO_ON
        if job.late:
            return BLOCK
        # Once jobs overlap there is no order left to keep, and waiting for each would only serialise them.
        if self._jobs or not job.ends_within(_at_most(HEAD_START, effect)):
            self._jobs.add(job)
        return PAUSE

    def _ended(self, session: Session, task: Task, effect: Effect, job: Job) -> None:
        if job.late and task.effect is effect:
            self._collect(session, task, effect, job)

    def _collect(self, session: Session, task: Task, effect: Effect, job: Job) -> None:
        outcome = job.outcome
        if isinstance(effect.need, Request) and effect.deadline is not None and job.ended_at >= effect.deadline:
            outcome = _lateness(effect.need)
        if isinstance(outcome, BaseException) and not isinstance(outcome, Fault):
            raise outcome
        self._settle(session, task, effect, outcome)

    def _expire(self, session: Session, task: Task, effect: Effect) -> None:
        if effect.job and effect.job.ends_within(0):
            self._collect(session, task, effect, effect.job)
        else:
            self._settle(session, task, effect, _lateness(effect.need))

    def _settle(self, session: Session, task: Task, effect: Effect, outcome: Value | Fault) -> None:
        self._forget(session, task, effect)
        if isinstance(effect.need, Asking) and not self._terminal:
            self._inside.notify(session, PromptClosed(session.name, str(effect.number)))
        if isinstance(effect.need, Asking) and isinstance(outcome, str):
            role = task.stack[-1].actor.role.name
            session.answered[role] = session.answered.get(role, 0) + 1
        if self._journal:
            self._journal.save(session)
        if isinstance(outcome, Fault):
            self._inside.fail(session, task, outcome)
        elif task.tape is not None:
            task.tape.append(outcome)
        session.wake(task)
        self._loop.wake(session)

    def _forget(self, session: Session, task: Task, effect: Effect) -> None:
        task.effect = None
        del session.effects[effect.number]
        if effect.timer:
            self._loop.timers.cancel(effect.timer)
        if effect.job:
            self._jobs.discard(effect.job)


def _left(effect: Effect) -> float | None:
    return None if effect.deadline in (None, math.inf) else max(0.0, (effect.deadline or 0) - time.time())


def _at_most(seconds: float, effect: Effect) -> float:
    return seconds if (left := _left(effect)) is None else min(seconds, left)


def _lateness(need: Need) -> Fault | None:
    """What comes of a need whose time is up. For a sleep, that is its result."""
    match need:
        case Request(function, within=float() | int() as seconds):
            return late_reply(function, seconds)
        case Asking(prompt, float() | int() as seconds):
            return late_answer(prompt, seconds)
    return None
