"""One session at a terminal, or many that are served."""

from __future__ import annotations

import os
import random
from collections.abc import Iterator
from contextlib import closing, contextmanager

from aiocj_py.engines.interface import Ended, Happened, Listener, Notice, Sessions
from aiocj_py.engines.simulator.adaptation import Adaptation
from aiocj_py.engines.simulator.live import adaptable
from aiocj_py.engines.simulator.served import Served
from aiocj_py.engines.simulator.simulation import Simulation
from aiocj_py.engines.simulator.waits import waits
from aiocj_py.errors import AiocjError
from aiocj_py.hosting.failures import RunFailure
from aiocj_py.hosting.host import Host
from aiocj_py.hosting.options import RunOptions
from aiocj_py.ir.data import Data
from aiocj_py.ir.events import ShowEvent
from aiocj_py.ir.system import ProjectedProgram, System
from aiocj_py.semantics.values import from_data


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
    with closing(Simulation(_program(system), adaptation, host, hear, seed=seed, terminal=True)) as simulation:
        session = simulation.start(os.urandom(8).hex(), from_data(options.input), traced=host.tracing)
        try:
            if not simulation.loop.run(lambda: bool(endings), options.timeout):
                raise RunFailure.timeout(options.timeout or 0, waits(session))
            if fault := endings[0].fault:
                raise RunFailure.of(fault)
        except RunFailure as failure:
            if options.seed is None and session.forked:
                raise RunFailure(
                    f"{failure}\nTo repeat this interleaving, add --seed {seed}", failure.record
                ) from failure
            raise
    return endings[0].result


@contextmanager
def serve(system: System, options: RunOptions, host: Host, listener: Listener) -> Iterator[Sessions]:
    with adaptable(system, options, host) as (adaptation, running):
        simulation = Simulation(_program(system), adaptation, host, listener, seed=options.seed, terminal=False)
        with closing(simulation), closing(Served(simulation, running)) as sessions:
            yield sessions


def _program(system: System) -> ProjectedProgram:
    if system.program is None:
        raise AiocjError("there is no program to run: these files hold only rules")
    return system.program
