"""A service's folder: its main file, its settings, and the run time. Nothing else is needed to start it."""

from __future__ import annotations

import io
import json
import re
import zipfile
from collections.abc import Iterable, Mapping
from functools import cache
from typing import TypeAlias

from aiocj_py.backend.style import PROTOCOL
from aiocj_py.backend.templates import RUNTIME
from aiocj_py.ir.address import Address

Files: TypeAlias = dict[str, str | bytes]
"""Contents by path."""

SETTINGS = "service.json"
JAR = "lib/aiocj.jar"
DRIVER = "lib/postgresql.jar"
_INSTALLER = "aiocj/medium/Installer.class"  # its source says why it stands beside the jar too
_FOR_RULES = "role.values"  # which the conditions of a rule that is added later import
_IMPORTED = re.compile(r"^from aiocj\.([\w.]+) import", re.MULTILINE)


def service_folder(
    sources: Mapping[str, str], name: str, addresses: Mapping[str, Address], **settings: object
) -> Files:
    """`name` is what messages call the process, and `addresses` are by the variables that override them."""
    known = {variable: f"{address.host}:{address.port}" for variable, address in addresses.items()}
    content = {"name": name, "protocol": PROTOCOL, "addresses": known, **settings}
    return {**sources, SETTINGS: json.dumps(content, indent=2) + "\n", **_library(), **_modules(sources.values())}


def within(folder: str, files: Mapping[str, str | bytes]) -> Files:
    return {f"{folder}/{path}": content for path, content in files.items()}


def as_bytes(files: Mapping[str, str | bytes]) -> dict[str, bytes]:
    return {path: content.encode() if isinstance(content, str) else content for path, content in files.items()}


def _modules(texts: Iterable[str]) -> dict[str, str]:
    """Those that the texts import, and that those import, where Jolie looks for packages."""
    found: dict[str, str] = {}
    pending = [module for text in texts for module in _IMPORTED.findall(text)]
    pending.append(_FOR_RULES)
    while pending:
        file = pending.pop().replace(".", "/") + ".ol"
        if (path := f"packages/aiocj/{file}") not in found:
            found[path] = _module(file)
            pending += _IMPORTED.findall(found[path])
    return found


@cache
def _module(file: str) -> str:
    return (RUNTIME / file).read_text(encoding="utf-8")


@cache
def _library() -> dict[str, bytes]:
    content = (RUNTIME / "aiocj.jar").read_bytes()
    with zipfile.ZipFile(io.BytesIO(content)) as jar:
        return {JAR: content, f"lib/{_INSTALLER}": jar.read(_INSTALLER)}
