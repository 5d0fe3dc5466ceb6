"""`aiocj migrate`."""

from __future__ import annotations

import os
import sys
from pathlib import Path
from typing import Annotated

import typer

from aiocj_py.migrate.migration import migrate
from aiocj_py.migrate.report import FILE


def command(
    project: Annotated[
        Path, typer.Argument(metavar="DIR", readable=False, show_default=False, help="It is only read.")
    ],
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="OUT", readable=False, help="By default DIR-migrated, beside DIR."),
    ] = None,
) -> None:
    """Move a project of the original AIOCJ: repair its sources, carry its services and environment over, and build."""
    output = output or Path(os.path.relpath(f"{os.path.realpath(project)}-migrated"))
    report = migrate(project, output)
    for error in report.errors:
        print(error, end="\n\n", file=sys.stderr)
    print(report)
    print(f"This report is also in {output / FILE}.")
    raise typer.Exit(1 if report.errors else 0)
