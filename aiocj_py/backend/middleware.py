"""The folders of the adaptation manager, the environment, the role supporter and the adaptation servers."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import count
from pathlib import PurePath
from typing import Any

from aiocj_py.backend import contracts
from aiocj_py.backend.folders import Files, service_folder, within
from aiocj_py.backend.manifest import ENVIRONMENT, MANAGER, SERVER, SUPPORTER, Service
from aiocj_py.backend.rule_files import CompiledFile, compile_rule_file
from aiocj_py.backend.style import Style
from aiocj_py.backend.templates import render
from aiocj_py.ir.address import Address
from aiocj_py.ir.system import System

FIRST_SERVER_PORT = 9101

_SHARED = (
    Service("manager", "adaptation manager", "adaptation_manager", "main_adaptationManager.ol",
            Address("localhost", 9049), MANAGER),
    Service("environment", "environment", "environment", "environment.ol", Address("localhost", 9048), ENVIRONMENT),
    Service("supporter", "role supporter", "role_supporter", "RoleSupporter.ol", Address("localhost", 9059), SUPPORTER),
)  # fmt: skip
MIDDLEWARE_ADDRESSES = {service.variable: service.address for service in _SHARED}


@dataclass(frozen=True)
class _Embedded:
    """A service of the run time, with its parameters by their paths."""

    module: str
    name: str
    parameters: Mapping[str, str] | None = None


@dataclass(frozen=True)
class Middleware:
    """`shared` are the manager, the environment and the supporter, which a build of rules alone does not have."""

    shared: tuple[Service, ...]
    servers: Mapping[Service, CompiledFile]
    contracts: Mapping[str, Any]
    rest_addresses: Mapping[str, str]

    @classmethod
    def of(cls, system: System, style: Style, taken: Mapping[str, Address]) -> Middleware:
        """Its servers keep clear of the ports that are `taken`."""
        compiled = [compile_rule_file(rule_file, style) for rule_file in system.rule_files]
        reserved = {address.port for address in (*taken.values(), *MIDDLEWARE_ADDRESSES.values())}
        servers = dict(_servers(compiled, reserved))
        shared, rest = (_SHARED, system.program.program.rest_addresses) if system.program else ((), {})
        return cls(shared, servers, contracts.scope_contracts(system, style), rest)

    @property
    def services(self) -> tuple[Service, ...]:
        return (*self.shared, *self.servers)

    @property
    def addresses(self) -> dict[str, Address]:
        """Those that its services use, by the variables that override them."""
        return dict(MIDDLEWARE_ADDRESSES) if self.shared else {MANAGER: MIDDLEWARE_ADDRESSES[MANAGER]}

    def files(self) -> Files:
        """A folder for each service, by paths in the deployment."""
        files: Files = {}
        for service in self.shared:
            own = _folder(
                service.file, service.title, [self._embedded(service)], self.addresses, rest=self.rest_addresses
            )
            if service.kind == "manager":
                own[contracts.FILE] = json.dumps(self.contracts, indent=2) + "\n"
            files |= within(service.folder, own)
        for service, compiled in self.servers.items():
            addresses = self.addresses | {SERVER: service.address}
            own = _folder(service.file, service.title, [_server(".", SERVER)], addresses, roaming=[SERVER])
            files |= within(service.folder, own | _rule_files(compiled))
        return files

    def together(self, file: str, addresses: Mapping[Service, Address]) -> Files:
        """Files for the top of the deployment that start all its services in one process, at these addresses."""
        embedded = [self._embedded(service) for service in self.shared]
        known = {service.variable: addresses[service] for service in self.shared}
        for number, service in enumerate(self.servers, 1):
            embedded.append(_server(service.folder, variable := f"{SERVER}_{number}"))
            known[variable] = addresses[service]
        return _folder(file, "middleware", embedded, known, rest=self.rest_addresses)

    def _embedded(self, service: Service) -> _Embedded:
        if service.kind == "environment":
            return _Embedded("adaptation.environment", "Environment")
        if service.kind == "supporter":
            return _Embedded("role.supporter", "Supporter")
        built: dict[str, str] = {}
        for position, compiled in enumerate(self.servers.values()):
            built |= {f"server[ {position} ].name": compiled.name, f"server[ {position} ].id": compiled.id}
        return _Embedded("adaptation.manager", "Manager", built)


def _server(folder: str, variable: str) -> _Embedded:
    return _Embedded("adaptation.server", "Server", {"folder": folder, "location": f"aiocj:{variable}"})


def _folder(
    file: str, title: str, services: Sequence[_Embedded], addresses: Mapping[str, Address], **settings: object
) -> Files:
    imports = dict.fromkeys((service.module, service.name) for service in services)
    main = render("middleware.ol", title=title, file=file, imports=imports, services=services)
    return service_folder({file: main}, title, addresses, **settings)


def _servers(compiled: Sequence[CompiledFile], reserved: set[int]) -> Iterator[tuple[Service, CompiledFile]]:
    ports = (port for port in count(FIRST_SERVER_PORT) if port not in reserved)
    taken: set[str] = set()
    for file in compiled:
        stem = re.sub(r"[^A-Za-z0-9_-]+", "_", PurePath(file.name).stem)
        name = next(name for n in count(1) if (name := stem if n == 1 else f"{stem}_{n}").lower() not in taken)
        taken.add(name.lower())
        address = Address("localhost", next(ports))
        yield Service("server", file.name, f"epp_rules/{name}", "AdaptationServer.ol", address, SERVER), file


def _rule_files(compiled: CompiledFile) -> Files:
    described = json.dumps(compiled.describe(whole=False), indent=2) + "\n"
    files: Files = {"rules.json": described, "conditions.ol": compiled.conditions}
    for number, rule in enumerate(compiled.rules, 1):
        files |= {f"rule{number}/{name}.ol": text for name, text in rule.services.items()}
    return files
