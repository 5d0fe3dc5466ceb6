"""What each service is called in a container: one word that DNS, Java, YAML, Compose and Swarm all take as it is."""

from __future__ import annotations

import hashlib
import re
import unicodedata
from collections import Counter
from collections.abc import Collection
from pathlib import PurePosixPath

from aiocj_py.backend.manifest import ENVIRONMENT, MANAGER, SUPPORTER, Manifest, Service, role_variable

_MIDDLEWARE = {MANAGER: "adaptation-manager", ENVIRONMENT: "adaptation-environment", SUPPORTER: "adaptation-supporter"}
_LONGEST = 24  # Swarm allows 63 characters, the stack's name included


def hosts_by_variable(manifest: Manifest) -> dict[str, str]:
    """For each address of the manifest. A role has the same name in every build of its program, whole or not."""
    roles = [variable.removeprefix(role_variable("")) for variable in manifest.addresses if variable not in _MIDDLEWARE]
    hosts = _MIDDLEWARE | {role_variable(role): host for role, host in _hosts("role", roles).items()}
    return {variable: hosts[variable] for variable in manifest.addresses}


def hosts_by_service(manifest: Manifest) -> dict[Service, str]:
    folders = {server: PurePosixPath(server.folder).name for server in manifest.of_kind("server")}
    servers, others = _hosts("rules", folders.values()), hosts_by_variable(manifest)
    return {
        service: servers[folders[service]] if service in folders else others[service.variable]
        for service in manifest.services
    }


def _hosts(prefix: str, names: Collection[str]) -> dict[str, str]:
    """Names that would come out alike are told apart by a digest."""
    words = {name: _word(name) for name in names}
    uses = Counter(words.values())
    return {
        name: f"{prefix}-{word}" + ("" if word and uses[word] == 1 else f"-{_digest(name)}")
        for name, word in words.items()
    }


def _word(name: str) -> str:
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode().lower()
    return re.sub(r"[^a-z0-9]+", "-", plain)[:_LONGEST].strip("-")


def _digest(name: str) -> str:
    return hashlib.sha256(name.encode()).hexdigest()[:8]
