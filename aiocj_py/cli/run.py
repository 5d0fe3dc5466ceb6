"""`aiocj run`."""

from __future__ import annotations

import gc
import json
from pathlib import Path
from typing import Annotated

import typer

from aiocj_py.cli import launching
from aiocj_py.cli.common import Files, Repair, compile_or_exit, is_source
from aiocj_py.cli.launching import Engine
from aiocj_py.cli.running import pairs
from aiocj_py.errors import AiocjError
from aiocj_py.hosting.host import Host
from aiocj_py.hosting.options import RunOptions
from aiocj_py.ir.data import Data
from aiocj_py.semantics.structures import too_deep
from aiocj_py.semantics.values import Fault, from_data, to_data


def command(
    files: Files,
    engine: launching.EngineFlag = Engine.AUTO,
    repair: Repair = False,
    env: launching.Environment = None,
    inputs: Annotated[
        list[str] | None,
        typer.Option("--input", metavar="ROLE=TEXT", help="Answer the role's next getInput. Repeatable."),
    ] = None,
    given: Annotated[
        str | None, typer.Option("--with", metavar="JSON", help="The session's input, for a program that names one.")
    ] = None,
    state: launching.State = None,
    functions: launching.Functions = None,
    services: launching.Services = None,
    trace: Annotated[Path | None, launching.file_flag("--trace", "FILE", "Write what happens, as JSON Lines.")] = None,
    timeout: Annotated[
        float | None, typer.Option(metavar="SECONDS", help="Stop after this long, and say where each role was.")
    ] = None,
    seed: launching.Seed = None,
    image: launching.Image = None,
) -> None:
    """Build a program, run it to its end, and clean up. Standard output is the lines of `show`, and the result."""
    launching.check_timeout(timeout)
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
    with launching.stopping_on_signals("The run was interrupted by"):
        system = compile_or_exit(files, repair=repair).system
        if system.program is None:
            raise AiocjError("there is no program to run: these files hold only rules")
        gc.freeze()  # spares the exit a search of all this for garbage; the stand-ins' objects come later
        with launching.claimed_stdout() as stdout, Host(options, stdout=stdout) as host:
            chosen = launching.choose(engine, system, options, host)
            result = chosen.load().run(system, options, host)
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
