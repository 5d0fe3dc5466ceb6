"""A Jolie together with a Java for it, and the command that starts a service on the two."""

from __future__ import annotations

import os
import shutil
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from aiocj_py.backend.target import JOLIE_CLASS_PATH
from aiocj_py.errors import AiocjError
from aiocj_py.toolchain.java import GET_JAVA, Java, find_java
from aiocj_py.toolchain.jolie import GET_JOLIE, Jolie, find_jolie


class ToolchainError(AiocjError):
    """There is no usable Jolie, or no Java for it. The message says what to do."""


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


def find_toolchain() -> Toolchain:
    """The Jolie and the Java to use, or a `ToolchainError`."""
    jolie = find_jolie()
    if not jolie.found:
        raise ToolchainError(" ".join(("No usable Jolie was found.", *jolie.rejected, GET_JOLIE)))
    java = find_java()
    if not java.found:
        raise ToolchainError(" ".join(("No Java was found that can run Jolie.", *java.rejected, GET_JAVA)))
    return Toolchain(jolie.found, java.found)
