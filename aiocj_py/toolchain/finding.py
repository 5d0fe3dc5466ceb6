"""Finding Jolie and a Java that can run it, by reading files: starting a JVM would take longer than most checks."""

from __future__ import annotations

import os
import re
import shutil
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Generic, TypeVar

from aiocj_py.backend.target import JOLIE_CLASS_PATH, JOLIE_HOME, JOLIE_RELEASE
from aiocj_py.errors import AiocjError

JAVA_NEEDED = 21
JOLIE_NEEDED = (1, 13)

GET_JOLIE = "Run `aiocj doctor --install`, or set JOLIE_HOME to the folder that holds jolie.jar."
GET_JAVA = f"Install Java {JAVA_NEEDED} or newer, such as Temurin from https://adoptium.net, or set JAVA_HOME to one."

INSTALLER_DEFAULT = Path(JOLIE_HOME)
USUAL_JAVA_HOMES = (
    "/usr/lib/jvm/*",
    "/usr/lib64/jvm/*",
    "/usr/java/*",
    "/opt/java/*",
    "/Library/Java/JavaVirtualMachines/*/Contents/Home",
    "/opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home",
    "/usr/local/opt/openjdk*/libexec/openjdk.jdk/Contents/Home",
    "~/.sdkman/candidates/java/*",
    "~/.jdks/*",
)


class ToolchainError(AiocjError):
    """There is no usable Jolie, or no Java for it. The message says what to do."""


@dataclass(frozen=True)
class Jolie:
    """`version` is `None` where its jar does not say; `origin` is how it was found."""

    home: Path
    version: str | None
    origin: str


@dataclass(frozen=True)
class Java:
    executable: Path
    version: str
    origin: str

    @property
    def home(self) -> Path:
        return self.executable.resolve().parent.parent

    @property
    def major(self) -> int:
        first, second, *_ = (*_numbers(self.version), 0, 0)
        return second if first == 1 else first  # Java 8 calls itself 1.8


@dataclass(frozen=True)
class Toolchain:
    jolie: Jolie
    java: Java

    @property
    def class_path(self) -> str:
        return os.pathsep.join(str(self.jolie.home / jar) for jar in JOLIE_CLASS_PATH)

    def command(
        self,
        script: str | Path,
        *,
        java_options: Sequence[str] = (),
        jolie_options: Sequence[str] = (),
        arguments: Sequence[str] = (),
    ) -> list[str]:
        """What `jolie SCRIPT` runs, with no shell in between to split paths or to swallow signals."""
        home = _plain_path(self.jolie.home)
        libraries = ("./lib/*", home / "lib", home / "javaServices" / "*", home / "extensions" / "*")
        return [
            str(self.java.executable), "-ea:jolie...", "-ea:joliex...", *java_options,
            "-cp", self.class_path, "jolie.Jolie",
            "-l", os.pathsep.join(map(str, libraries)), "-i", str(home / "include"), "-p", str(home / "packages"),
            *jolie_options, str(script), *arguments,
        ]  # fmt: skip


@cache
def _plain_path(home: Path) -> Path:
    """Jolie finds no library under a path that a URL would escape, so such a home gets a link for this process."""
    if "%" not in home.as_uri():
        return home
    import atexit
    import tempfile

    parent = tempfile.gettempdir()
    folder = Path(tempfile.mkdtemp(prefix="aiocj-", dir="/tmp" if "%" in Path(parent).as_uri() else parent))
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    (folder / "jolie").symlink_to(home, target_is_directory=True)
    return folder / "jolie"


_Tool = TypeVar("_Tool")


@dataclass(frozen=True)
class Search(Generic[_Tool]):
    """The first usable tool, if any, and what was wrong with each one before it."""

    found: _Tool | None
    rejected: tuple[str, ...]


def find_toolchain() -> Toolchain:
    """The Jolie and the Java to use, or a `ToolchainError`."""
    jolie = find_jolie()
    if not jolie.found:
        raise ToolchainError(" ".join(("No usable Jolie was found.", *jolie.rejected, GET_JOLIE)))
    java = find_java()
    if not java.found:
        raise ToolchainError(" ".join(("No Java was found that can run Jolie.", *java.rejected, GET_JAVA)))
    return Toolchain(jolie.found, java.found)


def user_jolie_home() -> Path:
    """Where `aiocj doctor --install` puts Jolie."""
    data = Path(os.environ.get("XDG_DATA_HOME", ""))
    if not data.is_absolute():
        data = Path(os.path.expanduser("~/.local/share"))  # noqa: PTH111 (Path's raises where there is no home)
    return data / "aiocj" / f"jolie-{JOLIE_RELEASE}"


def is_jolie_home(folder: Path) -> bool:
    return all(_is_file(folder / jar) for jar in ("jolie.jar", "lib/libjolie.jar"))


def find_jolie() -> Search[Jolie]:
    rejected = []
    for homes, origin, otherwise in _jolie_candidates():
        if not (home := next(filter(is_jolie_home, homes), None)):
            rejected += otherwise
        elif (version := _jolie_version(home)) and _numbers(version) < JOLIE_NEEDED:
            needed = ".".join(map(str, JOLIE_NEEDED))
            rejected.append(f"Jolie {version} in {home} is too old: {needed} or newer is needed.")
        else:
            return Search(Jolie(home.absolute(), version, origin), tuple(rejected))
    return Search(None, tuple(dict.fromkeys(rejected)))


def _jolie_candidates() -> Iterator[tuple[list[Path], str, list[str]]]:
    """For each way to find Jolie: the folders that may be its home, the way's name, and what to say if none is."""
    if named := os.environ.get("JOLIE_HOME"):
        yield [Path(named)], "JOLIE_HOME", [f"JOLIE_HOME is {named}, which holds no Jolie."]
    if launcher := shutil.which("jolie"):
        # The official launcher names no folder: it counts on JOLIE_HOME, which a new shell may not have yet.
        trail = [Path(launcher).resolve(), *_paths_in_launcher()]
        homes = [home for path in trail for up in (path, *path.parents[:2]) for home in (up, up / "libexec")]
        yield [*homes, INSTALLER_DEFAULT], "PATH", [f"{launcher} does not say where Jolie's files are."]
    yield [user_jolie_home()], "aiocj doctor --install", []


def _paths_in_launcher() -> list[Path]:
    """The absolute paths in the `jolie` on the PATH. A wrapper, such as Homebrew's, names Jolie's home and a Java."""
    try:
        with Path(shutil.which("jolie") or "").open("rb") as launcher:
            script = os.fsdecode(launcher.read(1 << 14))
    except OSError:
        return []
    if not script.startswith("#!") or "\0" in script:
        return []
    body = script.partition("\n")[2]
    quoted = re.findall(r"""(?:["']|:-)(/[^"'}:$\n]+)""", body)
    bare = re.findall(r"""[=\s](/[^"'}:$;\s]+)""", body)
    return [Path(path) for path in quoted + bare]


def _jolie_version(home: Path) -> str | None:
    import zipfile

    try:
        with zipfile.ZipFile(home / "jolie.jar") as jar:
            properties = jar.read("META-INF/maven/org.jolie-lang/jolie/pom.properties").decode("latin-1")
    except (OSError, KeyError, zipfile.BadZipFile):
        return None
    return match[1] if (match := re.search(r"^version=(\S+)", properties, re.MULTILINE)) else None


def find_java() -> Search[Java]:
    rejected = []
    seen = set()
    for executable, origin in _java_candidates():
        if not (_is_file(executable) and os.access(executable, os.X_OK)):
            if origin == "JAVA_HOME":
                rejected.append(f"JAVA_HOME is {executable.parent.parent}, which holds no Java.")
        elif (real := executable.resolve()) not in seen:
            seen.add(real)
            if not (version := _java_version(executable)):
                rejected.append(f"{executable} does not run, or does not say which Java it is.")
            elif (java := Java(executable.absolute(), version, origin)).major < JAVA_NEEDED:
                rejected.append(f"Java {version} at {executable} is too old: Jolie needs {JAVA_NEEDED} or newer.")
            else:
                return Search(java, tuple(rejected))
    return Search(None, tuple(rejected))


def _java_candidates() -> Iterator[tuple[Path, str]]:
    name = "java.exe" if os.name == "nt" else "java"
    if named := os.environ.get("JAVA_HOME"):
        yield Path(named, "bin", name), "JAVA_HOME"
    for folder in filter(None, os.get_exec_path()):
        yield Path(folder, name), "PATH"
    for path in _paths_in_launcher():
        yield from ((executable, "the jolie launcher") for executable in (path / name, path / "bin" / name))
    from glob import glob

    for pattern in USUAL_JAVA_HOMES:
        homes = glob(os.path.expanduser(pattern))  # noqa: PTH111, PTH207 (the patterns are absolute)
        for home in sorted(homes, key=_numbers, reverse=True):
            yield Path(home, "bin", name), "a usual place"


def _java_version(executable: Path) -> str | None:
    try:
        said = (executable.resolve().parent.parent / "release").read_text(encoding="latin-1")
    except OSError:
        said = ""
    if match := re.search(r'^JAVA_VERSION="?([^"\s]+)', said, re.MULTILINE):
        return match[1]
    import subprocess  # a shim, as asdf and macOS have, can only be asked

    try:
        answer = subprocess.run([executable, "-version"], stdin=subprocess.DEVNULL, capture_output=True, timeout=10)
    except (OSError, subprocess.TimeoutExpired):
        return None
    match = re.search(r'version "([^"]+)"', (answer.stderr + answer.stdout).decode("latin-1"))
    return match[1] if match else None


def _is_file(path: Path) -> bool:
    return os.path.isfile(path)  # noqa: PTH113 (Path's raises for a folder that we may not enter)


def _numbers(version: str) -> tuple[int, ...]:
    return tuple(map(int, re.findall(r"[0-9]+", version)))
