"""The manifest of a deployment: its services, where each listens, and how to start it."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias, get_args

from aiocj_py.ir.address import Address

FILE = "manifest.json"
VERSION = 1

Kind: TypeAlias = Literal["role", "manager", "environment", "supporter", "server"]

MANAGER = "AIOCJ_MANAGER"
ENVIRONMENT = "AIOCJ_ENVIRONMENT"
SUPPORTER = "AIOCJ_SUPPORTER"
SERVER = "AIOCJ_SERVER"

_FOREIGN = "it is not a manifest that aiocj wrote"


def role_variable(role: str) -> str:
    return f"AIOCJ_ROLE_{role}"


@dataclass(frozen=True)
class Service:
    """It starts with `jolie FILE` in its folder. `variable` is the environment variable that overrides its address."""

    kind: Kind
    name: str
    folder: str
    file: str
    address: Address
    variable: str

    @property
    def title(self) -> str:
        """What messages call it."""
        return f"adaptation server of {self.name}" if self.kind == "server" else self.name


@dataclass(frozen=True)
class Manifest:
    """`program` is the digest by which roles know each other. `files` has the SHA-256 of each file of the build.

    `addresses` has every address that a service here may use, its own or not, by the variable that overrides it.
    The `starter` waits for sessions by default if the program `serves`. Each of the `rest_functions` may have a token.
    """

    program: str | None
    services: tuple[Service, ...]
    addresses: Mapping[str, Address]
    files: Mapping[str, str] = field(default_factory=dict)
    starter: str | None = None
    serves: bool = False
    rest_functions: tuple[str, ...] = ()

    def of_kind(self, kind: Kind) -> list[Service]:
        return [service for service in self.services if service.kind == kind]

    def to_json(self) -> str:
        services = [
            {
                "kind": service.kind,
                "name": service.name,
                "folder": service.folder,
                "start": ["jolie", service.file],
                "address": str(service.address),
                "address_variable": service.variable,
            }
            for service in self.services
        ]
        content = {
            "version": VERSION,
            "program": self.program,
            "roles": [service.name for service in self.of_kind("role")],
            "starter": self.starter,
            "serves": self.serves,
            "rest_functions": self.rest_functions,
            "services": services,
            "addresses": {variable: str(address) for variable, address in self.addresses.items()},
            "files": dict(sorted(self.files.items())),
        }
        return json.dumps(content, indent=2) + "\n"

    @classmethod
    def from_json(cls, text: str) -> Manifest:
        """Raises `ValueError`, with the cause."""
        try:
            content = json.loads(text)
            if not isinstance(content["version"], int):
                raise ValueError(_FOREIGN)
            if content["version"] != VERSION:
                raise ValueError(f"it has version {content['version']}, and this aiocj reads version {VERSION}")
            addresses = {variable: Address.parse(address) for variable, address in content["addresses"].items()}
            files = {str(path): str(checksum) for path, checksum in content["files"].items()}
            services = tuple(map(_service, content["services"]))
            starter, serves = content.get("starter"), bool(content.get("serves"))
            functions = tuple(map(str, content.get("rest_functions", ())))
            manifest = cls(content["program"], services, addresses, files, starter, serves, functions)
        except (KeyError, IndexError, TypeError, AttributeError, RecursionError, json.JSONDecodeError):
            raise ValueError(_FOREIGN) from None
        if not _is_sound(manifest):
            raise ValueError(_FOREIGN)
        return manifest


def _service(entry: Mapping[str, Any]) -> Service:
    address = Address.parse(entry["address"])
    return Service(entry["kind"], entry["name"], entry["folder"], entry["start"][1], address, entry["address_variable"])


def _is_sound(manifest: Manifest) -> bool:
    """Whether it holds what a build that adds to it will look up."""
    for service in manifest.services:
        texts = (service.name, service.folder, service.file, service.variable)
        if service.kind not in get_args(Kind) or not all(isinstance(text, str) for text in texts):
            return False
    needed = {service.variable for service in manifest.services if service.kind != "server"}
    needed |= {ENVIRONMENT} if MANAGER in needed else set()
    roles = manifest.addresses.keys() - {MANAGER, ENVIRONMENT, SUPPORTER}
    return needed <= manifest.addresses.keys() and all(name.startswith(role_variable("")) for name in roles)
