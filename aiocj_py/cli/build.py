"""`aiocj build`."""

from __future__ import annotations

import shlex
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from aiocj_py.cli.common import Files, Repair, compile_or_exit
from aiocj_py.deployment.building import build
from aiocj_py.toolchain.driver import postgres_driver


def command(
    files: Files,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="DIR", readable=False, help="Where to write it.")
    ] = Path("build"),
    repair: Repair = False,
    roles: Annotated[
        list[str] | None, typer.Option("--role", metavar="ROLE", help="Write only this role. Repeatable.")
    ] = None,
    driver: Annotated[
        bool, typer.Option("--postgres-driver", help="Add the driver that state in PostgreSQL needs.")
    ] = False,
) -> None:
    """Write the Jolie deployment: a service for each role, and the middleware. It needs no Java."""
    system = compile_or_exit(files, repair=repair).system
    note = partial(typer.echo, err=True)
    built = build(system, output, roles or (), note, driver=postgres_driver(note) if driver else None)
    print(f"Built in {output}. Start these, in any order:")
    for service in built.services:
        print(f"  (cd {shlex.quote(str(output / service.folder))} && jolie {shlex.quote(service.file)})")
    print(f"Or start them in containers:\n  (cd {shlex.quote(str(output))} && docker compose up)")
