"""The user's answers in a run whose state lasts: none is lost with a role that dies, and none is used twice."""

from __future__ import annotations

import threading
import time
from dataclasses import dataclass, field

from aiocj_py.hosting.host import Host


@dataclass
class _User:
    """`given` has each prompt with its answer, and `spare` those that a process which has died did not store."""

    turn: threading.Lock = field(default_factory=threading.Lock)
    processes: list[str] = field(default_factory=list)
    skipped: int = 0
    given: list[tuple[str, str]] = field(default_factory=list)
    spare: list[tuple[str, str]] = field(default_factory=list)


class Answers:
    def __init__(self, host: Host) -> None:
        self._host = host
        self._users: dict[str, _User] = {}

    def ask(self, role: str, prompt: str, seconds: float | None, process: str, stored: int) -> str | None:
        """As `Host.ask`, for a `process` that has `stored` that many of the role's answers. `None` is too late."""
        user, began = self._users.setdefault(role, _User()), time.monotonic()
        if not user.turn.acquire(timeout=min(seconds, threading.TIMEOUT_MAX) if seconds else -1):
            return None
        try:
            if process not in user.processes:
                self._meet(role, user, process, stored)
            elif process != user.processes[-1]:
                return None
            if user.spare:
                user.spare.sort(key=lambda spare: spare[0] != prompt)
                answer = user.spare.pop(0)[1]
            else:
                answer = self._host.ask(role, prompt, seconds and max(0.001, began + seconds - time.monotonic()))
            user.given.append((prompt, answer))
            return answer
        finally:
            user.turn.release()

    def _meet(self, role: str, user: _User, process: str, stored: int) -> None:
        if not user.processes:
            user.skipped = stored
            self._host.skip_answers({role: stored})
        user.processes.append(process)
        kept = stored - user.skipped
        user.given, user.spare = user.given[:kept], user.given[kept:] + user.spare
