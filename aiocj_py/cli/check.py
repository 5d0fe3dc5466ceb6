"""`aiocj check`."""

from __future__ import annotations

import json

import typer

from aiocj_py.cli.common import Files, Format, Output, Repair
from aiocj_py.cli.report import check_files
from aiocj_py.compiler import Compilation
from aiocj_py.diagnostics.json_report import json_report


def command(files: Files, repair: Repair = False, output: Output = Format.TEXT) -> None:
    """Report every error and warning in programs and rules. The status is 1 if there is an error."""
    if output is Format.TEXT:
        raise typer.Exit(check_files(files, repair=repair))
    compilation = Compilation.of_files(files, repair=repair)
    print(json.dumps(json_report(compilation.diagnostics), indent=2, ensure_ascii=False))
    raise typer.Exit(0 if compilation.ok else 1)
