"""One run on the simulator, from its start to its end or its failure."""

from __future__ import annotations

import random

from aiocj_py.engines.simulator.adaptation import Adaptation
from aiocj_py.engines.simulator.interpreter import Interpreter
from aiocj_py.engines.simulator.scheduler import Ending, Scheduler
from aiocj_py.errors import AiocjError
from aiocj_py.hosting.failures import RunFailure
from aiocj_py.hosting.host import Host
from aiocj_py.hosting.options import RunOptions
from aiocj_py.ir.system import System


def run(system: System, options: RunOptions, host: Host) -> None:
    """Run the program to its end, or raise `RunFailure`."""
    simulate(system, options, host, Adaptation(system.rule_files, options.environment))


def simulate(system: System, options: RunOptions, host: Host, adaptation: Adaptation) -> None:
    """As `run`, with rules and an environment that the caller holds, and may change from another thread."""
    if system.program is None:
        raise AiocjError("there is no program to run: these files hold only rules")
    seed = random.randrange(1_000_000) if options.seed is None else options.seed
    scheduler = Scheduler(seed)
    interpreter = Interpreter(scheduler, adaptation, host)
    interpreter.start(system.program.network)
    try:
        match scheduler.run(options.timeout):
            case Ending.DEADLOCK:
                raise RunFailure.deadlock(interpreter.waits())
            case Ending.TIMEOUT:
                raise RunFailure.timeout(options.timeout or 0, interpreter.waits())
    except RunFailure as failure:
        if options.seed is None and interpreter.forked:
            raise RunFailure(f"{failure}\nTo repeat this interleaving, add --seed {seed}") from failure
        raise
