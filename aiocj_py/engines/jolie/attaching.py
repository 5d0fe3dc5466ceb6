"""Serving a deployment that is running already."""

from __future__ import annotations

import os
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from aiocj_py.backend.folders import SETTINGS
from aiocj_py.backend.manifest import MANAGER, role_variable
from aiocj_py.control import runs
from aiocj_py.deployment.building import read_manifest, read_settings
from aiocj_py.deployment.secret import read_secret
from aiocj_py.engines.interface import Listener, Sessions
from aiocj_py.engines.jolie.desk import Desk
from aiocj_py.errors import AiocjError
from aiocj_py.hosting.host import Host
from aiocj_py.ir.address import Address

_SECONDS_TO_SAY = 1.0


@contextmanager
def attach(deployment: Path, host: Host, listener: Listener) -> Iterator[Sessions]:
    """It waits for the starter, and says so."""
    manifest = read_manifest(deployment)
    roles = manifest.of_kind("role")
    starter = read_settings(deployment, roles[0]).get("starter") if roles else None
    if (variable := role_variable(str(starter))) not in manifest.addresses:
        raise AiocjError(f"{deployment} has no role with a {SETTINGS} that names a starter; build the program again")
    try:
        address = Address.parse(os.environ.get(variable) or str(manifest.addresses[variable]))
    except ValueError as error:
        raise AiocjError(f"{variable} is wrong: {error}") from None
    adaptation = runs.find(deployment) if MANAGER in manifest.addresses else None
    with Desk(address, read_secret(deployment), listener, adaptation) as desk:
        said, patience = "", time.monotonic() + _SECONDS_TO_SAY
        while not desk.is_up():
            if failure := desk.failure(0.02):
                raise failure
            if time.monotonic() > patience and said != (why := "; ".join(desk.problems())) != "":
                host.note(f"Waiting for the deployment: {(said := why)}")
        yield desk
