"""One session at a terminal, or many that are served."""

from __future__ import annotations

import random
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import replace

from aiocj_py.engines.interface import Listener, Sessions
from aiocj_py.engines.simulator.adaptation import Adaptation
from aiocj_py.engines.simulator.live import adaptable
from aiocj_py.engines.simulator.served import Served
from aiocj_py.engines.simulator.simulation import Simulation
from aiocj_py.engines.simulator.single import Single
from aiocj_py.engines.simulator.state.code import Code
from aiocj_py.engines.simulator.state.database import open_database
from aiocj_py.engines.simulator.state.store import Store, Stored
from aiocj_py.errors import AiocjError
from aiocj_py.hosting.host import Host
from aiocj_py.hosting.options import RunOptions
from aiocj_py.ir.data import Data
from aiocj_py.ir.system import System


def run(system: System, options: RunOptions, host: Host) -> Data:
    """Run the program to its end and give its result, or raise `RunFailure`."""
    single = Single(options, host)
    simulation, stored = _prepare(system, _seeded(options), host, single.hear, terminal=True)
    with closing(simulation), adaptable(system, simulation.adaptation, simulation.keep_changes, host):
        return single.run(simulation, stored)


def simulate(system: System, options: RunOptions, host: Host, adaptation: Adaptation | None = None) -> Data:
    """As `run`, but no command can find it. A caller that holds `adaptation` may change it from another thread."""
    single = Single(options, host)
    simulation, stored = _prepare(system, _seeded(options), host, single.hear, adaptation, terminal=True)
    with closing(simulation):
        return single.run(simulation, stored)


@contextmanager
def serve(system: System, options: RunOptions, host: Host, listener: Listener) -> Iterator[Sessions]:
    simulation, stored = _prepare(system, options, host, listener, terminal=False)
    with closing(simulation), adaptable(system, simulation.adaptation, simulation.keep_changes, host) as running:
        for earlier in stored:
            listener(earlier.started)
            for shown in earlier.shown:
                listener(shown)
            simulation.resume(earlier.standing)
        stored.clear()
        with closing(Served(simulation, running)) as sessions:
            yield sessions


def _seeded(options: RunOptions) -> RunOptions:
    return replace(options, seed=random.randrange(1_000_000)) if options.seed is None else options


def _prepare(
    system: System,
    options: RunOptions,
    host: Host,
    listener: Listener,
    adaptation: Adaptation | None = None,
    *,
    terminal: bool,
) -> tuple[Simulation, list[Stored]]:
    """A simulation that has no session yet, and those that its state holds."""
    if (program := system.program) is None:
        raise AiocjError("there is no program to run: these files hold only rules")
    adaptation = adaptation or Adaptation(system.rule_files, options.environment)
    store, stored = None, []
    if options.state is not None:
        with ExitStack() as on_failure:
            database = on_failure.enter_context(closing(open_database(options.state)))
            store = Store(database, Code(program), adaptation, "run" if terminal else "serve")
            stored = store.load()
            on_failure.pop_all()
    return Simulation(program, adaptation, host, listener, store, seed=options.seed, terminal=terminal), stored
