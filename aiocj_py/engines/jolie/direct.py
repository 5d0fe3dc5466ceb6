"""Starts a role with what its launcher would have given it, which spares Jolie from starting the role twice."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from pathlib import Path

from aiocj_py.backend.manifest import Service
from aiocj_py.backend.templates import RUNTIME_FOLDER
from aiocj_py.deployment.secret import write_private
from aiocj_py.errors import AiocjError
from aiocj_py.ir.address import Address

_NEVER = "3155760000000"  # a century, as in launcher.ol
_FILE = "settings.json"


def direct_start(
    role: Service, folder: Path, options: Mapping[str, object], addresses: Mapping[str, Address], **given: str
) -> list[str]:
    """Write the role's settings in its folder, and give the options with which Jolie starts it."""
    settings = {
        "folder": str(folder),
        "runtime": f"{(folder / RUNTIME_FOLDER).as_uri()}/",
        "silence": _silence(),
        "address": {variable: str(address) for variable, address in addresses.items()},
        "options": options,
        **given,
    }
    write_private(folder / _FILE, json.dumps(settings))
    return ["--responseTimeout", _NEVER, "-C", f'Address="{addresses[role.variable]}"', "--params", _FILE]


def logging_options() -> tuple[str, ...]:
    """Jolie logs each connection that a peer closes. We report what matters in our own words."""
    return () if os.environ.get("AIOCJ_DEBUG") else ("-Djava.util.logging.SimpleFormatter.format=%5$.0s",)


def _silence() -> int:
    """In milliseconds."""
    try:
        seconds = float(os.environ.get("AIOCJ_SILENCE") or 8)
    except ValueError:
        seconds = 0
    if not seconds >= 1:
        raise AiocjError("AIOCJ_SILENCE must be a number of seconds, 1 or more")
    return int(min(seconds * 1000, 2**31 - 1))
