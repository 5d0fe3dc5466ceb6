"""A cache of the classes that a role loads, which spares each later start of Java a good part of its work."""

from __future__ import annotations

import hashlib
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from aiocj_py.toolchain.finding import Toolchain

_QUIET = "-Xlog:disable"  # Java ignores an archive that does not suit it, but says so


@dataclass(frozen=True)
class ClassArchive:
    """Java's options for every process of a run, and for the one role that is to write the archive as it ends."""

    options: tuple[str, ...] = ()
    writer_options: tuple[str, ...] = ()

    @property
    def is_being_written(self) -> bool:
        return self.writer_options != self.options


def cached_options(toolchain: Toolchain) -> tuple[str, ...]:
    archive = _path(toolchain)
    return (_QUIET, f"-XX:SharedArchiveFile={archive}") if archive and os.access(archive, os.R_OK) else ()


@contextmanager
def class_archive(toolchain: Toolchain) -> Iterator[ClassArchive]:
    """If there is no archive yet, one that is written inside the `with` is kept, provided that the run ends well."""
    archive = _path(toolchain)
    if (options := cached_options(toolchain)) or not (archive and _can_write(archive.parent, toolchain)):
        yield ClassArchive(options, options)
        return
    draft = archive.with_suffix(f".{os.getpid()}.new")
    try:
        yield ClassArchive((), (_QUIET, f"-XX:ArchiveClassesAtExit={draft}"))
        with suppress(OSError):
            draft.replace(archive)
    finally:
        draft.unlink(missing_ok=True)


def cache_folder() -> Path | None:
    """Where aiocj keeps, for this user, what it can make or fetch again."""
    cache = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"))  # noqa: PTH111 (Path's may raise)
    return cache / "aiocj" if cache.is_absolute() else None


def _path(toolchain: Toolchain) -> Path | None:
    """An archive holds only for one Java and one class path."""
    cache = cache_folder()
    files = [toolchain.java.executable.resolve(), *map(Path, toolchain.class_path.split(os.pathsep))]
    try:
        identity = repr([(file, file.stat().st_mtime_ns) for file in files])
    except OSError:
        return None
    if not cache or os.pathsep in str(cache) or "%" in str(cache):  # both mean something to Java
        return None
    return cache / f"classes-{hashlib.sha256(identity.encode(errors='replace')).hexdigest()[:16]}.jsa"


def _can_write(folder: Path, toolchain: Toolchain) -> bool:
    """A Java that has no archive of its own to build on refuses to start when asked to write one."""
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
    return os.access(folder, os.W_OK) and (toolchain.java.home / "lib" / "server" / "classes.jsa").is_file()
