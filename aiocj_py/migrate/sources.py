"""One old source: checked, and with the interactions that connect it written in."""

from __future__ import annotations

import re
from dataclasses import dataclass
from pathlib import Path

from aiocj_py.analysis.repair import Addition, plan_repair
from aiocj_py.analysis.repair_edits import repair_text
from aiocj_py.compiler import Compilation
from aiocj_py.diagnostics import CompileError, Diagnostic
from aiocj_py.ir.choreography import Module
from aiocj_py.ir.source import Source
from aiocj_py.syntax.reading import decode, display_name, read_file


@dataclass(frozen=True)
class Migrated:
    """`old` is the module as the user wrote it, and `content` the new file, saved as the old one was."""

    path: Path
    old: Module
    additions: tuple[Addition, ...]
    new: Source
    content: bytes


@dataclass(frozen=True)
class Broken:
    """A source with real errors. If it `is_program`, the rules beside it are not for some other program."""

    path: Path
    errors: tuple[Diagnostic, ...]
    is_program: bool


def migrate_source(root: Path, path: Path) -> Migrated | Broken:
    text = ""
    try:
        saved = read_file(root / path)
        text = saved.source.text
        old = _checked(Compilation([saved.source], repair=True))
        additions = tuple(addition for unit in old.units for addition in plan_repair(unit.body))
        content = saved.encode(repair_text(old)) if additions else (root / path).read_bytes()
        new = decode(display_name(path), content).source
        if additions:
            _checked(Compilation([new]))  # the added text may take a file past a limit
    except CompileError as error:
        return Broken(path, error.diagnostics, re.search(r"\b(aioc|preamble)\s*\{", text) is not None)
    return Migrated(path, old, additions, new, content)


def _checked(compilation: Compilation) -> Module:
    if not compilation.ok:
        raise CompileError(found for found in compilation.diagnostics if found.is_error)
    return compilation.written_modules[0]
