"""State in a folder: one SQLite database, and a lock that the system lets go of when its owner dies."""

from __future__ import annotations

import fcntl
import os
import sqlite3
from collections.abc import Sequence
from contextlib import ExitStack, closing, suppress
from pathlib import Path
from typing import Any

from aiocj_py.engines import rows
from aiocj_py.engines.simulator.state.database import Away, Change, in_use
from aiocj_py.errors import AiocjError


class Sqlite:
    def __init__(self, folder: str) -> None:
        self.name = folder
        self._folder = Path(folder)
        try:
            with ExitStack() as held:
                self._folder.mkdir(0o700, parents=True, exist_ok=True)
                fcntl.flock(_open(self._folder / "sim.lock", os.O_CREAT, held), fcntl.LOCK_EX | fcntl.LOCK_NB)
                with ExitStack() as briefly:
                    _open(file := self._folder / "sim.sqlite", os.O_CREAT, briefly)
                    for holder in (self._folder, self._folder.resolve().parent):
                        with suppress(PermissionError):  # a parent that we cannot read is not one that we have changed
                            os.fsync(_open(holder, os.O_DIRECTORY, briefly))
                connection = sqlite3.connect(file, isolation_level=None, check_same_thread=False)
                self._connection = held.enter_context(closing(connection))
                for setting in ("journal_mode = WAL", "synchronous = FULL", "fullfsync = ON"):
                    connection.execute(f"PRAGMA {setting}")
                self._held = held.pop_all()
        except BlockingIOError:
            raise in_use(folder) from None
        except FileExistsError:
            raise AiocjError(f"cannot keep state in {folder}: it is a file, not a folder") from None
        except (OSError, sqlite3.Error) as error:
            raise AiocjError(f"cannot keep state in {folder}: {getattr(error, 'strerror', error)}") from None

    def tables(self) -> set[str]:
        return {name for (name,) in self.read("SELECT name FROM sqlite_master WHERE type = 'table'")}

    def rows_of_jolie(self) -> rows.Rows:
        return rows.in_folder(self._folder)

    def read(self, query: str) -> list[tuple[Any, ...]]:
        try:
            return self._connection.execute(query).fetchall()
        except sqlite3.Error as error:
            raise Away(f"cannot read the state in {self.name}: {error}") from None

    def write(self, changes: Sequence[Change]) -> None:
        try:
            with self._connection:
                self._connection.execute("BEGIN IMMEDIATE")
                for change in changes:
                    self._connection.execute(*change)
        except sqlite3.Error as error:
            raise Away(f"cannot write the state in {self.name}: {error}") from None

    def close(self) -> None:
        self._held.close()


def _open(path: Path, flags: int, held: ExitStack) -> int:
    """A state holds all that the roles know, so only its owner may read it."""
    descriptor = os.open(path, os.O_RDONLY | flags, 0o600)
    held.callback(os.close, descriptor)
    return descriptor
