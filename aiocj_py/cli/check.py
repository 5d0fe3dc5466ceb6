"""`aiocj check`."""

from __future__ import annotations

import sys
from enum import StrEnum
from typing import Annotated

import typer

from aiocj_py.cli.common import Files, Repair, print_diagnostics
from aiocj_py.compiler import Compilation
from aiocj_py.diagnostics.json_report import json_report
from aiocj_py.diagnostics.wording import count, listing
from aiocj_py.ir.choreography import Interaction, walk


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"


def command(
    files: Files,
    repair: Repair = False,
    output: Annotated[Format, typer.Option("--format", help="Text for people, or JSON for tools.")] = Format.TEXT,
) -> None:
    """Report every error and warning in programs and rules. The status is 1 if there is an error."""
    compilation = Compilation.of_files(files, repair=repair)
    if output is Format.JSON:
        import json

        print(json.dumps(json_report(compilation.diagnostics), indent=2, ensure_ascii=False))
    else:
        print_diagnostics(compilation.diagnostics)
        if compilation.ok or len(compilation.diagnostics) > 1:
            print(_summary(compilation), file=sys.stderr)
    raise typer.Exit(0 if compilation.ok else 1)


def _summary(compilation: Compilation) -> str:
    errors = sum(diagnostic.is_error for diagnostic in compilation.diagnostics)
    warnings = len(compilation.diagnostics) - errors
    found = listing(count(number, noun) for number, noun in ((errors, "error"), (warnings, "warning")) if number)
    summary = f"Found {found or 'no problems'}."
    if compilation.ok and compilation.repair:
        steps = (step for module in compilation.modules for unit in module.units for step in walk(unit.body))
        if added := sum(isinstance(step, Interaction) and step.added for step in steps):
            summary += f" Repair adds {count(added, 'interaction')}."
    return summary
