"""How `aiocj rules` and `aiocj env` find a running system.

A run that has scopes keeps a record in `.aiocj/`, in the folder that it was started from, and holds a lock on it.
So a record that can be locked is left over from a run that was killed. Its line is ended once the middleware is up.
"""

from __future__ import annotations

import fcntl
import json
import os
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

from aiocj_py.backend import manifest
from aiocj_py.backend.style import Style
from aiocj_py.deployment.secret import read_secret, write_private
from aiocj_py.errors import AiocjError
from aiocj_py.ir.address import Address

VERSION = 1
_FOLDER = ".aiocj"


@dataclass(frozen=True)
class Running:
    """`style` is how rules must be compiled for it. `record` is set if `aiocj run` or `aiocj serve` started it.

    `contracts` are those of its scopes, from `scope_contracts`.
    """

    manager: Address
    environment: Address
    secret: str
    style: Style
    record: Path | None = None
    contracts: Mapping[str, Any] = field(default_factory=dict, compare=False)


@contextmanager
def announced(system: Running, warn: Callable[[str], None], *, starting: bool = False) -> Iterator[Callable[[], None]]:
    """Keep a record of `system` in the current folder. If it is `starting`, call what this gives once it is up."""
    folder = Path(_FOLDER).absolute()
    draft, record = folder / f"{os.urandom(8).hex()}.new", folder / f"run-{os.getpid()}.json"
    content = {"version": VERSION, "manager": str(system.manager), "environment": str(system.environment)}
    content |= {"secret": system.secret, "contracts": system.contracts}
    with ExitStack() as stack:
        stack.callback(_forget, folder, draft, record)
        try:
            folder.mkdir(exist_ok=True)
            write_private(draft, json.dumps(content) + ("" if starting else "\n"))
            (folder / ".gitignore").write_text("*\n", encoding="utf-8")
            fcntl.flock(stack.enter_context(draft.open("rb")), fcntl.LOCK_EX)
            draft.replace(record)
        except OSError as error:
            warn(f"`aiocj rules` and `aiocj env` will not find this run: cannot write in {folder}: {error.strerror}")
        yield partial(_mark_started, record)


def find(deployment: Path | None) -> Running:
    """The run started from that folder, by default the current one; or else the deployment built there."""
    folder = deployment or Path()
    records = [record for record in sorted((folder / _FOLDER).glob("run-*.json")) if is_live(record)]
    if len(records) > 1:
        raise AiocjError(f"{len(records)} runs were started from {folder.absolute()}; start each from its own folder")
    if records:
        return _recorded(records[0])
    if (folder / manifest.FILE).is_file():
        return _built(folder)
    if deployment:
        raise AiocjError(f"{folder} is neither a deployment nor the folder of a run of a program with scopes")
    raise AiocjError(
        "no program with scopes is running from this folder; start one with `aiocj run` or `aiocj serve`, "
        "or name a built deployment with --deployment"
    )


def is_live(record: Path) -> bool:
    try:
        with record.open("rb") as file:
            fcntl.flock(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
    except OSError as error:
        return isinstance(error, BlockingIOError)
    return False


def is_starting(record: Path) -> bool:
    try:
        return is_live(record) and not record.read_bytes().endswith(b"\n")
    except OSError:
        return False


def _mark_started(record: Path) -> None:
    with suppress(OSError), record.open("r+b") as file:
        file.seek(0, os.SEEK_END)
        file.write(b"\n")


def _forget(folder: Path, *own: Path) -> None:
    with suppress(OSError):
        for record in (*own, *(other for other in folder.glob("run-*.json") if not is_live(other))):
            record.unlink(missing_ok=True)
        if [entry.name for entry in folder.iterdir()] in ([], [".gitignore"]):
            (folder / ".gitignore").unlink(missing_ok=True)
            folder.rmdir()


def _recorded(record: Path) -> Running:
    try:
        content = json.loads(record.read_text(encoding="utf-8"))
        if content["version"] != VERSION:
            raise AiocjError("this run was started by another version of aiocj; use that version to change it")
        style = Style(full_paths=True)
        manager, environment = (Address.parse(content[name]) for name in ("manager", "environment"))
        return Running(manager, environment, str(content["secret"]), style, record, dict(content.get("contracts", {})))
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        raise AiocjError(f"{record} is damaged, so its run cannot be reached; start the run again") from None


def _built(folder: Path) -> Running:
    from aiocj_py.backend.middleware import MIDDLEWARE_ADDRESSES
    from aiocj_py.deployment.building import read_contracts, read_manifest

    built = read_manifest(folder)
    addresses = built.addresses
    if manifest.MANAGER not in addresses:
        raise AiocjError(f"the program built in {folder} has no scopes, so it has no rules and no environment")

    def address(variable: str) -> Address:
        try:
            return Address.parse(os.environ.get(variable) or str({**MIDDLEWARE_ADDRESSES, **addresses}[variable]))
        except ValueError as error:
            raise AiocjError(f"{variable} is wrong: {error}") from None

    manager, environment = address(manifest.MANAGER), address(manifest.ENVIRONMENT)
    return Running(manager, environment, read_secret(folder), Style(), contracts=read_contracts(folder, built))
