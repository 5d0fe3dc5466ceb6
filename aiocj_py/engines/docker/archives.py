"""Tar archives, which is how files reach an engine wherever it runs."""

from __future__ import annotations

import io
import os
import tarfile
from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from typing import IO, Self


class Archive:
    """Everything in it belongs to `owner`, and has its mode from here, whatever the user's umask is."""

    def __init__(self, file: IO[bytes], owner: int = 0) -> None:
        self._tar = tarfile.TarFile(fileobj=file, mode="w", encoding="utf-8")
        self._owner = owner
        self._folders = {PurePosixPath("/")}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._tar.close()

    def add_folder(self, name: str | PurePosixPath, mode: int = 0o755) -> None:
        if (folder := PurePosixPath(name)) not in self._folders:
            self._folders.add(folder)
            entry = self._entry(folder, mode, 0)
            entry.type = tarfile.DIRTYPE
            self._tar.addfile(entry)

    def add_text(self, name: str, text: str | bytes, mode: int = 0o644) -> None:
        content = text.encode() if isinstance(text, str) else text
        self._tar.addfile(self._entry(PurePosixPath(name), mode, len(content)), io.BytesIO(content))

    def add_file(self, name: str, path: Path) -> None:
        with path.open("rb") as file:
            status = os.fstat(file.fileno())
            mode = 0o755 if status.st_mode & 0o111 else 0o644
            self._tar.addfile(self._entry(PurePosixPath(name), mode, status.st_size), file)

    def _entry(self, path: PurePosixPath, mode: int, size: int) -> tarfile.TarInfo:
        self.add_folder(path.parent)
        entry = tarfile.TarInfo(str(path.relative_to("/")))
        entry.mode, entry.size, entry.uid, entry.gid = mode, size, self._owner, self._owner
        return entry


def files_under(folder: Path) -> Iterator[Path]:
    """Hidden ones are left out. Links are followed, since their targets will not be in the archive."""
    above: dict[str, frozenset[Path]] = {}
    for parent, folders, names in os.walk(folder, followlinks=True):
        trail = above.pop(parent, frozenset()) | {Path(parent).resolve()}
        folders[:] = [name for name in folders if name[0] != "." and Path(parent, name).resolve() not in trail]
        above |= {os.path.join(parent, name): trail for name in folders}  # noqa: PTH118 (as `walk` will spell it)
        yield from (path for name in names if name[0] != "." and (path := Path(parent, name)).is_file())
