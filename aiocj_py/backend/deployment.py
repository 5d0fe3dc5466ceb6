"""A whole system as the files of a deployment, in the original AIOCJ's layout and with its default ports."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from itertools import count

from aiocj_py.backend.folders import Files, within
from aiocj_py.backend.launch import Start, launch_values
from aiocj_py.backend.manifest import MANAGER, SUPPORTER, Manifest, Service, role_variable
from aiocj_py.backend.middleware import MIDDLEWARE_ADDRESSES, Middleware
from aiocj_py.backend.rule_files import digest
from aiocj_py.backend.services import ServiceWriter
from aiocj_py.backend.style import PROTOCOL, Style
from aiocj_py.backend.templates import runtime
from aiocj_py.errors import AiocjError
from aiocj_py.ir.address import Address
from aiocj_py.ir.process_printer import print_process
from aiocj_py.ir.system import ProjectedProgram, System

FIRST_ROLE_PORT = 10500


@dataclass(frozen=True)
class Deployment:
    """`files` has each service's files, by their paths in the deployment."""

    manifest: Manifest
    files: Mapping[str, str | bytes]
    middleware: Middleware | None

    def middleware_together(self, file: str, addresses: Mapping[Service, Address]) -> Files:
        """Files for the top of the deployment that start all its middleware in one process, at these addresses."""
        return self.middleware.together(file, addresses) if self.middleware else {}


def deploy(system: System, style: Style, roles: Collection[str] = ()) -> Deployment:
    """Given `roles`, only those roles' services: no other role, and no middleware."""
    _check_roles(system, roles)
    files: Files = {}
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

    middleware = None
    if not roles and (has_scopes or not program):
        middleware = Middleware.of(system, style, addresses)
        services += middleware.services
        addresses |= middleware.addresses
        files |= middleware.files()
    manifest = Manifest(program_digest(program) if program else None, tuple(services), addresses)
    return Deployment(manifest, files, middleware)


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
) -> Files:
    files: Files = {}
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
        files |= within(service.folder, {service.file: main} | runtime(*needed))
    return files
