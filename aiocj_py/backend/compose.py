"""The files that run a deployment under Docker Compose and on a Swarm. They follow from its manifest alone."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from aiocj_py.backend.hostnames import hosts_by_service, hosts_by_variable
from aiocj_py.backend.manifest import ENVIRONMENT, MANAGER, SERVER, Manifest, Service
from aiocj_py.backend.target import JOLIE_CLASS_PATH, JOLIE_HOME, JOLIE_RELEASE
from aiocj_py.backend.templates import render
from aiocj_py.ir.address import Address

OFFICIAL_IMAGE = f"jolielang/jolie:{JOLIE_RELEASE}"
OFFICIAL_PLATFORM = "linux/amd64"  # the only one that it is made for
SERVICE_FOLDER = "/aiocj/service"
HOST_MACHINE = "host.docker.internal"
USER = 65532  # by convention nobody's, and inside the range that a user namespace maps
POSTGRES_VARIABLES = ("PGHOST", "PGPORT", "PGDATABASE", "PGUSER", "PGPASSWORD", "PGOPTIONS", "PGSSLMODE")

# Java would remember a host's address for 30 s, and its absence for 10. A container comes late, and comes back at
# another address. Only a file can change this.
_DNS_SETTINGS = ("networkaddress.cache.ttl=0", "networkaddress.cache.negative.ttl=0")
_DNS_FILE = "/aiocj/dns.properties"

_JAVA_OPTIONS = ("-XX:+UseSerialGC", "-XX:-UsePerfData", "-Xmx1g", "-Xss8m", f"-Djava.security.properties={_DNS_FILE}")
_GATEWAY = "swarm_gateway"
_RESTARTS = 15


@dataclass(frozen=True)
class _Container:
    host: str
    service: Service
    image: str
    environment: Mapping[str, str]

    @property
    def has_store(self) -> bool:
        return self.service.kind in ("manager", "environment")

    @property
    def plays(self) -> bool:
        """Whether a role runs in it, who may call functions, ask a user and keep a state."""
        return self.service.kind in ("role", "supporter")


def jolie_command(java_options: Sequence[str], home: str = JOLIE_HOME) -> list[str]:
    """What `jolie` runs in a container. A shell in between would swallow signals, and drop variables with accents."""
    return [
        "java", *java_options, "-cp", ":".join(f"{home}/{jar}" for jar in JOLIE_CLASS_PATH), "jolie.Jolie",
        "-l", f"./lib/*:{home}/lib:{home}/javaServices/*:{home}/extensions/*",
        "-i", f"{home}/include", "-p", f"{home}/packages",
    ]  # fmt: skip


def container_addresses(manifest: Manifest) -> dict[str, Address]:
    """By their variables: each host becomes its container's name, and the port is kept."""
    return {name: Address(host, manifest.addresses[name].port) for name, host in hosts_by_variable(manifest).items()}


def compose_files(manifest: Manifest) -> dict[str, str]:
    """By their paths in the deployment. The manifest must have the checksums of its services' files."""
    dockerfile = render(
        "containers/Dockerfile",
        image=OFFICIAL_IMAGE,
        platform=OFFICIAL_PLATFORM,
        user=USER,
        folder=SERVICE_FOLDER,
        dns_settings=_DNS_SETTINGS,
        dns_file=_DNS_FILE,
        entrypoint=json.dumps(jolie_command(_JAVA_OPTIONS)),
    )
    own = {service.variable for service in manifest.services}
    is_whole = own >= set(manifest.addresses)
    addresses = {
        variable: _plain(address) if is_whole else _overridable(variable, address, manifest, variable in own)
        for variable, address in container_addresses(manifest).items()
    }
    containers = []
    for service, host in hosts_by_service(manifest).items():
        known_as = host if is_whole else f"${{{SERVER}_HOST:-{host}}}"
        listens = {SERVER: f"{known_as}:{service.address.port}"} if service.kind == "server" else {}
        checksums = sorted(item for item in manifest.files.items() if item[0].startswith(f"{service.folder}/"))
        containers.append(_Container(host, service, _image(host, dockerfile, checksums), listens))

    roles = [container for container in containers if container.service.kind == "role"]
    starter = next((role for role in roles if role.service.name == manifest.starter), None)
    values = {"quoted": _quoted, "user": USER, "folder": SERVICE_FOLDER, "restarts": _RESTARTS, "is_whole": is_whole}
    values |= {"containers": containers, "roles": roles, "starter": starter, "serves": int(manifest.serves)}
    passed_on = [*POSTGRES_VARIABLES, *(f"AIOCJ_TOKEN_{function}" for function in manifest.rest_functions)]
    files = {
        "Dockerfile": dockerfile,
        ".dockerignore": render("containers/dockerignore", gateway=_GATEWAY),
        "compose.yaml": render(
            "containers/compose.yaml", addresses=addresses, machine=HOST_MACHINE, passed_on=passed_on, **values
        ),
    }
    if containers:
        files["compose.override.yaml"] = render("containers/override.yaml", **values)
    if roles:
        files["compose.modes.yaml"] = render("containers/modes.yaml", **values)
        files["stack.serve.yaml"] = render("containers/serve.yaml", **values)
    if MANAGER in own or starter:
        files |= _gateway_files(manifest, MANAGER in own, starter, dockerfile)
    return files


def _gateway_files(manifest: Manifest, adapts: bool, starter: _Container | None, dockerfile: str) -> dict[str, str]:
    inside = container_addresses(manifest)
    doors = {"Manager": inside[MANAGER], "Environment": inside[ENVIRONMENT]} if adapts else {}
    doors |= {"Starter": inside[starter.service.variable]} if starter else {}
    gateway = render("containers/gateway.ol", doors=doors)
    image = _image("gateway", dockerfile, gateway)
    project = render("containers/gateway.yaml", doors=doors, image=image, gateway=_GATEWAY)
    return {f"{_GATEWAY}/gateway.ol": gateway, f"{_GATEWAY}/compose.yaml": project}


def _overridable(variable: str, in_container: Address, manifest: Manifest, is_here: bool) -> str:
    """Part of a system looks for the rest where the source says, or else on its own network."""
    declared = manifest.addresses[variable]
    default = _plain(in_container if is_here or declared.is_local else declared)
    return f"${{{variable}:-{default}}}" if variable.isascii() else default  # Compose expands no other name


def _plain(address: Address) -> str:
    return f"{address.host}:{address.port}"


def _image(host: str, *content: object) -> str:
    """Tagged by its content, so that `up` builds and replaces just the services that a new build has changed."""
    return f"aiocj-{host}:{hashlib.sha256(json.dumps(content).encode()).hexdigest()[:12]}"


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)
