"""What every engine offers. The command line and the server know an engine by this alone."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from importlib import import_module
from typing import Literal, Protocol, TypeAlias, cast

from aiocj_py.control.runs import Running
from aiocj_py.errors import AiocjError
from aiocj_py.hosting.failures import Wait
from aiocj_py.hosting.host import Host
from aiocj_py.hosting.options import RunOptions
from aiocj_py.ir.data import Data
from aiocj_py.ir.events import Event, Place
from aiocj_py.ir.system import System


@dataclass(frozen=True, slots=True)
class Started:
    """`time` is in seconds since 1970, here and in `Ended`."""

    session: str
    input: Data
    time: float


@dataclass(frozen=True, slots=True)
class Happened:
    """Events of different roles may come out of order. One that caused another has a lower `clock`.

    A `ShowEvent` always comes, in order, and lasts with the state. The others come only for a traced session.
    """

    session: str
    event: Event
    clock: int


@dataclass(frozen=True, slots=True)
class Prompted:
    """`prompt` names this `getInput` within its session."""

    session: str
    prompt: str
    role: str
    text: str
    place: Place


@dataclass(frozen=True, slots=True)
class PromptClosed:
    """It was answered, or its time ran out. The end of a session closes its prompts with no such notice."""

    session: str
    prompt: str


@dataclass(frozen=True, slots=True)
class Ended:
    """`fault` is the record that a handler would have been given."""

    session: str
    status: Literal["done", "failed", "cancelled"]
    result: Data
    fault: dict[str, Data] | None
    time: float


Notice: TypeAlias = Started | Happened | Prompted | PromptClosed | Ended

Listener: TypeAlias = Callable[[Notice], None]
"""It is called for one notice at a time, on any thread, and must not block."""


class Unavailable(AiocjError):
    """The system cannot take this request now. The message says why."""


class Sessions(Protocol):
    """A system that serves. Any thread may call these; each may block, and may raise `Unavailable`.

    When one returns, the listener has had the notice of what it did, and with `--state` that is on disk.
    """

    @property
    def adaptation(self) -> Running | None:
        """Where its rules and its environment are changed, if it has scopes."""

    def start(self, session: str, input: Data, *, traced: bool) -> bool:
        """False if it already holds a session of that name, which is left as it is."""

    def answer(self, session: str, prompt: str, text: str) -> bool:
        """False if that prompt is not open."""

    def cancel(self, session: str) -> None:
        """End it at every role, unless it has ended."""

    def forget(self, sessions: Sequence[str]) -> None:
        """Drop these ended sessions, which it holds until then."""

    def where(self, session: str) -> list[Wait]:
        """Where each branch of each role stands."""

    def problems(self) -> list[str]:
        """Why sessions cannot go on, such as a role or a database that is away. Empty once all is up."""

    def failure(self, seconds: float) -> AiocjError | None:
        """Wait that long for what has ended the whole system."""


class Engine(Protocol):
    """Each folder here is a module that has these two."""

    def run(self, system: System, options: RunOptions, host: Host) -> Data:
        """Run one session, with `host` as every role's user, and give its result. Raises `RunFailure`."""

    def serve(
        self, system: System, options: RunOptions, host: Host, listener: Listener
    ) -> AbstractContextManager[Sessions]:
        """Start the roles. Before it gives them, `listener` hears all that the state holds of earlier sessions.

        `host` is for stand-ins, warnings and notes; what sessions show and ask goes to `listener`.
        """


def load(name: Literal["jolie", "docker", "simulator"]) -> Engine:
    """Imported only now, since a command should not pay for the engines that it leaves unused."""
    return cast(Engine, import_module(f"aiocj_py.engines.{name}"))
