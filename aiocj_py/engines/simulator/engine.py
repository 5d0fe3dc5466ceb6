"""One session at a terminal, or many that are served."""

from __future__ import annotations

import os
import random
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager

from aiocj_py.engines.interface import Ended, Happened, Listener, Notice, Sessions
from aiocj_py.engines.simulator.adaptation import Adaptation
from aiocj_py.engines.simulator.live import adaptable
from aiocj_py.engines.simulator.served import Served
from aiocj_py.engines.simulator.session import Session
from aiocj_py.engines.simulator.simulation import Simulation
from aiocj_py.engines.simulator.state.code import Code
from aiocj_py.engines.simulator.state.database import open_database
from aiocj_py.engines.simulator.state.store import Store, Stored
from aiocj_py.engines.simulator.waits import waits
from aiocj_py.errors import AiocjError
from aiocj_py.hosting.failures import RunFailure
from aiocj_py.hosting.host import Host
from aiocj_py.hosting.options import RunOptions
from aiocj_py.ir.data import Data
from aiocj_py.ir.events import ShowEvent
from aiocj_py.ir.system import ProjectedProgram, System
from aiocj_py.semantics.values import from_data, json_text


def run(system: System, options: RunOptions, host: Host) -> Data:
    """Run the program to its end and give its result, or raise `RunFailure`."""
    with adaptable(system, options, host) as (adaptation, _):
        return simulate(system, options, host, adaptation)


def simulate(system: System, options: RunOptions, host: Host, adaptation: Adaptation | None = None) -> Data:
    """As `run`, but no command can find it. A caller that holds `adaptation` may change it from another thread."""
    seed = random.randrange(1_000_000) if options.seed is None else options.seed
    endings: list[Ended] = []

    def hear(notice: Notice) -> None:
        match notice:
            case Happened(_, ShowEvent(role, text, place)):
                host.show(role, text, place)
            case Happened(_, event):
                host.trace(event)
            case Ended():
                endings.append(notice)

    adaptation = adaptation or Adaptation(system.rule_files, options.environment)
    program = _program(system)
    store, stored = _state(program, options, "run")
    with closing(Simulation(program, adaptation, host, hear, store, seed=seed, terminal=True)) as simulation:
        session = _start_or_resume(simulation, stored, options, host)
        try:
            if not simulation.loop.run(lambda: bool(endings), options.timeout):
                raise RunFailure.timeout(options.timeout or 0, waits(session) if session else ())
            if store:
                _finish(simulation, endings[0], program, host)
            if fault := endings[0].fault:
                raise RunFailure.of(fault)
        except RunFailure as failure:
            if options.seed is None and session and session.forked and not store:
                raise RunFailure(
                    f"{failure}\nTo repeat this interleaving, add --seed {seed}", failure.record
                ) from failure
            raise
    return endings[0].result


@contextmanager
def serve(system: System, options: RunOptions, host: Host, listener: Listener) -> Iterator[Sessions]:
    program = _program(system)
    with adaptable(system, options, host) as (adaptation, running):
        store, stored = _state(program, options, "serve")
        simulation = Simulation(program, adaptation, host, listener, store, seed=options.seed, terminal=False)
        with closing(simulation):
            for earlier in stored:
                for notice in (earlier.started, *earlier.shown):
                    listener(notice)
                simulation.resume(earlier.standing)
            stored.clear()
            with closing(Served(simulation, running)) as sessions:
                yield sessions


def _program(system: System) -> ProjectedProgram:
    if system.program is None:
        raise AiocjError("there is no program to run: these files hold only rules")
    return system.program


def _state(program: ProjectedProgram, options: RunOptions, command: str) -> tuple[Store | None, list[Stored]]:
    if options.state is None:
        return None, []
    database = open_database(options.state)
    try:
        store = Store(database, Code(program), command)
        return store, store.load()
    except BaseException:
        database.close()
        raise


def _start_or_resume(simulation: Simulation, stored: list[Stored], options: RunOptions, host: Host) -> Session | None:
    """The run's session, unless an earlier run has ended it and been stopped before it could say so."""
    input = from_data(options.input)
    if served := sum(one.command == "serve" and isinstance(one.standing, Session) for one in stored):
        raise AiocjError(f"that state has unfinished sessions of `aiocj serve`, {served} in all; serve it to end them")
    earlier = next((one for one in stored if one.command == "run"), None)
    if not earlier:
        return simulation.start(os.urandom(8).hex(), input, traced=host.tracing)
    if (given := from_data(earlier.started.input)) != input:
        raise AiocjError(
            f"that state has an unfinished run with another input; end it first, with --with '{json_text(given)}'"
        )
    host.note("Going on with the run that was left unfinished.")
    session = earlier.standing if isinstance(earlier.standing, Session) else None
    if session:
        session.traced = host.tracing
        host.skip_answers(session.answered)
    simulation.resume(earlier.standing)
    return session


def _finish(simulation: Simulation, ended: Ended, program: ProjectedProgram, host: Host) -> None:
    """The result is printed before the session is dropped, so that no crash can lose it."""
    if program.program.result and not ended.fault:
        host.conclude(ended.result)
    dropped = threading.Event()
    simulation.forget([ended.session])
    simulation.confirm(dropped.set)
    simulation.loop.run(dropped.is_set)
