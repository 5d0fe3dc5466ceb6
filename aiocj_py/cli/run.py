"""`aiocj run`."""

from __future__ import annotations

import gc
import json
import math
import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Literal, NoReturn, TextIO

import typer

from aiocj_py.cli.common import Files, Repair, compile_or_exit, is_source
from aiocj_py.cli.running import pairs, prefix_warnings
from aiocj_py.diagnostics.wording import listing
from aiocj_py.engines import interface
from aiocj_py.errors import AiocjError
from aiocj_py.hosting.host import Host
from aiocj_py.hosting.options import RunOptions
from aiocj_py.ir.data import Data
from aiocj_py.ir.system import System
from aiocj_py.semantics.structures import too_deep
from aiocj_py.semantics.values import Fault, from_data, to_data


class Engine(StrEnum):
    AUTO = "auto"
    JOLIE = "jolie"
    DOCKER = "docker"
    SIM = "sim"


_MODULES: dict[Engine, Literal["jolie", "docker", "simulator"]] = {
    Engine.JOLIE: "jolie",
    Engine.DOCKER: "docker",
    Engine.SIM: "simulator",
}


def _file(flag: str, metavar: str, text: str) -> object:
    return typer.Option(flag, metavar=metavar, readable=False, help=text)  # a missing file is status 1, not usage


def command(
    files: Files,
    engine: Annotated[
        Engine, typer.Option(help="Where to run: auto is Jolie where there is one, and otherwise the simulator.")
    ] = Engine.AUTO,
    repair: Repair = False,
    env: Annotated[
        list[str] | None, typer.Option(metavar="NAME=VALUE", help="Set E.NAME for rules' conditions. Repeatable.")
    ] = None,
    inputs: Annotated[
        list[str] | None,
        typer.Option("--input", metavar="ROLE=TEXT", help="Answer the role's next getInput. Repeatable."),
    ] = None,
    given: Annotated[
        str | None, typer.Option("--with", metavar="JSON", help="The session's input, for a program that names one.")
    ] = None,
    state: Annotated[
        str | None,
        typer.Option(metavar="WHERE", help="A folder or a postgresql:// URL where the run's state outlasts a crash."),
    ] = None,
    functions: Annotated[
        Path | None, _file("--functions", "FILE.py", "Python functions that stand in for included ones.")
    ] = None,
    services: Annotated[
        list[Path] | None, _file("--service", "FILE.ol", "Start and stop a Jolie service with the run. Repeatable.")
    ] = None,
    trace: Annotated[Path | None, _file("--trace", "FILE", "Write what happens, as JSON Lines.")] = None,
    timeout: Annotated[
        float | None, typer.Option(metavar="SECONDS", help="Stop after this long, and say where each role was.")
    ] = None,
    seed: Annotated[int | None, typer.Option(metavar="N", help="Repeat one interleaving of the simulator.")] = None,
    image: Annotated[str | None, typer.Option(metavar="NAME", help="The Jolie image for --engine docker.")] = None,
) -> None:
    """Build a program, run it to its end, and clean up. Standard output is the lines of `show`, and the result."""
    if timeout is not None and not 0 < timeout < math.inf:
        raise typer.BadParameter("it must be a number of seconds above 0", param_hint="--timeout")
    if trace == Path("-"):
        raise typer.BadParameter("standard output is only for `show`; name a file", param_hint="--trace")
    if trace and is_source(trace, [*files, *(services or ()), *([functions] if functions else ())]):
        raise typer.BadParameter(f"the trace would overwrite {trace}; try trace.jsonl", param_hint="--trace")
    answers: dict[str, list[str]] = {}
    for role, answer in pairs(inputs, "--input", "ROLE=TEXT"):
        answers.setdefault(role, []).append(answer)
    environment = dict(pairs(env, "--env", "NAME=VALUE"))
    options = RunOptions(
        environment, answers, functions, trace, timeout, seed, tuple(services or ()), image, _input(given), state
    )
    with _stopping_on_signals():
        system = compile_or_exit(files, repair=repair).system
        if system.program is None:
            raise AiocjError("there is no program to run: these files hold only rules")
        gc.freeze()  # spares the exit a search of all this for garbage; the stand-ins' objects come later
        with _claimed_stdout() as stdout, Host(options, stdout=stdout) as host:
            chosen = _pick(host) if engine is Engine.AUTO else engine
            for warning in _unheeded(system, options, chosen):
                host.warn(warning)
            result = interface.load(_MODULES[chosen]).run(system, options, host)
            if system.program.program.result:
                host.conclude(result)


def _input(given: str | None) -> Data:
    try:
        return to_data(from_data(json.loads("null" if given is None else given)))
    except RecursionError:
        raise typer.BadParameter(str(too_deep()), param_hint="--with") from None
    except Fault as fault:
        raise typer.BadParameter(str(fault), param_hint="--with") from None
    except ValueError as error:
        problem = f"""it is not JSON: {error}. A string needs quotes of its own, as in --with '"Ada"'"""
        raise typer.BadParameter(problem, param_hint="--with") from None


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
    roles = dict.fromkeys(system.program.network.processes if system.program else ())
    roles |= dict.fromkeys(role for file in system.rule_files for rule in file.rules for role in rule.new_roles)
    for role in options.inputs:
        if role not in roles:
            yield (
                f"--input names {role}, but the roles are {listing(roles) or 'none'}; "
                f"the answer is kept in case a later rule brings a new role {role}"
            )


@contextmanager
def _claimed_stdout() -> Iterator[TextIO]:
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
def _stopping_on_signals() -> Iterator[None]:
    """SIGTERM and a closed terminal unwind as Ctrl-C does. Once one has come, no other may cut the clean-up short."""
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
        _stopped(signal.Signals(received[0] if received else signal.SIGINT))
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)


def _stopped(cause: signal.Signals) -> NoReturn:
    with suppress(OSError):
        print(f"The run was interrupted by {'Ctrl-C' if cause is signal.SIGINT else cause.name}.", file=sys.stderr)
    raise typer.Exit(128 + cause)
