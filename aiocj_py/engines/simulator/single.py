"""The one session of a run: a new one, or the one that an earlier run left in the state."""

from __future__ import annotations

import os
import threading

from aiocj_py.engines.interface import Ended, Happened, Notice
from aiocj_py.engines.simulator.session import Session
from aiocj_py.engines.simulator.simulation import Simulation
from aiocj_py.engines.simulator.state.store import Stored
from aiocj_py.engines.simulator.waits import waits
from aiocj_py.errors import AiocjError
from aiocj_py.hosting.failures import RunFailure
from aiocj_py.hosting.host import Host
from aiocj_py.hosting.options import RunOptions
from aiocj_py.ir.data import Data
from aiocj_py.ir.events import ShowEvent
from aiocj_py.semantics.values import from_data, json_text


class Single:
    def __init__(self, options: RunOptions, host: Host) -> None:
        self._options = options
        self._host = host
        self._endings: list[Ended] = []

    def hear(self, notice: Notice) -> None:
        match notice:
            case Happened(_, ShowEvent(role, text, place)):
                self._host.show(role, text, place)
            case Happened(_, event):
                self._host.trace(event)
            case Ended():
                self._endings.append(notice)

    def run(self, simulation: Simulation, stored: list[Stored]) -> Data:
        session, timeout = self._begin(simulation, stored), self._options.timeout
        try:
            if not simulation.loop.run(lambda: bool(self._endings), timeout):
                raise RunFailure.timeout(timeout or 0, waits(session) if session else ())
            (ended,) = self._endings
            if simulation.journal:
                self._drop(simulation, ended)
            if ended.fault:
                raise RunFailure.of(ended.fault)
        except RunFailure as failure:
            if self._options.seed is None and session and session.forked and not simulation.journal:
                hint = f"To repeat this interleaving, add --seed {simulation.seed}"
                raise RunFailure(f"{failure}\n{hint}", failure.record) from failure
            raise
        return ended.result

    def _begin(self, simulation: Simulation, stored: list[Stored]) -> Session | None:
        """There is none if an earlier run ended it, and was stopped before it could say so."""
        input, host = from_data(self._options.input), self._host
        if served := sum(one.command == "serve" and isinstance(one.standing, Session) for one in stored):
            raise AiocjError(f"that state has unfinished sessions of `aiocj serve` ({served}); serve it to end them")
        if not (earlier := next((one for one in stored if one.command == "run"), None)):
            return simulation.start(os.urandom(8).hex(), input, traced=host.tracing)
        if (given := from_data(earlier.started.input)) != input:
            hint = f"end it first, with --with '{json_text(given)}'"
            raise AiocjError(f"that state has an unfinished run with another input; {hint}")
        host.note("Going on with the run that was left unfinished.")
        session = earlier.standing if isinstance(earlier.standing, Session) else None
        if session:
            session.traced = host.tracing
            host.skip_answers(session.answered)
        simulation.resume(earlier.standing)
        return session

    def _drop(self, simulation: Simulation, ended: Ended) -> None:
        """The result is printed first, so that no crash can lose it."""
        if simulation.program.program.result and not ended.fault:
            self._host.conclude(ended.result)
        dropped = threading.Event()
        simulation.forget([ended.session])
        simulation.confirm(dropped.set)
        simulation.loop.run(dropped.is_set, self._options.timeout)
