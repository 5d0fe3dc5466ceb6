"""What the text of a user's own Jolie service tells: the files that it needs, and the ports that it listens on."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from aiocj_py.diagnostics import CompileError
from aiocj_py.syntax.reading import read_file

SUFFIXES = (".ol", ".iol")

_STRING_OR_COMMENT = re.compile(r'"(?:[^"\\]|\\.)*"|(//[^\n]*|/\*.*?\*/)', re.DOTALL)
# Includes, embedded services and the files of `loadEmbeddedService` are all strings that end in such a name.
_NAMED_FILE = re.compile(r'"(?:-[^"\n]* )?([^"\n]+\.(?:i?ol|js|jap))"|\binclude\s+"([^"\n]+)"|"(?:[^"\\]|\\.)*"')
_IMPORT = re.compile(r"\bfrom\s+(\.*)([\w-]+(?:\.[\w-]+)*)\s+import\b")
_LOCATION = re.compile(r'\binputPort\s+\w+\s*\{(?:[^{}]|\{[^{}]*\})*?\b[Ll]ocation\s*:\s*("[^"]*"|[\w.]+)')
_CONSTANT = re.compile(r'\b(\w+)\s*=\s*("[^"]*")')
_SOCKET = re.compile(r'"socket://[^/"]*:([0-9]{1,5})\b')


@dataclass(frozen=True)
class Reference:
    """`code[start:end]` names `target`, from the folder `base`. A target of `None` is not among the user's files."""

    start: int
    end: int
    base: Path
    target: Path | None
    is_import: bool = False


@dataclass(frozen=True)
class JolieFile:
    """`code` is the text with its comments blanked, so that offsets and lines stay true."""

    code: str
    references: tuple[Reference, ...]


def read_service(service: Path) -> dict[Path, JolieFile]:
    """The service and every Jolie file that it reaches, by absolute path. One that cannot be read has no code."""
    service = absolute(service)
    files: dict[Path, JolieFile] = {}
    pending = [service]
    seen: set[Path] = set()  # or a link to a folder above could give one file endless names
    while pending:
        if (real := (path := pending.pop()).resolve()) not in seen:
            seen.add(real)
            code = _code(path)
            files[path] = JolieFile(code, tuple(_references(code, path.parent, service.parent)))
            targets = (reference.target for reference in files[path].references)
            pending += [target for target in targets if target and target.suffix not in (".js", ".jap")]
    return files


def listening_ports(files: dict[Path, JolieFile]) -> tuple[set[int], bool]:
    """The ports of a service's input ports, and whether those are all: a location may be computed as it starts."""
    code = "\n".join(file.code for file in files.values())
    constants = dict(_CONSTANT.findall(code))
    locations = [constants.get(written, written) for written in _LOCATION.findall(code)]
    ports = {int(match[1]) for location in locations if (match := _SOCKET.match(location))}
    return ports, all(location.startswith('"') and not location.startswith('"auto:') for location in locations)


def absolute(path: Path) -> Path:
    """With `..` taken out and links left in."""
    return Path(os.path.normpath(path.absolute()))


def _code(path: Path) -> str:
    try:
        text = read_file(path).source.text
    except CompileError:
        return ""
    return _STRING_OR_COMMENT.sub(lambda match: re.sub(r"[^\n]", " ", match[0]) if match[1] else match[0], text)


def _references(code: str, folder: Path, home: Path) -> Iterator[Reference]:
    """Jolie looks beside the file that names another, and then where the service was started."""
    for match in _NAMED_FILE.finditer(code):
        if group := match.lastindex:
            found = (base for base in (folder, home) if os.path.isfile(base / match[group]))  # noqa: PTH113
            base = next(found, None)
            yield Reference(*match.span(group), base or folder, base and absolute(base / match[group]))
    for match in _IMPORT.finditer(code):
        base = folder.joinpath(*[".."] * (len(match[1]) - 1)) if match[1] else home / "packages"
        module = base.joinpath(*match[2].split("."))
        target = next((path for path in (Path(f"{module}.ol"), module / "main.ol") if path.is_file()), None)
        yield Reference(match.start(1), match.end(2), folder, target and absolute(target), is_import=True)
