"""PostgreSQL's JDBC driver, which roles need to keep their state there. It is fetched once for each user."""

from __future__ import annotations

import hashlib
import http.client
import os
import shutil
import subprocess
import tempfile
import urllib.request
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path

from aiocj_py.errors import AiocjError
from aiocj_py.toolchain.classes import cache_folder

VERSION = "42.7.15"
SHA256 = "9776fca62dfc84f312d5c1aff9791f6f3cf56d518a8eca4a3a8dca7a95ef8881"
NAME = f"postgresql-{VERSION}.jar"
URL = f"https://jdbc.postgresql.org/download/{NAME}"
VARIABLE = "AIOCJ_POSTGRES_DRIVER"

_LARGEST = 1 << 24
_PATIENCE = 30
_PATIENCE_WITH_MAVEN = 300


def postgres_driver(note: Callable[[str], None] = lambda _: None) -> bytes:
    """The jar. Wherever it comes from, the cache too, it must have the pinned checksum."""
    if kept := cached_driver():
        return kept
    troubles = []
    for source, fetch in _sources():
        note(f"Getting PostgreSQL's driver {VERSION} from {source}")
        try:
            jar = fetch()
        except (OSError, ValueError, http.client.HTTPException, subprocess.SubprocessError) as error:
            troubles.append(f"{source}: {getattr(error, 'strerror', None) or getattr(error, 'reason', error)}")
            continue
        if (digest := hashlib.sha256(jar).hexdigest()) == SHA256:
            _keep(jar)
            return jar
        troubles.append(f"{source}: its SHA-256 is {digest}, and should be {SHA256}")
    advice = f"Get {NAME} in another way, and set {VARIABLE} to its path or URL."
    raise AiocjError(
        "\n  ".join(["cannot get PostgreSQL's JDBC driver, which Jolie needs:", *troubles]) + f"\n{advice}"
    )


def cached_driver() -> bytes | None:
    with suppress(OSError):
        if (folder := cache_folder()) and hashlib.sha256(jar := (folder / NAME).read_bytes()).hexdigest() == SHA256:
            return jar
    return None


def _sources() -> Iterator[tuple[str, Callable[[], bytes]]]:
    """Maven comes before its makers' site, since it knows the user's mirror and proxy."""
    if given := os.environ.get(VARIABLE):
        yield VARIABLE, partial(_download, given) if "://" in given else Path(given).read_bytes
        return
    if maven := shutil.which("mvn"):
        yield "Maven", partial(_ask_maven, maven)
    yield URL, partial(_download, URL)


def _download(url: str) -> bytes:
    with urllib.request.urlopen(url, timeout=_PATIENCE) as response:
        return bytes(response.read(_LARGEST))


def _ask_maven(maven: str) -> bytes:
    with tempfile.TemporaryDirectory(prefix="aiocj-") as scratch:
        goal = ["dependency:copy", f"-Dartifact=org.postgresql:postgresql:{VERSION}", "-DoutputDirectory=."]
        done = subprocess.run(
            [maven, "--quiet", "--batch-mode", *goal],
            cwd=scratch,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=_PATIENCE_WITH_MAVEN,
            check=False,
        )
        if done.returncode:
            raise OSError((done.stdout + done.stderr).decode(errors="replace").strip().partition("\n")[0])
        return Path(scratch, NAME).read_bytes()


def _keep(jar: bytes) -> None:
    """With no cache, it is only fetched again."""
    with suppress(OSError):
        if folder := cache_folder():
            folder.mkdir(parents=True, exist_ok=True)
            (draft := folder / f"{NAME}.{os.getpid()}.new").write_bytes(jar)
            draft.replace(folder / NAME)
