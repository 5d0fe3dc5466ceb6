"""The report's account of the sources, the services, and how to start them."""

from __future__ import annotations

import shlex
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from aiocj_py.backend.manifest import Manifest
from aiocj_py.compiler import Compilation
from aiocj_py.diagnostics import Code
from aiocj_py.diagnostics.wording import listing
from aiocj_py.ir.address import Address
from aiocj_py.ir.choreography_printer import print_head
from aiocj_py.migrate import differences
from aiocj_py.migrate.carrying import Service
from aiocj_py.migrate.grouping import Group
from aiocj_py.migrate.report import Note, Report
from aiocj_py.migrate.sources import Migrated

_UNBRACED = "`a ; b | c` means `a ; { b | c }`, as in AIOCJ 1.3; earlier releases read `{ a ; b } | c`. Add braces"
_REPAIRED = "these steps now happen in the order written; they were not connected, so one could overtake another"


def describe_source(source: Migrated, report: Report) -> None:
    for addition in sorted(source.additions, key=lambda addition: addition.anchor.span.start):
        line, where = addition.anchor.span.line, "after" if addition.after else "before"
        text = f"added `{print_head(addition.interaction)}` {where} this step, to make the sequence connected"
        report.changed.append(Note(source.path, line, text))
        report.differences.append(Note(source.path, line, _REPAIRED))
    if not source.additions:
        report.carried.append(Note(source.path, None, "unchanged"))
    for location in (location for unit in source.old.units for location in unit.locations):
        report.carried.append(Note(source.path, location.span.line, f"{location.role} stays at {location.address}"))
    report.differences += differences.in_source(source)


def describe_group(group: Group, output: Path, report: Report) -> None:
    first, names = group.sources[0].path, [str(file.path) for file in group.rule_files]
    if group.program:
        text = f"built in {output / group.folder}, with {', '.join(names) or 'no rule file'}"
        report.built.append(Note(first, None, text))
    else:
        text = f"built in {output / group.folder} with no program, as it belongs to none that was migrated"
        report.built += [Note(file.path, None, text) for file in group.rule_files]
        text = "its server can join a running deployment once it has that one's aiocj.secret; or use `aiocj rules add`"
        report.attention += [Note(file.path, None, text) for file in group.rule_files]
    if group.program and len(names) > 1:
        text = f"its rule files are all in force at once, and are tried in this order: {', '.join(names)}"
        report.differences.append(Note(first, None, text))

    paths = {source.old.source.name: source.path for source in group.sources}
    for found in Compilation([source.old.source for source in group.sources], require_connected=False).diagnostics:
        path, line = paths[found.span.source.name], found.span.line
        if found.code is Code.UNBRACED_PARALLEL:
            report.differences.append(Note(path, line, _UNBRACED))
        elif found.code is Code.UNSET_VARIABLE:
            report.attention.append(Note(path, line, "a variable is read but never set; `aiocj check` names it"))
        else:
            report.attention.append(Note(path, line, f"{found.message} [{found.code}]"))


def describe_services(services: Sequence[Service], root: Path, output: Path, report: Report) -> None:
    for service in services:
        ports = f", on port {listing(map(str, sorted(service.ports)))}" if service.ports else ""
        report.carried.append(Note(service.path, None, f"your own Jolie service{ports}"))
        report.differences += differences.in_service(service, root)
    commands = [_start(output / service.path.parent, service.path.name) for service in services]
    report.starting.append(("To start your own services, before the roles that call them", commands))


def describe_start(
    group: Group,
    manifest: Manifest,
    variables: Mapping[str, str],
    services: Sequence[Service],
    output: Path,
    report: Report,
) -> None:
    name = group.sources[0].path
    if group.program:
        words = ["aiocj", "run", *(_argument(output / source.path) for source in group.sources)]
        words += [word for pair in variables.items() for word in ("--env", "=".join(pair))]
        words += [word for path in _services_of(group, services) for word in ("--service", _argument(output / path))]
        report.starting.append((f"To run {name}", [shlex.join(words)]))
    commands = [_start(output / group.folder / service.folder, service.file) for service in manifest.services]
    report.starting.append((f"To start {name} with Jolie alone, in any order, each in a terminal", commands))


def _services_of(group: Group, services: Sequence[Service]) -> Iterable[Path]:
    """Those that the original launched with this program, and those that answer its includes, one for each port."""
    includes = (include for source in group.sources for unit in source.old.units for include in unit.includes)
    called = {
        address.port
        for include in includes
        if (address := Address.of_service(include.address, include.protocol)).is_local
    }
    home = group.sources[0].path.parent

    def is_listed(service: Service) -> bool:
        return service.listed_in is not None and home.is_relative_to(service.listed_in)

    taken: set[int] = set()
    for service in sorted(services, key=lambda each: (not is_listed(each), not each.path.is_relative_to(home))):
        if (is_listed(service) or service.ports & called) and not service.ports & taken:
            taken |= service.ports
            yield service.path


def _start(folder: Path, file: str) -> str:
    return f"(cd {shlex.quote(_argument(folder))} && jolie {shlex.quote(_argument(Path(file)))})"


def _argument(path: Path) -> str:
    return f"./{path}" if str(path).startswith("-") else str(path)
