"""`aiocj diagram`."""

from __future__ import annotations

import re
import sys
from pathlib import Path
from typing import Annotated

import typer

from aiocj_py.cli.common import compile_or_exit, is_source
from aiocj_py.diagram.mermaid import LARGEST_TEXT, to_mermaid
from aiocj_py.diagram.model import Diagram
from aiocj_py.diagram.programs import diagram_of_module
from aiocj_py.diagram.svg import to_svg
from aiocj_py.diagram.traces import diagram_of_trace
from aiocj_py.errors import AiocjError
from aiocj_py.hosting.trace import read_trace

_OTHER_PICTURES = (".png", ".jpg", ".jpeg", ".gif", ".webp", ".pdf")


def command(
    file: Annotated[
        Path,
        typer.Argument(metavar="FILE", readable=False, help="A program, rules, or a trace from `aiocj run --trace`."),
    ],
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="Write here: SVG if it ends in .svg, otherwise Mermaid."),
    ] = None,
) -> None:
    """Draw a program, or a trace, as a sequence diagram. Without -o, print it as Mermaid."""
    output = None if output == Path("-") else output
    suffix = output.suffix.lower() if output else ""
    if suffix in _OTHER_PICTURES:
        raise typer.BadParameter("a diagram is SVG, in a file that ends in .svg, or else Mermaid", param_hint="-o")
    if output and is_source(output, [file]):
        raise typer.BadParameter(f"the diagram would overwrite {output}", param_hint="-o")
    diagram = _read(file)
    if not diagram.roles:
        raise AiocjError(f"there is nothing to draw: no role does anything in {file}")
    text = to_svg(diagram) if suffix == ".svg" else to_mermaid(diagram)
    if suffix != ".svg" and len(text) > LARGEST_TEXT:
        print(f"warning: by default Mermaid refuses over {LARGEST_TEXT:,} characters; try -o FILE.svg", file=sys.stderr)
    if output:
        _write(output, text)
    else:
        sys.stdout.write(text)


def _write(output: Path, text: str) -> None:
    try:
        if not output.parent.exists():
            output.parent.mkdir(parents=True, exist_ok=True)
        output.write_text(text, encoding="utf-8", newline="\n")
    except OSError as error:
        raise AiocjError(f"cannot write the diagram to {output}: {error.strerror}") from None


def _read(file: Path) -> Diagram:
    if _is_trace(file):
        return diagram_of_trace(read_trace(file))
    return diagram_of_module(compile_or_exit([file], require_connected=False).modules[0])


def _is_trace(file: Path) -> bool:
    """A trace may have any name, and no source starts with a brace."""
    if file.suffix.lower() == ".jsonl":
        return True
    if not file.is_file():
        return False
    with file.open("rb") as content:
        return re.match(rb'(\xef\xbb\xbf)?\s*\{\s*"', content.read(4096)) is not None
