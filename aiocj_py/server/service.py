"""What the API does to sessions. It runs on the event loop, and calls the engine off it."""

from __future__ import annotations

import asyncio
import secrets
import time
from collections.abc import Awaitable, Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial

from aiocj_py.diagnostics.wording import listing, quote
from aiocj_py.engines.interface import Sessions
from aiocj_py.errors import AiocjError
from aiocj_py.hosting.failures import Wait
from aiocj_py.ir.data import Data
from aiocj_py.server import limits
from aiocj_py.server.answers import Refusal
from aiocj_py.server.blocking import Pool, from_thread
from aiocj_py.server.registry import Registry
from aiocj_py.server.session import Role, Session
from aiocj_py.server.values import same

_CALLS = 128
_TIDY_SECONDS = 0.25
_HEALTH_SECONDS = 5


@dataclass(frozen=True)
class Bounds:
    """`--max-open`, `--keep` and `--timeout`."""

    open: int = limits.OPEN_SESSIONS
    keep: int = limits.KEPT_SESSIONS
    seconds: float | None = None


class Service:
    def __init__(self, engine: Sessions, registry: Registry, bounds: Bounds) -> None:
        self.registry = registry
        self.stopping = False
        self._engine = engine
        self._bounds = bounds
        # Apart, so that starts that wait for a disk hold up no cancellation, and neither holds up `/healthz`.
        self._starts, self._calls, self._checks = Pool(_CALLS), Pool(_CALLS), Pool(1)
        self._starting: dict[str, asyncio.Event] = {}
        self._waiting: set[asyncio.Event] = set()
        self._check: asyncio.Task[list[str]] | None = None

    def session(self, name: str) -> Session:
        if session := self.registry.find(name):
            return session
        raise Refusal(404, f"there is no session {quote(name)}; it never started, or ended long ago")

    def role(self, name: str, refusal: int) -> Role:
        with self.registry.lock:
            if role := self.registry.roles.get(name):
                return role
            raise Refusal(refusal, f"there is no role {quote(name)}; the roles are {listing(self.registry.roles)}")

    async def start(self, name: str | None, input: Data) -> tuple[Session, bool]:
        """The session, and whether this started it."""
        name = name or secrets.token_hex(12)
        while rival := self._starting.get(name):  # until that start returns, it may yet fail, or not be on disk
            await rival.wait()
        started = False
        if not (session := self.registry.find(name)):
            self._admit()
            self._starting[name] = asyncio.Event()
            try:
                started = await self._starts.run(partial(self._engine.start, name, input, traced=self.registry.traced))
            finally:
                self._starting.pop(name).set()
            if not (session := self.registry.find(name)):
                raise Refusal(409, f"the system has a session {quote(name)} that this server has not heard of")
        if not (started or same(session.input, input)):
            raise Refusal(409, f"the session {quote(name)} was started with another input")
        return session, started

    def _admit(self) -> None:
        with self.registry.lock:
            taken = len(self.registry.open) + len(self._starting)
            if taken >= self._bounds.open:  # only now is it worth finding those that were counted twice
                taken -= sum(self.registry.held(name) is not None for name in self._starting)
        if taken >= self._bounds.open:
            raise Refusal(429, f"too many sessions are open: the limit is {self._bounds.open}, which --max-open sets")
        if self.registry.open_weight > limits.OPEN_MEMORY:
            raise Refusal(429, f"the open sessions hold too much: the limit is {limits.OPEN_MEMORY // 10**6} MB")

    async def answer(self, session: Session, role: str, text: str, prompt: str | None) -> None:
        self.role(role, refusal=422)
        with self.registry.lock:
            names = [name for name, asked in session.prompts.items() if asked.role == role and prompt in (None, name)]
        for name in names:  # another request may answer one first
            if await self._calls.run(partial(self._engine.answer, session.id, name, text)):
                return
        which = "" if prompt is None else f" {quote(prompt)}"
        raise Refusal(409, f"{role} has no open prompt{which} in this session, whose status is {session.status}")

    async def cancel(self, session: Session) -> None:
        if not session.end:
            await self._calls.run(partial(self._engine.cancel, session.id))

    async def where(self, session: Session) -> list[Wait]:
        return [] if session.end else await self._calls.run(partial(self._engine.where, session.id))

    async def wait(self, session: Session, seconds: float, hang_up: Callable[[], Awaitable[object]]) -> None:
        """Until it is not running, or the time is up, or the client or the server goes."""
        if not seconds or session.status != "running":
            return
        loop, woken = asyncio.get_running_loop(), asyncio.Event()
        waiter = partial(from_thread, loop, woken.set)
        gone = asyncio.ensure_future(hang_up())
        gone.add_done_callback(lambda _: woken.set())
        timer = loop.call_later(min(seconds, limits.MAX_WAIT_SECONDS), gone.cancel)
        self._waiting.add(woken)
        try:
            while not (gone.done() or self.stopping):
                woken.clear()
                with self.registry.lock:
                    if session.status != "running":
                        return
                    session.waiters.append(waiter)
                await woken.wait()
        finally:
            timer.cancel()
            gone.cancel()
            self._waiting.remove(woken)
            with self.registry.lock, suppress(ValueError):
                session.waiters.remove(waiter)

    async def problems(self) -> list[str]:
        """Those who ask at the same time share one question to the engine."""
        if not self._check or self._check.done():
            self._check = asyncio.create_task(self._checks.run(self._problems))
        answered, _ = await asyncio.wait([self._check], timeout=_HEALTH_SECONDS)
        return answered.pop().result() if answered else [f"the system has not answered for {_HEALTH_SECONDS} s"]

    def _problems(self) -> list[str]:
        try:
            return self._engine.problems()
        except AiocjError as error:
            return [str(error)]

    async def forget_surplus(self) -> None:
        """For ever. The engine forgets first, so that a name that is free here is free there."""
        while True:
            await asyncio.sleep(_TIDY_SECONDS)
            if names := self.registry.surplus(self._bounds.keep, self._starting):
                with suppress(AiocjError):  # they are still surplus next time
                    await self._calls.run(partial(self._engine.forget, names))
                    self.registry.forget(names)

    async def cancel_overdue(self) -> None:
        """For ever, if there is a `--timeout`."""
        while seconds := self._bounds.seconds:
            await asyncio.sleep(_TIDY_SECONDS)
            for session in self._started_before(time.time() - seconds):
                with suppress(AiocjError):  # it is still overdue next time
                    await self.cancel(session)

    def _started_before(self, moment: float) -> list[Session]:
        with self.registry.lock:
            return [session for session in self.registry.open.values() if session.started < moment]

    def stop(self) -> None:
        """Answer those who wait."""
        self.stopping = True
        for woken in self._waiting:
            woken.set()
