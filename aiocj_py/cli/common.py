"""What the commands that read sources share."""

from __future__ import annotations

from collections.abc import Sequence
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from aiocj_py.cli.report import print_diagnostics
from aiocj_py.compiler import Compilation

# `readable=False` leaves a file that cannot be read to the compiler: that is status 1, not wrong usage.
Files = Annotated[
    list[Path],
    typer.Argument(metavar="FILE", readable=False, show_default=False, help="A program, rule files, or both."),
]
File = Annotated[Path, typer.Argument(metavar="FILE", readable=False, show_default=False, help="A source file.")]
Repair = Annotated[bool, typer.Option("--repair", help="Add the empty interactions that connect each sequence.")]


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"


Output = Annotated[Format, typer.Option("--format", help="Text for people, or JSON for tools.")]


def compile_or_exit(files: Sequence[Path], *, repair: bool = False, require_connected: bool = True) -> Compilation:
    """Print every error and warning, and exit with 1 if there is an error."""
    compilation = Compilation.of_files(files, repair=repair, require_connected=require_connected)
    print_diagnostics(compilation.diagnostics)
    if not compilation.ok:
        raise typer.Exit(1)
    return compilation


def is_source(output: Path, inputs: Sequence[Path]) -> bool:
    """Whether writing there would cost a source: `--trace rules.ioc` is a command line whose trace was forgotten."""
    return output.exists() and (
        output.suffix.lower() in (".ioc", ".ol", ".py")
        or any(other.exists() and output.samefile(other) for other in inputs)
    )
