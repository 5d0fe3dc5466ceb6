"""A whole system as the files of a deployment, in the original AIOCJ's layout and with its default ports."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from itertools import count

from aiocj_py.backend.folders import DRIVER, Files, service_folder, within
from aiocj_py.backend.manifest import MANAGER, SUPPORTER, Manifest, Service, role_variable
from aiocj_py.backend.middleware import MIDDLEWARE_ADDRESSES, Middleware
from aiocj_py.backend.rule_files import digest
from aiocj_py.backend.services import program_services
from aiocj_py.backend.style import Style
from aiocj_py.backend.units import scope_units
from aiocj_py.errors import AiocjError
from aiocj_py.ir.address import Address
from aiocj_py.ir.process_printer import print_process
from aiocj_py.ir.system import ProjectedProgram, System

FIRST_ROLE_PORT = 10500
ROLES_FOLDER = "epp_aioc"


@dataclass(frozen=True)
class Deployment:
    """`files` has each service's files, by their paths in the deployment."""

    manifest: Manifest
    files: Mapping[str, str | bytes]
    middleware: Middleware | None

    def middleware_together(self, file: str, addresses: Mapping[Service, Address]) -> Files:
        """Files for the top of the deployment that start all its middleware in one process, at these addresses."""
        return self.middleware.together(file, addresses) if self.middleware else {}

    def with_driver(self, jar: bytes | None) -> Deployment:
        """With PostgreSQL's driver, if it is given, in each service that keeps a state."""
        keepers = [service for service in self.manifest.services if jar and service.kind in ("role", "supporter")]
        return replace(self, files={**self.files, **{f"{service.folder}/{DRIVER}": jar or b"" for service in keepers}})


def deploy(system: System, style: Style, roles: Collection[str] = ()) -> Deployment:
    """Given `roles`, only those roles' services: no other role, and no middleware."""
    _check_roles(system, roles)
    files: Files = {}
    services: list[Service] = []
    addresses: dict[str, Address] = {}
    has_scopes = False
    if program := system.program:
        has_scopes = bool(scope_units(program.network.processes))
        everyone = _role_services(program)
        services += [service for service in everyone if not roles or service.name in roles]
        addresses = {service.variable: service.address for service in everyone}
        addresses |= {name: MIDDLEWARE_ADDRESSES[name] for name in (MANAGER, SUPPORTER) if has_scopes}
        files |= _role_files(program, services, addresses, style)

    middleware = None
    if not roles and (has_scopes or not program):
        middleware = Middleware.of(system, style, addresses)
        services += middleware.services
        addresses |= middleware.addresses
        files |= middleware.files()
    manifest = Manifest(None, tuple(services), addresses, rest_functions=_rest_functions(system))
    if program:
        serves = program.program.input is not None
        manifest = replace(manifest, program=program_digest(program), starter=program.starter, serves=serves)
    return Deployment(manifest, files, middleware)


def program_digest(program: ProjectedProgram) -> str:
    """The same for two builds just if their roles can run together: layout, comments and addresses play no part."""
    processes = {role: print_process(process) for role, process in program.network.processes.items()}
    ends = [name and name.text for name in (program.program.input, program.program.result)]
    return digest([program.starter, processes, *([ends] if any(ends) else [])])


def _rest_functions(system: System) -> tuple[str, ...]:
    return tuple(sorted({name.text for each in system.includes if each.protocol == "rest" for name in each.functions}))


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
    reserved |= {Address.of_service(include.address, include.protocol).port for include in program.program.includes}
    ports = (port for port in count(FIRST_ROLE_PORT) if port not in reserved)
    services = []
    for role in program.network.processes:
        address = replace(declared[role], path="") if role in declared else Address("localhost", next(ports))
        services.append(Service("role", role, f"{ROLES_FOLDER}/{role}", f"{role}.ol", address, role_variable(role)))
    return services


def _role_files(
    program: ProjectedProgram, services: list[Service], addresses: Mapping[str, Address], style: Style
) -> Files:
    if not services:
        return {}
    sources, files = program_services(program, style), Files()
    whole = {
        "source": style.file(program.program.span.source),
        "program": program_digest(program),
        "roles": list(program.network.processes),
        "starter": program.starter,
        "input": program.program.input is not None,
        "rest": program.program.rest_addresses,
        "result": program.program.result is not None,
    }
    for service in services:
        files |= within(service.folder, service_folder(sources[service.name], service.name, addresses, **whole))
    return files
