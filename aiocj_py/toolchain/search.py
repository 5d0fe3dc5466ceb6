"""What the searches for Jolie and Java share. They read files: starting a JVM would take longer than most checks."""

from __future__ import annotations

import os
import re
import shutil
from dataclasses import dataclass
from pathlib import Path
from typing import Generic, TypeVar

_Tool = TypeVar("_Tool")


@dataclass(frozen=True)
class Search(Generic[_Tool]):
    """The first usable tool, if any, and what was wrong with each one before it."""

    found: _Tool | None
    rejected: tuple[str, ...]


def paths_in_launcher() -> list[Path]:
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


def is_file(path: Path) -> bool:
    return os.path.isfile(path)  # noqa: PTH113 (Path's raises for a folder that we may not enter)


def numbers(version: str) -> tuple[int, ...]:
    return tuple(map(int, re.findall(r"[0-9]+", version)))
