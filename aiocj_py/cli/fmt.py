"""`aiocj fmt`."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Annotated

import typer

from aiocj_py.analysis.repair_edits import repair_text
from aiocj_py.cli.common import Files
from aiocj_py.cli.report import print_diagnostics
from aiocj_py.cli.rewriting import rewrite
from aiocj_py.diagnostics import CompileError
from aiocj_py.ir.source import Source
from aiocj_py.syntax.formatter import format_source
from aiocj_py.syntax.parser import parse
from aiocj_py.syntax.reading import decode, display_name, read_file


def command(
    files: Files,
    check: Annotated[bool, typer.Option("--check", help="Change nothing; exit with 1 if a file would change.")] = False,
    repair: Annotated[
        bool, typer.Option("--repair", help="Write the interactions that connect each sequence into the source.")
    ] = False,
) -> None:
    """Format sources in place. A file that does not parse is left alone, and the status is then 1."""
    fine = True
    for path in files:
        try:
            fine &= _format_file(path, check=check, repair=repair)
        except CompileError as error:
            print_diagnostics(error.diagnostics)
            fine = False
        except OSError as error:
            print(f"{display_name(path)}: error: the file cannot be written: {error.strerror}", file=sys.stderr)
            fine = False
    raise typer.Exit(0 if fine else 1)


def _format_file(path: Path, *, check: bool, repair: bool) -> bool:
    saved = read_file(path)
    name = saved.source.name
    text = format_source(saved.source)
    if repair and (module := parse(Source(name, text))[0]):
        text = format_source(Source(name, repair_text(module)))
    if text == saved.source.text:
        return True
    data = saved.encode(text)
    decode(name, data)  # indentation must not take a file past the limit on size
    if not check:
        rewrite(path, data)
    print(f"{'Would reformat' if check else 'Reformatted'} {name}", file=sys.stderr)
    return not check
