"""Writes a deployment to a folder: all of it or none, and never at the cost of a file that it did not write."""

from __future__ import annotations

import hashlib
import json
import os
import tempfile
from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path, PurePosixPath
from typing import Any

from aiocj_py.backend import contracts, manifest
from aiocj_py.backend.compose import USER, compose_files
from aiocj_py.backend.deployment import deploy
from aiocj_py.backend.folders import SETTINGS, as_bytes
from aiocj_py.backend.manifest import Manifest, Service
from aiocj_py.backend.style import Style
from aiocj_py.deployment import secret
from aiocj_py.deployment.stores import RULES_STORE, recompile_stored_rules
from aiocj_py.errors import AiocjError
from aiocj_py.ir.system import System

_COMPOSE_SETTINGS = ".env"
_COMPOSE_USER = b"AIOCJ_UID="
_IGNORED = f"/{secret.FILE}\n/{_COMPOSE_SETTINGS}\n/adaptation_manager/store/\n/environment/store/\n"


def build(
    system: System,
    directory: Path,
    roles: Collection[str] = (),
    note: Callable[[str], None] = lambda _: None,
    *,
    driver: bytes | None = None,
) -> Manifest:
    """Build `system`, or only its `roles`, and give the manifest of what was built.

    A build of some roles, or of rules alone, adds to the deployment that is there. A whole build replaces it.
    `note` is told what became of the rules that the manager there has stored. `driver` is PostgreSQL's.
    """
    deployment = deploy(system, Style(), roles).with_driver(driver)
    built = deployment.manifest
    for place in (directory, *directory.parents):
        if place.exists() and not place.is_dir():
            raise AiocjError(f"cannot build in {directory}: {'it' if place == directory else place} is a file")
    previous = _previous(directory)
    adds = built.program is None or (bool(roles) and built.program == previous.program)
    whole = _merged(previous, built) if adds else built
    files = as_bytes(deployment.files)
    whole = _listing(whole, files)
    files |= as_bytes(compose_files(whole))
    whole = _listing(whole, files)
    files[manifest.FILE] = whole.to_json().encode()

    _refuse_to_overwrite(directory, files, {*previous.files, manifest.FILE})
    directory.mkdir(parents=True, exist_ok=True)
    _keep_secret(directory)
    _let_containers_read_secret(directory)
    _replace(directory, files)
    _remove(directory, {path: checksum for path, checksum in previous.files.items() if path not in whole.files})
    for manager in built.of_kind("manager"):
        recompile_stored_rules(directory / manager.folder / RULES_STORE, note)
    return built


def read_manifest(directory: Path) -> Manifest:
    path = directory / manifest.FILE
    try:
        return Manifest.from_json(path.read_text(encoding="utf-8", errors="replace"))
    except ValueError as error:
        raise AiocjError(f"cannot use {path}: {error}") from None


def read_contracts(directory: Path, built: Manifest) -> dict[str, Any]:
    """Empty for a build that has none, or whose file was changed since: they only serve to warn."""
    for manager in built.of_kind("manager"):
        path = f"{manager.folder}/{contracts.FILE}"
        with suppress(OSError):
            if _checksum(content := (directory / path).read_bytes()) == built.files.get(path):
                return dict(json.loads(content))
    return {}


def write_files(directory: Path, files: Mapping[str, bytes]) -> None:
    """None of them exists yet, so one that does is another of them, on a disk that takes `a` and `A` for one name."""
    for folder in {(directory / path).parent for path in files}:
        folder.mkdir(parents=True, exist_ok=True)
    for path, content in files.items():
        try:
            with (directory / path).open("xb") as file:
                file.write(content)
        except FileExistsError:
            raise AiocjError(
                f"this disk cannot tell {path} from another role's file; rename one of the roles"
            ) from None


def _previous(directory: Path) -> Manifest:
    try:
        return read_manifest(directory) if (directory / manifest.FILE).exists() else Manifest(None, (), {})
    except AiocjError as error:
        raise AiocjError(f"{error}; move it, or build elsewhere with -o") from None


def _listing(whole: Manifest, files: Mapping[str, bytes]) -> Manifest:
    return replace(whole, files={**whole.files, **{path: _checksum(content) for path, content in files.items()}})


def _merged(previous: Manifest, built: Manifest) -> Manifest:
    """Only the files of services are kept: those for containers are made anew, from the whole."""
    rebuilt = {service.folder for service in built.services}
    kept = tuple(f"{service.folder}/" for service in previous.services if service.folder not in rebuilt)
    services = {service.folder: service for service in (*previous.services, *built.services)}
    files = {path: checksum for path, checksum in previous.files.items() if path.startswith(kept)}
    addresses = {**previous.addresses, **built.addresses}
    functions = tuple(sorted({*previous.rest_functions, *built.rest_functions}))
    whole = built if built.program else previous
    return replace(whole, services=tuple(services.values()), addresses=addresses, files=files, rest_functions=functions)


def _refuse_to_overwrite(directory: Path, files: Mapping[str, bytes], ours: Collection[str]) -> None:
    for folder in {folder for path in files for folder in PurePosixPath(path).parents}:
        if os.path.lexists(place := directory / folder) and not place.is_dir():
            raise AiocjError(f"{place} is in the way of a folder; move it, or build elsewhere with -o")
    for path, content in files.items():
        place = directory / path
        if place.is_dir() or (path not in ours and place.exists() and place.read_bytes() != content):
            raise AiocjError(f"{place} is in the way, and aiocj did not write it; move it, or build elsewhere with -o")


def _keep_secret(directory: Path) -> None:
    if (kept := directory / secret.FILE).exists() and (kept.is_dir() or (kept.is_file() and not kept.stat().st_size)):
        raise AiocjError(f"{kept} holds no secret; remove it, and the next build will make one")
    ignore = directory / ".gitignore"
    ignored = ignore.read_bytes() if ignore.exists() else b""
    if f"/{secret.FILE}".encode() not in ignored.splitlines():
        with ignore.open("ab") as file:
            file.write((b"" if ignored.endswith(b"\n") or not ignored else b"\n") + _IGNORED.encode())
    with suppress(FileExistsError):
        secret.write_private(directory / secret.FILE, secret.new_secret() + "\n")


def _let_containers_read_secret(directory: Path) -> None:
    """Compose mounts the secret with its owner and mode, so containers must run as that owner, and never as root.

    Root, who can read it anyway, gives it to the containers' user. Anyone else is named in the file that Compose reads.
    """
    if os.name != "posix":
        return
    with suppress(OSError):  # a build is of use without containers, and they say so if they cannot read the secret
        if (directory / secret.FILE).stat().st_uid == 0:
            os.chown(directory / secret.FILE, USER, -1, follow_symlinks=False)
        owner = (directory / secret.FILE).stat().st_uid
        settings = directory / _COMPOSE_SETTINGS
        before = settings.read_bytes().splitlines() if settings.exists() else []
        after = [line for line in before if not line.startswith(_COMPOSE_USER)]
        after += [] if owner in (0, USER) else [_COMPOSE_USER + str(owner).encode()]
        if sorted(after) != sorted(before):
            settings.write_bytes(b"".join(line + b"\n" for line in after))


def _replace(directory: Path, files: Mapping[str, bytes]) -> None:
    """Write everything aside, then move it in. If a move fails, those before it are undone."""
    with tempfile.TemporaryDirectory(prefix=".aiocj-", dir=directory) as scratch:
        new, old = Path(scratch, "new"), Path(scratch)
        write_files(new, files)
        moved: list[tuple[Path, Path | None]] = []
        try:
            for number, path in enumerate(files):
                place = directory / path
                place.parent.mkdir(parents=True, exist_ok=True)
                moved.append((place, place.replace(old / str(number)) if place.exists() else None))
                (new / path).replace(place)
        except BaseException:
            for place, kept in moved:
                with suppress(OSError):
                    kept.replace(place) if kept else place.unlink()
            raise


def _remove(directory: Path, stale: Mapping[str, str]) -> None:
    """What an earlier build wrote goes only if it is still just as that build left it."""
    root = directory.resolve()
    for path, checksum in stale.items():
        place = (root / path).resolve()
        with suppress(OSError):
            if place.is_relative_to(root) and _checksum(place.read_bytes()) == checksum:
                place.unlink()
                while (place := place.parent) != root:
                    place.rmdir()  # fails, and so stops, at the first folder that holds anything


def _checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def read_settings(folder: Path, service: Service) -> dict[str, Any]:
    """What the build told that service; nothing, if it is from a release that told it otherwise."""
    with suppress(OSError, ValueError):
        if isinstance(settings := json.loads((folder / service.folder / SETTINGS).read_bytes()), dict):
            return settings
    return {}
