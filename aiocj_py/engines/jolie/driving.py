"""`run` and `serve`, for any way of starting the generated services."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from typing import Protocol

from aiocj_py.control.runs import Running
from aiocj_py.engines.interface import Ended, Listener, Notice, Sessions
from aiocj_py.engines.jolie.console import Console
from aiocj_py.engines.jolie.desk import Desk
from aiocj_py.engines.jolie.supervision import Supervisor
from aiocj_py.hosting.failures import RunFailure
from aiocj_py.hosting.host import Host
from aiocj_py.hosting.options import RunOptions
from aiocj_py.ir.address import Address
from aiocj_py.ir.data import Data
from aiocj_py.ir.system import System

_SECONDS_TO_START = 60.0


@dataclass(frozen=True)
class Launched:
    """Services that have been started. `starter` is where this process reaches that role, if they serve."""

    console: Console
    supervisor: Supervisor
    secret: str
    starter: Address | None
    adaptation: Running | None


class Launch(Protocol):
    def __call__(
        self, system: System, options: RunOptions, host: Host, *, serves: bool
    ) -> AbstractContextManager[Launched]:
        """Start every service, release the console once they are up, and stop them all on leaving the `with`."""


def release_when(console: Console, conditions: Sequence[Callable[[], bool]], then: Callable[[], None] | None) -> None:
    """In the background. Past the bound the roles start anyway, and what they then cannot reach they will name."""

    def release() -> None:
        deadline = time.monotonic() + _SECONDS_TO_START
        for holds in conditions:
            while not (console.released or holds()) and time.monotonic() < deadline:
                time.sleep(0.02)
        if then:
            then()
        console.release()

    threading.Thread(target=release, daemon=True).start()


def run(launch: Launch, system: System, options: RunOptions, host: Host) -> Data:
    with launch(system, options, host, serves=False) as launched:
        console, timeout = launched.console, options.timeout
        if not console.wait(timeout and console.began + timeout - time.monotonic()):
            raise RunFailure.timeout(timeout or 0, console.where())
        if console.failure:
            raise console.failure
        return console.result


@contextmanager
def serve(launch: Launch, system: System, options: RunOptions, host: Host, listener: Listener) -> Iterator[Sessions]:
    with launch(system, options, host, serves=True) as launched:

        def hear(notice: Notice) -> None:
            if isinstance(notice, Ended):
                launched.supervisor.note_progress()
            listener(notice)

        assert launched.starter
        with Desk(launched.starter, launched.secret, hear, launched.adaptation, launched.console) as desk:
            while not desk.is_up() or desk.problems():
                if failure := desk.failure(0.02):
                    raise failure
            yield desk
