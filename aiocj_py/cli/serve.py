"""`aiocj serve`."""

from __future__ import annotations

import gc
import os
import re
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from aiocj_py.backend.manifest import role_variable
from aiocj_py.cli import launching
from aiocj_py.cli.common import Repair, compile_or_exit
from aiocj_py.cli.launching import Engine
from aiocj_py.cli.running import pairs
from aiocj_py.deployment.building import read_manifest
from aiocj_py.errors import AiocjError
from aiocj_py.hosting.host import Host
from aiocj_py.hosting.options import RunOptions
from aiocj_py.server import limits


def command(
    files: Annotated[
        list[Path] | None,
        typer.Argument(metavar="FILE", readable=False, show_default=False, help="A program, and any rule files."),
    ] = None,
    engine: launching.EngineFlag = Engine.AUTO,
    deployment: Annotated[
        Path | None,
        typer.Option(metavar="DIR", readable=False, help="Serve this built deployment, which is already running."),
    ] = None,
    address: Annotated[
        str, typer.Option("--host", metavar="ADDRESS", help="Where to listen. A wider one needs AIOCJ_TOKEN.")
    ] = "127.0.0.1",
    port: Annotated[int, typer.Option(metavar="N", min=0, max=65535, help="The port; 0 takes a free one.")] = 8000,
    names: Annotated[
        list[str] | None,
        typer.Option("--allow-host", metavar="NAME", help="A further name that clients reach it by. Repeatable."),
    ] = None,
    state: launching.State = None,
    max_open: Annotated[
        int, typer.Option(metavar="N", min=1, help="Refuse to start a session while so many are open.")
    ] = limits.OPEN_SESSIONS,
    keep: Annotated[int, typer.Option(metavar="N", min=1, help="Hold so many ended sessions.")] = limits.KEPT_SESSIONS,
    timeout: Annotated[
        float | None, typer.Option(metavar="SECONDS", help="Cancel a session that is still open after this long.")
    ] = None,
    untraced: Annotated[bool, typer.Option("--no-trace", help="Record no steps, which is quicker.")] = False,
    repair: Repair = False,
    env: launching.Environment = None,
    functions: launching.Functions = None,
    services: launching.Services = None,
    seed: launching.Seed = None,
    image: launching.Image = None,
) -> None:
    """Start a program's roles once, and run a session for each HTTP request that asks for one."""
    launching.check_timeout(timeout)
    environment = dict(pairs(env, "--env", "NAME=VALUE"))
    options = RunOptions(environment, {}, functions, None, None, seed, tuple(services or ()), image, state=state)
    if deployment:
        _refuse_starting_flags(engine, options)
    elif not files:
        raise typer.BadParameter("name a program, or a running deployment with --deployment", param_hint="FILE")
    for name in names or ():
        if not re.fullmatch(r"[\w.-]+", name):
            raise typer.BadParameter(f"{name!r} is not a host name; give it with no port", param_hint="--allow-host")
    token = _take_token()
    with launching.stopping_on_signals("The server was stopped by"):
        from aiocj_py.server.listening import Endpoint
        from aiocj_py.server.program import Served
        from aiocj_py.server.service import Bounds
        from aiocj_py.server.serving import Settings, Start, serve

        endpoint = Endpoint(address, port)
        if endpoint.wide and not token:
            cause = f"other machines could reach {address}, so set AIOCJ_TOKEN to a secret that clients must send"
            raise typer.BadParameter(cause, param_hint="--host")
        compilation = compile_or_exit(files or (), repair=repair)
        system = compilation.system
        if system.program is None and not deployment:
            raise AiocjError("there is no program to serve: these files hold only rules")
        roles = [*(_built_roles(deployment) if deployment else ()), *launching.roles(system)]
        bounds, fate = Bounds(max_open, keep, timeout), _fate(deployment, state)
        settings = Settings(endpoint, [address, *(names or ())], bounds, not untraced, fate, token)
        gc.freeze()  # all this lives as long as the server, so each collection may pass over it
        with launching.claimed_stdout() as stdout, Host(options, stdout=stdout) as host:
            start: Start
            if deployment:
                from aiocj_py.engines.jolie import attach

                chosen, start = Engine.JOLIE, partial(attach, deployment, host)
            else:
                chosen = launching.choose(engine, system, options, host)
                start = partial(chosen.load().serve, system, options, host)
            serve(Served(chosen.value, tuple(roles), compilation), start, settings, host.note)


def _refuse_starting_flags(engine: Engine, options: RunOptions) -> None:
    given = {
        "--engine": engine is not Engine.AUTO,
        "--state": options.state,
        "--env": options.environment,
        "--functions": options.functions,
        "--service": options.services,
        "--seed": options.seed is not None,
        "--image": options.image,
    }
    if flag := next((flag for flag, value in given.items() if value), None):
        raise typer.BadParameter("it is for starting a system, and --deployment names a running one", param_hint=flag)


def _take_token() -> str | None:
    """No role, service or stand-in is to inherit it."""
    token = os.environ.pop("AIOCJ_TOKEN", "").strip()
    if not re.fullmatch("[!-~]*", token):
        raise AiocjError("AIOCJ_TOKEN goes in an HTTP header, so it may hold only visible ASCII characters")
    return token or None


def _built_roles(deployment: Path) -> list[str]:
    prefix = role_variable("")
    return [name.removeprefix(prefix) for name in read_manifest(deployment).addresses if name.startswith(prefix)]


def _fate(deployment: Path | None, state: str | None) -> str:
    if deployment:
        return "will go on in the deployment"
    return "will go on when this command is run again" if state else "will not go on, since there is no --state"
