"""`aiocj build`."""

from __future__ import annotations

import shlex
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from aiocj_py.cli.common import Files, Repair, compile_or_exit
from aiocj_py.deployment.building import build


def command(
    files: Files,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="DIR", readable=False, help="Where to write it.")
    ] = Path("build"),
    repair: Repair = False,
    roles: Annotated[
        list[str] | None, typer.Option("--role", metavar="ROLE", help="Write only this role. Repeatable.")
    ] = None,
) -> None:
    """Write the Jolie deployment: a service for each role, and the middleware. It needs no Java."""
    system = compile_or_exit(files, repair=repair).system
    built = build(system, output, roles or (), partial(typer.echo, err=True))
    print(f"Built in {output}. Start these, in any order:")
    for service in built.services:
        print(f"  (cd {shlex.quote(str(output / service.folder))} && jolie {shlex.quote(service.file)})")
    print(f"Or start them in containers:\n  (cd {shlex.quote(str(output))} && docker compose up)")
