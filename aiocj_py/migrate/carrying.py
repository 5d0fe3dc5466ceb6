"""The user's own files, Jolie services above all, and all that those need."""

from __future__ import annotations

import os
import re
import shlex
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path

from aiocj_py.diagnostics import CompileError, Edit, apply_edits
from aiocj_py.ir.source import Span
from aiocj_py.migrate.report import Note, Report
from aiocj_py.migrate.survey import Survey
from aiocj_py.syntax.reading import read_file
from aiocj_py.toolchain.jolie_sources import SUFFIXES, JolieFile, Reference, absolute, listening_ports, read_service

_OUTSIDE = "included"
_LIST = re.compile(r"""^[ \t]*services\+?=\(((?:"[^"]*"|'[^']*'|#.*|[^)"'#])*)\)""", re.MULTILINE)
_TOKEN = re.compile(r'"(?:[^"\\]|\\.)*"|[0-9.]*[0-9]|\w+|[{}.]')
_OTHER_DECLARATIONS = {"main", "init", "define", "service", "interface", "inputPort", "outputPort", "constants",
                       "embedded", "cset", "courier"}  # fmt: skip


@dataclass(frozen=True)
class Service:
    """`listed_in` is the folder of the service_launcher.sh that names it, if one does. `files` has absolute keys."""

    path: Path
    listed_in: Path | None
    ports: frozenset[int]
    files: dict[Path, JolieFile]


@dataclass
class Cargo:
    """`files` has, by its place in the new project, the file to copy there or the bytes to write."""

    files: dict[Path, Path | bytes] = field(default_factory=dict)
    services: list[Service] = field(default_factory=list)


def carry(found: Survey, report: Report) -> Cargo:
    root = absolute(found.root)
    listed = {path: launcher.parent for launcher in found.launchers for path in _listed(root, launcher, report)}
    scripts = [*listed, *(root / path for path in found.others if path.suffix.lower() == ".ol")]
    reached = {script: read_service(script) for script in scripts}
    jolie = {path: file for files in reached.values() for path, file in files.items()}
    needed = {reference.target for file in jolie.values() for reference in file.references if reference.target}
    places = _places(root, [*(root / path for path in found.others), *scripts, *sorted(needed)], found)

    cargo = Cargo()
    for path, place in places.items():
        if not os.access(path, os.R_OK):
            report.attention.append(Note(place, None, "it cannot be read, and so was not copied"))
            continue
        cargo.files[place] = (_updated(path, jolie[path], places, report) if path in jolie else None) or path
        if not path.is_relative_to(root):
            report.changed.append(Note(place, None, f"copied from {os.path.relpath(path, root)}: a service needs it"))
    for script, files in reached.items():
        runs = any(re.search(r"\bmain\s*\{", file.code) for file in files.values())
        if script in listed or (runs and script not in needed):
            ports = frozenset(listening_ports(files)[0])
            cargo.services.append(Service(places[script], listed.get(script), ports, files))
    return cargo


def _listed(root: Path, launcher: Path, report: Report) -> Iterator[Path]:
    """The script is only read, never run."""
    try:
        source = read_file(root / launcher).source
        lists = [(match, shlex.split(match[1], comments=True)) for match in _LIST.finditer(source.text)]
    except (CompileError, ValueError):
        report.attention.append(Note(launcher, None, "its list of services cannot be read"))
        return
    folder = root / launcher.parent
    for match, entries in lists:
        for entry in entries:
            name = re.sub(r"^\$\{?dir\}?/", "", entry).rstrip(",")
            # An entry is the rest of a `jolie` command line, so options may stand around the file.
            named = (folder / word for word in (name, *name.split()))
            if script := next(filter(os.path.isfile, named), None):
                yield absolute(script)
            if script != folder / name:
                problem = "has options: give them to `jolie` as you start it" if script else "does not exist"
                report.attention.append(Note(launcher, source.line_of(match.start()), f"the service {entry} {problem}"))


def _places(root: Path, paths: list[Path], found: Survey) -> dict[Path, Path]:
    """What is in the project keeps its place. What is outside it goes in one new folder, in the same arrangement."""
    tops = {path.parts[0] for path in (*found.sources, *found.others)}
    folder = next(name for n in count(1) if (name := _OUTSIDE if n == 1 else f"{_OUTSIDE}_{n}") not in tops)
    outside = [path.parent for path in paths if not path.is_relative_to(root)]
    common = Path(os.path.commonpath([root, *outside]))
    return {
        path: path.relative_to(root) if path.is_relative_to(root) else folder / path.relative_to(common)
        for path in paths
    }


def _updated(path: Path, file: JolieFile, places: dict[Path, Path], report: Report) -> bytes | None:
    """The file as today's Jolie needs it in its new place, or `None` if it will do as it is."""
    if not file.code or path.suffix.lower() not in SUFFIXES:
        return None
    saved, place = read_file(path), places[path]
    source, edits = saved.source, []
    for reference in file.references:
        span = Span(source, reference.start, reference.end)
        if reference.target is None:
            if span.text.startswith(".") and len(span.text) > len(".ol"):
                report.attention.append(Note(place, span.line, f"{span.text} does not exist"))
        elif name := _new_name(reference, span.text, path, places):
            edits.append(Edit(span, name))
            report.changed.append(Note(place, span.line, f"{span.text} is now {name}, where that file was copied"))
    for span in (Span(source, offset, offset) for offset in _crowded_fields(file.code)):
        edits.append(Edit(span, "\n\t"))
        report.changed.append(Note(place, span.line, "broke the line before a type's `.field`, as Jolie now demands"))
    recoded = saved.encoding != "utf-8" or bool(saved.mark)
    if recoded:
        report.changed.append(Note(place, None, "saved as plain UTF-8, which is what Jolie now reads"))
    return apply_edits(source, edits).replace("\n", saved.line_end).encode() if edits or recoded else None


def _new_name(reference: Reference, written: str, path: Path, places: dict[Path, Path]) -> str | None:
    """How to name the target from the file's new place, if the old name no longer leads to it."""
    assert reference.target
    target, folder = places[reference.target], places[path].parent
    way = Path(os.path.relpath(target, folder))
    if reference.is_import or reference.base != path.parent:
        still_leads = str(way) == os.path.relpath(reference.target, path.parent)
    else:
        still_leads = Path(os.path.normpath(folder / written)) == target
    if still_leads:
        return None
    if not reference.is_import:
        return way.as_posix()
    return "." * (1 + way.parts.count("..")) + ".".join(part for part in way.with_suffix("").parts if part != "..")


def _crowded_fields(code: str) -> Iterator[int]:
    """Each `.field` of a type that does not begin its line, which older Jolie allowed."""
    in_type, depth = False, 0
    for token in _TOKEN.finditer(code):
        if token[0] in ("{", "}"):
            depth += 1 if token[0] == "{" else -1
        elif token[0] == "." and in_type and depth:
            if code[code.rfind("\n", 0, token.start()) + 1 : token.start()].strip():
                yield token.start()
        elif not depth and (token[0] == "type" or token[0] in _OTHER_DECLARATIONS):
            in_type = token[0] == "type"
