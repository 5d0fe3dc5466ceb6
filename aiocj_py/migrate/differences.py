"""The places in a project that will not behave as they did under the original. docs/migrating.md has the whole list."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from pathlib import Path

from aiocj_py.backend.manifest import ENVIRONMENT, MANAGER, SUPPORTER
from aiocj_py.backend.middleware import MIDDLEWARE_ADDRESSES
from aiocj_py.diagnostics import CompileError
from aiocj_py.ir.address import Address
from aiocj_py.ir.choreography import Include, Program, Rule, Show, expressions, walk
from aiocj_py.ir.expressions import Input, subexpressions
from aiocj_py.migrate.carrying import Service
from aiocj_py.migrate.report import Note
from aiocj_py.migrate.sources import Migrated
from aiocj_py.migrate.survey import Survey
from aiocj_py.syntax.reading import read_file

_OUTPUT_LOCATION = re.compile(r'\boutputPort\s+\w+\s*\{[^}]*?\b[Ll]ocation\s*:\s*("[^"]*"|\w+)')
_OLD_ADDRESS = re.compile(r'\bLocation_(AdaptationManager|Environment)\s*=\s*"([^"]*)"')
_NEEDS_SECRET = (
    "this calls the environment, whose `get` now needs the deployment's secret: declare `get( undefined )`, "
    "and send the text of aiocj.secret as the request's `.secret`"
)
_NO_OLD_PROTOCOL = "this calls the original's middleware, whose operations are gone; use `aiocj rules` instead"
_MIDDLEWARE_CALLS = {
    r":9048\b|^Location_Environment$": _NEEDS_SECRET,
    r":90[45]9\b|^Location_AdaptationManager$": _NO_OLD_PROTOCOL,
}


def in_source(source: Migrated) -> Iterator[Note]:
    for unit in source.old.units:
        for line, text in (*_dialogs(unit), *_locations(unit), *_includes(unit.includes)):
            yield Note(source.path, line, text)


def in_service(service: Service, root: Path) -> Iterator[Note]:
    code = "\n".join(file.code for file in service.files.values())
    constants = dict(re.findall(r'\b(\w+)\s*=\s*("[^"]*")', code))
    for path, file in service.files.items():
        for port in _OUTPUT_LOCATION.finditer(file.code):
            for pattern, text in _MIDDLEWARE_CALLS.items():
                if re.search(pattern, port[1]) or re.search(pattern, constants.get(port[1], "")):
                    yield Note(Path(os.path.relpath(path, root)), file.code.count("\n", 0, port.start(1)) + 1, text)


def in_generated(found: Survey) -> Iterator[Note]:
    """Editing a generated locations.iol was the original's way to move its middleware."""
    for path in (folder / "config" / "locations.iol" for folder in found.generated):
        try:
            source = read_file(found.root / path).source
        except CompileError:
            continue
        for match in _OLD_ADDRESS.finditer(source.text):
            variable = ENVIRONMENT if match[1] == "Environment" else MANAGER
            if (address := match[2].rstrip("/")) != str(MIDDLEWARE_ADDRESSES[variable]):
                setting = f"{variable}={address.removeprefix('socket://')}"
                text = f"this address was edited; to keep it, start every service with {setting}"
                yield Note(path, source.line_of(match.start()), text)


def _dialogs(unit: Program | Rule) -> Iterator[tuple[int, str]]:
    for step in walk(unit.body):
        if isinstance(step, Show):
            yield step.span.line, "`show` prints a line and goes on, where it opened a dialog and waited"
        for part in (part for expression in expressions(step) for part in subexpressions(expression)):
            if isinstance(part, Input):
                yield part.span.line, "`getInput` reads a line of standard input, where it opened a dialog"


def _locations(unit: Program | Rule) -> Iterator[tuple[int, str]]:
    for location in unit.locations:
        address = Address.parse(location.address)
        if isinstance(unit, Rule):
            setting = f"{SUPPORTER}={address.host}:{address.port}"
            yield location.span.line, f"for {location.role}, start role_supporter there with {setting} and aiocj.secret"
        elif not address.is_local:
            yield location.span.line, f"{location.role} needs a copy of aiocj.secret on {address.host}"


def _includes(includes: tuple[Include, ...]) -> Iterator[tuple[int, str]]:
    for include in includes:
        if Address.of_service(include.address, include.protocol).port == MIDDLEWARE_ADDRESSES[ENVIRONMENT].port:
            yield include.span.line, "the environment refuses an included function's call, which carries no secret"
        if include.protocol in ("http", "https"):
            yield include.span.line, "an answer with an HTTP error status is a fault, where it passed for a result"
        elif include.protocol in ("xmlrpc", "xmlrpcs"):
            yield include.span.line, "arguments and the result travel as `param`; the original's `p` never arrived"
            yield include.span.line, "one role's calls to a Jolie service over xmlrpc take turns, even in parallel"
