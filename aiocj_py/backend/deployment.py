"""A whole system as the files of a deployment, in the original AIOCJ's layout and with its default ports."""

from __future__ import annotations

import json
import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import count
from pathlib import PurePath

from aiocj_py.backend.books import Book, compile_book, digest
from aiocj_py.backend.launch import Start, in_runtime, launch_values, middleware_files
from aiocj_py.backend.manifest import ENVIRONMENT, MANAGER, SERVER, SUPPORTER, Manifest, Service, role_variable
from aiocj_py.backend.services import ServiceWriter
from aiocj_py.backend.style import PROTOCOL, Style
from aiocj_py.backend.templates import runtime
from aiocj_py.errors import AiocjError
from aiocj_py.ir.address import Address
from aiocj_py.ir.process_printer import print_process
from aiocj_py.ir.system import ProjectedProgram, System

FIRST_ROLE_PORT = 10500
FIRST_SERVER_PORT = 9101

_MIDDLEWARE = (
    Service("manager", "adaptation manager", "adaptation_manager", "main_adaptationManager.ol",
            Address("localhost", 9049), MANAGER),
    Service("environment", "environment", "environment", "environment.ol", Address("localhost", 9048), ENVIRONMENT),
    Service("supporter", "role supporter", "role_supporter", "RoleSupporter.ol", Address("localhost", 9059), SUPPORTER),
)  # fmt: skip
MIDDLEWARE_ADDRESSES = {service.variable: service.address for service in _MIDDLEWARE}


@dataclass(frozen=True)
class Deployment:
    """`files` has each service's files, by their paths in the deployment. `starts` says how to start the middleware."""

    manifest: Manifest
    files: Mapping[str, str]
    starts: Mapping[Service, Start]

    def middleware_together(self, file: str, addresses: Mapping[Service, Address]) -> dict[str, str]:
        """Files for the top of the deployment that start all its middleware in one process, at these addresses."""
        starts, known = [], {}
        for position, (service, start) in enumerate(self.starts.items()):
            if service.kind == "server":
                start = replace(start, listens=f"{SERVER}_{position}", options={"folder": service.folder})
            starts.append(start)
            known[start.listens] = addresses[service]
        return middleware_files(file, "middleware", known, starts)


def deploy(system: System, style: Style, roles: Collection[str] = ()) -> Deployment:
    """Given `roles`, only those roles' services: no other role, and no middleware."""
    _check_roles(system, roles)
    files: dict[str, str] = {}
    services: list[Service] = []
    addresses: dict[str, Address] = {}
    has_scopes = False
    if program := system.program:
        writer = ServiceWriter(program.network.processes, program.program.includes, style)
        has_scopes = writer.has_scopes
        everyone = _role_services(program)
        services += [service for service in everyone if not roles or service.name in roles]
        addresses = {service.variable: service.address for service in everyone}
        addresses |= {name: MIDDLEWARE_ADDRESSES[name] for name in (MANAGER, SUPPORTER) if has_scopes}
        files |= _role_files(program, writer, services, addresses, style)

    starts: dict[Service, Start] = {}
    if not roles and (has_scopes or not program):
        books = [compile_book(rule_file, style) for rule_file in system.rule_files]
        addresses |= MIDDLEWARE_ADDRESSES if program else {MANAGER: MIDDLEWARE_ADDRESSES[MANAGER]}
        starts |= _middleware_starts(books) if program else {}
        for service, book in _server_services(books, addresses):
            starts[service] = Start(in_runtime("server.ol"), "Server", SERVER, {"folder": "."}, roams=True)
            files |= _within(service.folder, _book_files(book))
    for service, start in starts.items():
        known = {SERVER: service.address} if service.kind == "server" else {}
        known |= {name: address for name, address in addresses.items() if name in MIDDLEWARE_ADDRESSES}
        files |= _within(service.folder, middleware_files(service.file, service.title, known, [start]))
    manifest = Manifest(program_digest(program) if program else None, (*services, *starts), addresses)
    return Deployment(manifest, files, starts)


def program_digest(program: ProjectedProgram) -> str:
    """The same for two builds just if their roles can run together: layout, comments and addresses play no part."""
    processes = {role: print_process(process) for role, process in program.network.processes.items()}
    return digest([program.starter, processes])


def party_options(program: ProjectedProgram) -> dict[str, object]:
    """What each role is told of the whole, beside its own `name`."""
    roles = dict.fromkeys(program.network.processes, True)
    return {"starter": program.starter, "program": program_digest(program), "protocol": PROTOCOL, "role": roles}


def _check_roles(system: System, roles: Collection[str]) -> None:
    if roles and not system.program:
        raise AiocjError("--role needs a program, and these files hold only rules")
    known = system.program.network.processes if system.program else {}
    for role in roles:
        if role not in known:
            raise AiocjError(f"the program has no role {role}; its roles are {', '.join(known)}")


def _role_services(program: ProjectedProgram) -> list[Service]:
    declared = {location.role: Address.parse(location.address) for location in program.program.locations}
    reserved = {address.port for address in declared.values()}
    reserved |= {Address.parse(include.address).port for include in program.program.includes}
    ports = (port for port in count(FIRST_ROLE_PORT) if port not in reserved)
    services = []
    for role in program.network.processes:
        address = replace(declared[role], path="") if role in declared else Address("localhost", next(ports))
        services.append(Service("role", role, f"epp_aioc/{role}", f"{role}.ol", address, role_variable(role)))
    return services


def _role_files(
    program: ProjectedProgram,
    writer: ServiceWriter,
    services: list[Service],
    addresses: Mapping[str, Address],
    style: Style,
) -> dict[str, str]:
    files = {}
    folders = {service.name: service.folder for service in services}
    for (unit, role), text in writer.scope_parts().items():
        if role in folders:
            files[f"{folders[role]}/scopes/{unit}.ol"] = text
    shared = party_options(program)
    for service in services:
        start = Start(service.file, "Role", service.variable, {"name": service.name, **shared})
        launch = launch_values(service.name, addresses, [start])
        main = writer.role(service.name, style.file(program.program.span.source), launch)
        needed = ("launcher.ol", "party.ol", *(["scopes.ol"] if writer.has_scopes else []))
        files |= _within(service.folder, {service.file: main} | runtime(*needed))
    return files


def _middleware_starts(books: list[Book]) -> dict[Service, Start]:
    manager, environment, supporter = _MIDDLEWARE
    built = [{"name": book.file, "id": book.id} for book in books]
    return {
        manager: Start(in_runtime("manager.ol"), "Manager", MANAGER, {"protocol": PROTOCOL, "server": built}),
        environment: Start(in_runtime("environment.ol"), "Environment", ENVIRONMENT, {}),
        supporter: Start(in_runtime("supporter.ol"), "Supporter", SUPPORTER, {"name": supporter.name}),
    }


def _server_services(books: list[Book], addresses: Mapping[str, Address]) -> Iterator[tuple[Service, Book]]:
    reserved = {address.port for address in addresses.values()}
    ports = (port for port in count(FIRST_SERVER_PORT) if port not in reserved)
    taken: set[str] = set()
    for book in books:
        stem = re.sub(r"[^A-Za-z0-9_-]+", "_", PurePath(book.file).stem)
        name = next(name for n in count(1) if (name := stem if n == 1 else f"{stem}_{n}").lower() not in taken)
        taken.add(name.lower())
        address = Address("localhost", next(ports))
        yield Service("server", book.file, f"epp_rules/{name}", "AdaptationServer.ol", address, SERVER), book


def _book_files(book: Book) -> dict[str, str]:
    files = {"rules.json": json.dumps(book.describe(whole=False), indent=2) + "\n", "conditions.ol": book.conditions}
    for number, rule in enumerate(book.rules, 1):
        files |= {f"rule{number}/{name}.ol": text for name, text in rule.parts.items()}
    return files


def _within(folder: str, files: Mapping[str, str]) -> dict[str, str]:
    return {f"{folder}/{path}": text for path, text in files.items()}
