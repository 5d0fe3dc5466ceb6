"""To which sessions a rule file is offered."""

from __future__ import annotations

from dataclasses import dataclass

from aiocj_py.errors import AiocjError


@dataclass(frozen=True)
class Rollout:
    """By default, to all. `new_sessions` are those that start after the file is added."""

    percent: float | None = None
    new_sessions: bool = False

    def __post_init__(self) -> None:
        if self.percent is not None and not 0 <= self.percent <= 100:
            raise AiocjError(f"a percentage must be from 0 to 100, not {self.percent:g}")

    def __str__(self) -> str:
        sessions = "new sessions" if self.new_sessions else "sessions"
        if self.percent is not None:
            return f"{self.percent:g}% of {sessions}"
        return sessions if self.new_sessions else "all sessions"


EVERY_SESSION = Rollout()
