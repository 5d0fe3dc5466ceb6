"""Printing what the compiler found."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from pathlib import Path

from aiocj_py.compiler import Compilation
from aiocj_py.diagnostics import Diagnostic
from aiocj_py.diagnostics.wording import count, listing
from aiocj_py.ir.choreography import Interaction, walk


def check_files(files: Sequence[str | Path], *, repair: bool) -> int:
    """Print the diagnostics and a summary, and return the exit status."""
    compilation = Compilation.of_files(map(Path, files), repair=repair)
    print_diagnostics(compilation.diagnostics)
    if compilation.ok or len(compilation.diagnostics) > 1:
        print(_summary(compilation), file=sys.stderr)
    return 0 if compilation.ok else 1


def print_diagnostics(diagnostics: Sequence[Diagnostic]) -> None:
    for diagnostic in diagnostics:
        text = str(diagnostic)
        print(text, end="\n\n" if "\n" in text else "\n", file=sys.stderr)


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
