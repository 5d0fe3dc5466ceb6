"""Every session that the server holds, kept up to date from an engine's notices, in bounded memory."""

from __future__ import annotations

import threading
import time
from collections import OrderedDict
from collections.abc import Container, Iterable
from typing import get_args

from aiocj_py.engines.interface import Ended, Happened, Notice, PromptClosed, Prompted, Started
from aiocj_py.ir.events import Event, InteractionEvent, ScopeEvent, ShowEvent
from aiocj_py.server import limits
from aiocj_py.server.changes import Changes
from aiocj_py.server.metrics import Metrics
from aiocj_py.server.session import Line, Role, Session, Status, excerpt
from aiocj_py.server.values import weight


class Registry:
    """Its methods take `lock`. Hold it too to walk over what is here, since notices come on any thread.

    Until `live` is set, notices tell of sessions from before this server.
    """

    def __init__(self, roles: Iterable[str], *, traced: bool) -> None:
        self.lock = threading.Lock()
        self.traced = traced
        self.live = False
        self.open: OrderedDict[str, Session] = OrderedDict()
        self.ended: OrderedDict[str, Session] = OrderedDict()
        self.open_weight = 0
        self.counts: dict[Status, int] = dict.fromkeys(get_args(Status), 0)
        self.roles = {name: Role() for name in roles}
        self.changes = Changes()
        self.metrics = Metrics(self.counts)
        self._ended_weight = 0
        self._steps_weight = 0
        self._stepping: OrderedDict[Session, None] = OrderedDict()
        self._stepped: OrderedDict[Session, None] = OrderedDict()

    def find(self, name: str) -> Session | None:
        with self.lock:
            return self.held(name)

    def held(self, name: str) -> Session | None:
        """`find`, for one who has the lock."""
        return self.open.get(name) or self.ended.get(name)

    def advance(self) -> int:
        """Have the streams tell of a change that is of no session."""
        with self.lock:
            return self.changes.advance()

    def add_roles(self, names: Iterable[str]) -> None:
        with self.lock:
            for name in names:
                self._role(name)

    def hear(self, notice: Notice) -> None:
        """The engine's listener."""
        with self.lock:
            session = self.held(notice.session)
            if session is None:
                if isinstance(notice, Started):  # any other is late news of one that was forgotten
                    self._start(notice)
                return
            before = session.status
            session.revision = self.changes.touch(session.id)
            match notice:
                case Happened(event=event, clock=clock):
                    self._record(session, event, clock)
                case Prompted() if not session.end:
                    self._ask(session, notice)
                case PromptClosed(prompt=prompt):
                    self._close(session, prompt)
                case Ended() if not session.end:
                    self._end(session, notice)
            if (status := session.status) != before:
                self.counts[before] -= 1
                self.counts[status] += 1
                while session.waiters:
                    session.waiters.pop()()

    def surplus(self, keep: int, spared: Container[str]) -> list[str]:
        """The sessions that ended first, as many as must go. The last to end is never too heavy to stay."""
        with self.lock:
            names: list[str] = []
            left, load = len(self.ended), self._ended_weight
            for session in self.ended.values():
                if left <= (keep if load <= limits.KEPT_MEMORY else 1):
                    break
                left, load = left - 1, load - session.weight
                if session.id not in spared:
                    names.append(session.id)
            return names

    def forget(self, names: Iterable[str]) -> None:
        with self.lock:
            for name in names:
                session = self.ended.pop(name)
                self.counts[session.status] -= 1
                self._ended_weight -= session.weight
                self._steps_weight -= session.steps.weight
                self._stepped.pop(session, None)
                self.changes.touch(name)

    def _start(self, notice: Started) -> None:
        session = Session(notice.session, notice.input, notice.time, not self.live, weight(notice.input))
        session.revision = self.changes.touch(session.id)
        self.open[session.id] = session
        self.open_weight += session.weight
        self.counts["running"] += 1
        if self.live:
            self.metrics.started()

    def _record(self, session: Session, event: Event, clock: int) -> None:
        match event:
            case ShowEvent(role, text, place):
                self._grow(session, session.show(event))
                self._changed_role(role).shown.append(Line(session.id, excerpt(text), place, self._now(session)))
            case InteractionEvent(sender, receiver):
                self._role(sender)
                self._role(receiver)
            case ScopeEvent(rule=rule) if rule:
                session.adapted = True
        if self.traced and (taken := session.steps.add(event, clock)):
            (self._stepped if session.end else self._stepping)[session] = None
            self._steps_weight += taken
            while self._steps_weight > limits.STEPS_MEMORY:
                oldest, _ = (self._stepped or self._stepping).popitem(last=False)  # the ended go before the open
                self._steps_weight -= oldest.steps.give_way()

    def _ask(self, session: Session, prompt: Prompted) -> None:
        session.prompts[prompt.prompt] = prompt
        line = Line(session.id, excerpt(prompt.text), prompt.place, self._now(session))
        self._changed_role(prompt.role).prompts[session.id, prompt.prompt] = line

    def _close(self, session: Session, name: str) -> None:
        if prompt := session.prompts.pop(name, None):
            del self._changed_role(prompt.role).prompts[session.id, name]

    def _end(self, session: Session, end: Ended) -> None:
        for prompt in list(session.prompts):
            self._close(session, prompt)
        session.end = end
        self.ended[session.id] = self.open.pop(session.id)
        self.open_weight -= session.weight
        self._ended_weight += session.weight
        self._grow(session, weight(end.result) + weight(end.fault))
        if session in self._stepping:
            self._stepped[session] = self._stepping.pop(session)
        if self.live:
            self.metrics.ended(end.status, end.time - session.started)

    def _grow(self, session: Session, by: int) -> None:
        session.weight += by
        if session.end:
            self._ended_weight += by
        else:
            self.open_weight += by

    def _role(self, name: str) -> Role:
        if name not in self.roles:
            self.roles[name] = Role(revision=self.changes.advance())
        return self.roles[name]

    def _changed_role(self, name: str) -> Role:
        role = self._role(name)
        role.revision = self.changes.revision
        return role

    def _now(self, session: Session) -> float:
        return time.time() if self.live else session.started
