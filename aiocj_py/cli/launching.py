"""What the commands that start a system share: their flags, the choice of engine, and how they are stopped."""

from __future__ import annotations

import math
import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from enum import StrEnum
from pathlib import Path
from typing import Annotated, NoReturn, TextIO

import typer

from aiocj_py.cli.running import prefix_warnings
from aiocj_py.diagnostics.wording import listing
from aiocj_py.engines import interface
from aiocj_py.hosting.host import Host
from aiocj_py.hosting.options import RunOptions
from aiocj_py.ir.system import System


class Engine(StrEnum):
    AUTO = "auto"
    JOLIE = "jolie"
    DOCKER = "docker"
    SIM = "sim"

    def load(self) -> interface.Engine:
        """Of one that `choose` gave."""
        return interface.load("simulator" if self is Engine.SIM else "docker" if self is Engine.DOCKER else "jolie")


def file_flag(flag: str, metavar: str, text: str) -> object:
    return typer.Option(flag, metavar=metavar, readable=False, help=text)  # a missing file is status 1, not usage


EngineFlag = Annotated[
    Engine, typer.Option(help="Where to run: auto is Jolie where there is one, and otherwise the simulator.")
]
Environment = Annotated[
    list[str] | None, typer.Option(metavar="NAME=VALUE", help="Set E.NAME for rules' conditions. Repeatable.")
]
Functions = Annotated[
    Path | None, file_flag("--functions", "FILE.py", "Python functions that stand in for included ones.")
]
Services = Annotated[
    list[Path] | None, file_flag("--service", "FILE.ol", "Start and stop a Jolie service with the roles. Repeatable.")
]
Seed = Annotated[int | None, typer.Option(metavar="N", help="Repeat one interleaving of the simulator.")]
Image = Annotated[str | None, typer.Option(metavar="NAME", help="The Jolie image for --engine docker.")]
State = Annotated[
    str | None, typer.Option(metavar="WHERE", help="A folder or a postgresql:// URL, where sessions outlast a crash.")
]


def check_timeout(seconds: float | None) -> None:
    if seconds is not None and not 0 < seconds < math.inf:
        raise typer.BadParameter("it must be a number of seconds above 0", param_hint="--timeout")


def roles(system: System) -> list[str]:
    """Those of the program, and then those that its rules may bring."""
    new = (role for file in system.rule_files for rule in file.rules for role in rule.new_roles)
    return list(dict.fromkeys([*(system.program.network.processes if system.program else ()), *new]))


def choose(engine: Engine, system: System, options: RunOptions, host: Host) -> Engine:
    """Settle `auto`, and warn of the flags that this engine will not heed."""
    chosen = _pick(host) if engine is Engine.AUTO else engine
    for warning in _unheeded(system, options, chosen):
        host.warn(warning)
    return chosen


def _pick(host: Host) -> Engine:
    from aiocj_py.toolchain.java import find_java
    from aiocj_py.toolchain.jolie import find_jolie

    if not find_jolie().found:
        missing = "No Jolie was found"
    elif not find_java().found:
        missing = "No Java was found that can run Jolie"
    else:
        return Engine.JOLIE
    host.note(f"{missing}, so this runs on the simulator. `aiocj doctor` says more.")
    return Engine.SIM


def _unheeded(system: System, options: RunOptions, engine: Engine) -> Iterator[str]:
    """Flags that this run may make no use of."""
    if options.seed is not None and engine is not Engine.SIM:
        yield "--seed has no effect here: only --engine sim can repeat an interleaving"
    if options.image and engine is not Engine.DOCKER:
        yield "--image has no effect here: only --engine docker uses one"
    if options.services and engine is Engine.SIM:
        yield "--service has no effect here: the simulator starts no Jolie service; use --functions instead"
    if options.input is not None and system.program and not system.program.program.input:
        yield "--with has no effect here: the program names no input, as `aioc( order ) { … }` would"
    yield from prefix_warnings(options.environment)
    known = roles(system)
    for role in options.inputs:
        if role not in known:
            yield (
                f"--input names {role}, but the roles are {listing(known) or 'none'}; "
                f"the answer is kept in case a later rule brings a new role {role}"
            )


@contextmanager
def claimed_stdout() -> Iterator[TextIO]:
    """Standard output, for `show` alone. From here on, whatever else writes to it reaches standard error instead:
    a stand-in's subprocess, say, or its exit handler."""
    if sys.stdout is not sys.__stdout__ or sys.stderr is None:
        yield sys.stdout
        return
    claimed = os.fdopen(os.dup(1), "w", encoding="utf-8", errors="replace")
    os.dup2(2, 1)
    # A stream of its own, since a stand-in may close it.
    sys.stdout = os.fdopen(1, "w", buffering=1, encoding="utf-8", errors="backslashreplace", closefd=False)
    try:
        yield claimed
    finally:
        if sys.stdout.closed:
            sys.stdout = sys.stderr
        with suppress(OSError):  # each line was flushed, and any failure reported, as it was shown
            claimed.close()


@contextmanager
def stopping_on_signals(report: str) -> Iterator[None]:
    """SIGTERM and a closed terminal unwind as Ctrl-C does. Once one has come, no other may cut the clean-up short.

    `report` is the sentence that the signal's name will end.
    """
    received: list[int] = []

    def stop(number: int, _: object) -> None:
        received.append(number)
        if len(received) == 1:
            raise KeyboardInterrupt

    wanted = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)]
    # `nohup` asks that a hang-up be ignored. A script's `&` does the same for SIGINT, but then means its `kill -INT`.
    wanted = [number for number in wanted if number.name != "SIGHUP" or signal.getsignal(number) is not signal.SIG_IGN]
    before = {number: signal.signal(number, stop) for number in wanted}
    try:
        yield
    except KeyboardInterrupt:
        _stopped(report, signal.Signals(received[0] if received else signal.SIGINT))
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)


def _stopped(report: str, cause: signal.Signals) -> NoReturn:
    with suppress(OSError):
        print(f"{report} {'Ctrl-C' if cause is signal.SIGINT else cause.name}.", file=sys.stderr)
    raise typer.Exit(128 + cause)
