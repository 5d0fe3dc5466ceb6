"""The service that programs call `mark` on."""

from __future__ import annotations

import queue
import threading
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Self

from aiocj_py.wire.sodep import Message, Server, Tree
from benchmarks.processes import PATIENCE, BenchmarkError, Child
from benchmarks.programs import MARKS, Workload


@dataclass
class Mark:
    text: str
    arrived: float
    answered: float = 0.0
    released: threading.Event = field(default_factory=threading.Event)


class Marks:
    """A mark is answered only when the next is asked for, so the program stands still while it is looked at."""

    def __init__(self) -> None:
        self._arrived: queue.SimpleQueue[Mark] = queue.SimpleQueue()
        self._held: Mark | None = None
        self._server = Server(self._answer)
        self.address = f"socket://127.0.0.1:{self._server.port}"

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.release()
        self._server.close()

    def sources(self, workload: Workload) -> dict[str, str]:
        files = {"main.ioc": workload.program.replace(MARKS, self.address), "rules.ioc": workload.rules}
        return {name: text for name, text in files.items() if text}

    def next(self, children: Sequence[Child]) -> Mark:
        """Let the program go on to its next mark."""
        self.release()
        deadline = time.monotonic() + PATIENCE
        while time.monotonic() < deadline:
            try:
                self._held = self._arrived.get(timeout=0.5)
            except queue.Empty:
                for child in children:
                    child.check()
                if all(child.popen.returncode == 0 for child in children):
                    raise BenchmarkError("the program ended before its last mark") from None
            else:
                return self._held
        raise BenchmarkError(f"the program made no mark for {PATIENCE} s")

    def release(self) -> None:
        if self._held:
            self._held.released.set()

    def rounds(self, workload: Workload, children: Sequence[Child]) -> Iterator[Mark]:
        """The two marks of each round, checked."""
        for _ in range(workload.rounds):
            for expected in ({"start"}, workload.ends):
                if (mark := self.next(children)).text not in expected:
                    raise BenchmarkError(f"the program gave a wrong result: it marked {mark.text!r}")
                yield mark

    def _answer(self, request: Message) -> Tree:
        mark = Mark(request.tree["p"].text, time.perf_counter())
        self._arrived.put(mark)
        mark.released.wait(PATIENCE)
        mark.answered = time.perf_counter()
        return Tree("marked")
