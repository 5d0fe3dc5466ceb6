"""What the end of one of a system's services means, be it a process or a container."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable
from dataclasses import dataclass

from aiocj_py.engines.jolie.console import Console
from aiocj_py.engines.jolie.processes import Ending
from aiocj_py.hosting.failures import RunFailure
from aiocj_py.hosting.host import Host

MAX_RESTARTS = 15
"""In a row, of a service that each time dies within `SECONDS_TO_SETTLE`, while no session ends."""
SECONDS_TO_SETTLE = 10.0

Start = Callable[[Callable[[Ending], None]], None]
"""Starts a service, which is to say when it ends."""


@dataclass
class _Kept:
    title: str
    is_role: bool
    start: Start
    started: float = 0.0
    restarts: int = 0


class Supervisor:
    """If state `lasts`, a service that dies is started again. Otherwise a role that dies ends the system."""

    def __init__(self, console: Console, host: Host, *, lasts: bool) -> None:
        self._console, self._host, self._lasts = console, host, lasts
        self._kept: list[_Kept] = []
        self._left = threading.Semaphore(0)

    def keep(self, title: str, start: Start, *, is_role: bool) -> None:
        self._kept.append(kept := _Kept(title, is_role, start))
        self._start(kept)

    def note_progress(self) -> None:
        for kept in self._kept:
            kept.restarts = 0

    def await_roles(self, seconds: float) -> None:
        """Give the roles of a run that has ended well the time to exit by themselves."""
        deadline = time.monotonic() + seconds
        for _ in (kept for kept in self._kept if kept.is_role):
            self._left.acquire(timeout=max(0.0, deadline - time.monotonic()))

    def _start(self, kept: _Kept) -> None:
        kept.started = time.monotonic()
        kept.start(lambda ending: self._ended(kept, ending))

    def _ended(self, kept: _Kept, ending: Ending) -> None:
        name = f"role {kept.title}" if kept.is_role else f"the {kept.title}"
        if self._console.ended:
            self._left.release()
        elif self._lasts and (self._console.released or ending.status < 0):
            self._restart(kept, name, ending)
        elif kept.is_role:
            self._console.fail(RunFailure(f"{name} was lost: it {ending}"))
        elif self._console.released:
            self._host.warn(f"{name} {ending}")
        else:
            self._console.fail(RunFailure(f"{name} {ending}"))

    def _restart(self, kept: _Kept, name: str, ending: Ending) -> None:
        kept.restarts = kept.restarts + 1 if time.monotonic() - kept.started < SECONDS_TO_SETTLE else 1
        if kept.restarts > MAX_RESTARTS:
            cause = f"{name} keeps dying, and was started again {MAX_RESTARTS} times; the last time it {ending}"
            self._console.fail(RunFailure(f"{cause}\nIts sessions are kept, and the same command goes on with them."))
        else:
            self._host.note(f"Starting {name} again: it {ending}")
            self._start(kept)
