"""Finding a Java that can run Jolie."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from aiocj_py.toolchain.search import Search, is_file, numbers, paths_in_launcher

JAVA_NEEDED = 21
GET_JAVA = f"Install Java {JAVA_NEEDED} or newer, such as Temurin from https://adoptium.net, or set JAVA_HOME to one."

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
        first, second, *_ = (*numbers(self.version), 0, 0)
        return second if first == 1 else first  # Java 8 calls itself 1.8


def find_java() -> Search[Java]:
    rejected = []
    seen = set()
    for executable, origin in _java_candidates():
        if not (is_file(executable) and os.access(executable, os.X_OK)):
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
    for path in paths_in_launcher():
        yield from ((executable, "the jolie launcher") for executable in (path / name, path / "bin" / name))
    from glob import glob

    for pattern in USUAL_JAVA_HOMES:
        homes = glob(os.path.expanduser(pattern))  # noqa: PTH111, PTH207 (the patterns are absolute)
        for home in sorted(homes, key=numbers, reverse=True):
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
