"""Writes the new project. A record of what was written lets a second migration replace that, and nothing else."""

from __future__ import annotations

import hashlib
import json
import os
import shutil
import tempfile
from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from aiocj_py.errors import AiocjError

RECORD = ".aiocj-migration.json"
VERSION = 1


class Output:
    """A file's content is bytes, or the path of a file to copy."""

    def __init__(self, folder: Path, project: Path) -> None:
        self.folder = folder
        self._project = Path(os.path.realpath(project))
        if Path(os.path.realpath(folder)).is_relative_to(self._project):
            raise AiocjError(f"{folder} is inside {project}, which is never changed; give -o a folder outside it")
        for place in (folder, *folder.parents):
            if os.path.lexists(place) and not place.is_dir():
                raise AiocjError(f"cannot migrate to {folder}: {'it' if place == folder else place} is not a folder")
        self._written = self._read_record()

    def edited(self, files: Mapping[Path, Path | bytes]) -> list[Path]:
        """Those that were changed here since the last migration, and not in the old project."""
        unchanged = (path for path, content in files.items() if self._written.get(path) == _checksum(content))
        return [path for path in unchanged if (self.folder / path).is_file() and not self._is_as_written(path)]

    def check_places(self, paths: Iterable[Path]) -> None:
        for path in paths:
            if Path(os.path.realpath(self.folder / path)).is_relative_to(self._project):
                raise AiocjError(f"writing {self.folder / path} would change the old project; give -o another folder")
            for parent in path.parents:
                if os.path.lexists(place := self.folder / parent) and not place.is_dir():
                    raise AiocjError(f"{place} is in the way of a folder; move it, or give -o another folder")

    def check_files(self, files: Mapping[Path, Path | bytes]) -> None:
        self.check_places(files)
        for path, content in files.items():
            if os.path.lexists(place := self.folder / path) and not self._may_replace(path, content):
                why = "was changed since the last migration" if path in self._written else "is in the way"
                raise AiocjError(f"{place} {why}, and would be lost; move it, or give -o another folder")

    def write(self, files: Mapping[Path, Path | bytes], kept: Collection[Path]) -> None:
        """`kept` are files of the last migration that stay as they now are. The rest of its files go, if unedited."""
        record = {path: checksum for path, checksum in self._written.items() if path in kept}
        for path in self._written.keys() - files.keys() - record.keys():
            if self._is_as_written(path):
                (self.folder / path).unlink()
                with suppress(OSError):  # stops at the first folder that holds anything
                    for parent in path.parents[:-1]:
                        (self.folder / parent).rmdir()
        for path, content in files.items():
            self._replace(path, content)
            record[path] = _checksum(self.folder / path)
        checksums = {path.as_posix(): checksum for path, checksum in sorted(record.items())}
        self._replace(Path(RECORD), (json.dumps({"version": VERSION, "files": checksums}, indent=2) + "\n").encode())

    def _replace(self, path: Path, content: Path | bytes) -> None:
        """In one step, and never through a link."""
        place = self.folder / path
        place.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".aiocj-", dir=place.parent) as scratch:
            if isinstance(content, Path):
                shutil.copy(content, Path(scratch, "new"))
            else:
                Path(scratch, "new").write_bytes(content)
            Path(scratch, "new").replace(place)

    def _may_replace(self, path: Path, content: Path | bytes) -> bool:
        place = self.folder / path
        return place.is_file() and _checksum(place) in (self._written.get(path), _checksum(content))

    def _is_as_written(self, path: Path) -> bool:
        real = Path(os.path.realpath(self.folder / path))
        inside = real.is_relative_to(self.folder.resolve()) and not real.is_relative_to(self._project)
        return inside and real.is_file() and _checksum(real) == self._written[path]

    def _read_record(self) -> dict[Path, str]:
        if not (path := self.folder / RECORD).exists():
            return {}
        with suppress(ValueError, KeyError, TypeError, AttributeError, RecursionError):
            record = json.loads(path.read_bytes())
            if record["version"] == VERSION:
                return {Path(name): checksum for name, checksum in record["files"].items()}
        raise AiocjError(f"{path} is damaged, or from a newer aiocj; give -o another folder")


def _checksum(content: Path | bytes) -> str:
    if isinstance(content, bytes):
        return hashlib.sha256(content).hexdigest()
    with content.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
