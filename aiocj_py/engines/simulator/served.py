"""A simulation on a thread of its own, which any other thread may ask for things."""

from __future__ import annotations

import threading
from collections.abc import Callable, Sequence
from concurrent.futures import Future, wait
from functools import partial
from typing import TypeVar

from aiocj_py.control.runs import Running
from aiocj_py.engines.interface import Unavailable
from aiocj_py.engines.simulator.simulation import Simulation
from aiocj_py.engines.simulator.waits import waits
from aiocj_py.errors import AiocjError
from aiocj_py.hosting.failures import Wait
from aiocj_py.ir.data import Data
from aiocj_py.semantics.values import Fault, from_data
from aiocj_py.wire.workers import start_thread

_Result = TypeVar("_Result")


class Served:
    """The simulator's `Sessions`."""

    def __init__(self, simulation: Simulation, adaptation: Running | None) -> None:
        self.adaptation = adaptation
        self._simulation = simulation
        self._closing = False
        self._stopped = threading.Event()
        self._failure: AiocjError | None = None
        start_thread(self._serve)

    def close(self) -> None:
        self._closing = True
        self._simulation.loop.soon(lambda: None)
        self._stopped.wait()

    def start(self, session: str, input: Data, *, traced: bool) -> bool:
        simulation = self._simulation
        try:
            value = from_data(input)
        except Fault as fault:
            raise Unavailable(f"this cannot be a session's input: {fault}") from None

        def start() -> bool:
            if new := session not in simulation.open and session not in simulation.ended:
                simulation.start(session, value, traced=traced)
            return new

        return self._change(start)

    def answer(self, session: str, prompt: str, text: str) -> bool:
        simulation, running = self._simulation, self._simulation.open
        return self._change(lambda: session in running and simulation.answer(running[session], prompt, text))

    def cancel(self, session: str) -> None:
        simulation, running = self._simulation, self._simulation.open
        self._change(lambda: simulation.cancel(running[session]) if session in running else None)

    def forget(self, sessions: Sequence[str]) -> None:
        self._change(lambda: self._simulation.forget(sessions))

    def where(self, session: str) -> list[Wait]:
        running, reply = self._simulation.open, Future[list[Wait]]()
        self._simulation.loop.soon(
            lambda: reply.set_result(list(waits(running[session])) if session in running else [])
        )
        return self._await(reply)

    def problems(self) -> list[str]:
        journal = self._simulation.journal
        return [str(problem) for problem in (self._failure, journal and journal.problem) if problem]

    def failure(self, seconds: float) -> AiocjError | None:
        self._stopped.wait(seconds)
        return self._failure

    def _serve(self) -> None:
        try:
            self._simulation.loop.run(lambda: self._closing)
        except AiocjError as error:
            self._failure = error
        except Exception as error:
            self._failure = AiocjError(f"the simulator failed: {type(error).__name__}: {error}")
            raise
        finally:
            self._stopped.set()

    def _change(self, action: Callable[[], _Result]) -> _Result:
        if problems := self.problems():
            raise Unavailable(problems[0])
        simulation, reply = self._simulation, Future[_Result]()
        simulation.loop.soon(lambda: simulation.confirm(partial(reply.set_result, action())))
        return self._await(reply, changes=True)

    def _await(self, reply: Future[_Result], *, changes: bool = False) -> _Result:
        while not wait([reply], 0 if self._stopped.is_set() else 0.1).done:
            if self._stopped.is_set() and not reply.done():
                raise Unavailable(str(self._failure or "the system has stopped"))
            if changes and (problems := self.problems()):
                raise Unavailable(f"{problems[0]}; this request will take effect if that is mended in time")
        return reply.result()
