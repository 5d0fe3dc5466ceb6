"""Finding a Jolie that can run what aiocj writes."""

from __future__ import annotations

import os
import re
import shutil
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from aiocj_py.backend.target import JOLIE_HOME, JOLIE_RELEASE
from aiocj_py.toolchain.search import Search, is_file, numbers, paths_in_launcher

JOLIE_NEEDED = "1.13.3"  # those before it fail in a path that has a space
GET_JOLIE = "Run `aiocj doctor --install`, or set JOLIE_HOME to the folder that holds jolie.jar."

INSTALLER_DEFAULT = Path(JOLIE_HOME)


@dataclass(frozen=True)
class Jolie:
    """`version` is `None` where its jar does not say; `origin` is how it was found."""

    home: Path
    version: str | None
    origin: str

    @property
    def warnings(self) -> tuple[str, ...]:
        if self.version and _release(self.version) > _release(JOLIE_RELEASE):
            return (f"Jolie {self.version} is newer than {JOLIE_RELEASE}, the last that aiocj was tested with.",)
        return ()


def user_jolie_home() -> Path:
    """Where `aiocj doctor --install` puts Jolie."""
    data = Path(os.environ.get("XDG_DATA_HOME", ""))
    if not data.is_absolute():
        data = Path(os.path.expanduser("~/.local/share"))  # noqa: PTH111 (Path's raises where there is no home)
    return data / "aiocj" / f"jolie-{JOLIE_RELEASE}"


def is_jolie_home(folder: Path) -> bool:
    return all(is_file(folder / jar) for jar in ("jolie.jar", "lib/libjolie.jar"))


def find_jolie() -> Search[Jolie]:
    rejected = []
    for homes, origin, otherwise in _jolie_candidates():
        if not (home := next(filter(is_jolie_home, homes), None)):
            rejected += otherwise
        elif (version := _jolie_version(home)) and _release(version) < _release(JOLIE_NEEDED):
            rejected.append(f"Jolie {version} in {home} is too old: {JOLIE_NEEDED} or newer is needed.")
        else:
            return Search(Jolie(home.absolute(), version, origin), tuple(rejected))
    return Search(None, tuple(dict.fromkeys(rejected)))


def _jolie_candidates() -> Iterator[tuple[list[Path], str, list[str]]]:
    """For each way to find Jolie: the folders that may be its home, the way's name, and what to say if none is."""
    if named := os.environ.get("JOLIE_HOME"):
        yield [Path(named)], "JOLIE_HOME", [f"JOLIE_HOME is {named}, which holds no Jolie."]
    if launcher := shutil.which("jolie"):
        # The official launcher names no folder: it counts on JOLIE_HOME, which a new shell may not have yet.
        trail = [Path(launcher).resolve(), *paths_in_launcher()]
        homes = [home for path in trail for up in (path, *path.parents[:2]) for home in (up, up / "libexec")]
        yield [*homes, INSTALLER_DEFAULT], "PATH", [f"{launcher} does not say where Jolie's files are."]
    yield [user_jolie_home()], "aiocj doctor --install", []


def _jolie_version(home: Path) -> str | None:
    import zipfile

    try:
        with zipfile.ZipFile(home / "jolie.jar") as jar:
            properties = jar.read("META-INF/maven/org.jolie-lang/jolie/pom.properties").decode("latin-1")
    except (OSError, KeyError, zipfile.BadZipFile):
        return None
    return match[1] if (match := re.search(r"^version=(\S+)", properties, re.MULTILINE)) else None


def _release(version: str) -> tuple[int, ...]:
    """A suffix, as in `1.13.4-rc2`, does not count."""
    return numbers(version.partition("-")[0])
