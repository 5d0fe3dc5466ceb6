"""A built deployment of the order, with sessions that wait on a prompt."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress

from aiocj_py.backend.manifest import role_variable
from aiocj_py.deployment.secret import read_secret
from aiocj_py.engines.interface import Ended, Notice, Prompted, Unavailable
from aiocj_py.engines.jolie.desk import Desk
from aiocj_py.engines.jolie.processes import SERVING_OPTIONS
from aiocj_py.ir.address import Address
from benchmarks import programs
from benchmarks.load import Sodep
from benchmarks.processes import PATIENCE, BenchmarkError, Child
from benchmarks.systems import Built, eventually
from benchmarks.usage import forget_attachments

FOLDER = "state"
"""As a `state`, a folder of each role's own."""
_CALLERS = 10


class Shop:
    """`state` is as `AIOCJ_STATE`. Sessions that wait are known by number, and are reached as `aiocj serve` does it."""

    def __init__(self, stack: ExitStack, program: str, state: str | None = None) -> None:
        self._stack, self._state = stack, state
        self._built = Built(stack, {"main.ioc": program}, *(["--postgres-driver"] if "://" in (state or "") else []))
        self.folder = self._built.folder
        self.starter = Sodep(self._built.ports[role_variable("Shop")], read_secret(self.folder / "build"))
        self._prompts: dict[str, str] = {}
        self._ends: dict[str, Ended] = {}
        self._children: list[Child] = []
        self.start()
        address = Address("127.0.0.1", self.starter.port)
        self._desk = stack.enter_context(Desk(address, self.starter.secret, self._hear, None))
        eventually("the roles to meet", lambda: self._desk.is_up() and not self._desk.problems(), self._children)

    def start(self) -> None:
        self._children = self._built.start(java_options=SERVING_OPTIONS, state=self._state)
        self._stack.callback(forget_attachments, os.getpid())

    def kill(self) -> None:
        for child in self._children:
            child.popen.kill()
        for child in self._children:
            child.popen.wait()

    def leave_waiting(self, numbers: range, turns: int = 0) -> None:
        """Each first takes that many turns of a loop."""

        def start(number: int) -> bool:
            return self._desk.start(str(number), {"count": number, "asks": True, "turns": turns}, traced=False)

        self._for_each(numbers, start, self._prompts, PATIENCE + turns / 10)

    def finish(self, numbers: range, turns: int = 0) -> None:
        """Answer those, and check their receipts."""

        def answer(number: int) -> bool:
            return self._desk.answer(str(number), self._prompts[str(number)], "yes")

        self._for_each(numbers, answer, self._ends, PATIENCE)
        for number in numbers:
            if (end := self._ends[str(number)]).result != programs.receipt_for(number) + turns:
                raise BenchmarkError(f"an order of {number} ended wrongly: {end}")

    def _for_each(self, numbers: range, ask: Callable[[int], bool], heard: Iterable[str], seconds: float) -> None:
        """Ask for each until the starter takes it, and wait until all are among the `heard`."""

        def is_taken(number: int) -> bool:
            with suppress(Unavailable):
                ask(number)
                return True
            return False

        with ThreadPoolExecutor(_CALLERS) as pool:
            list(pool.map(lambda n: eventually("the starter", lambda: is_taken(n), self._children), numbers))
        eventually("the sessions", lambda: all(str(number) in heard for number in numbers), self._children, seconds)

    def _hear(self, notice: Notice) -> None:
        match notice:
            case Prompted():
                self._prompts[notice.session] = notice.prompt
            case Ended():
                self._ends[notice.session] = notice
