"""What the simulator needs of SQLite or PostgreSQL."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any, Protocol, TypeAlias

from aiocj_py.engines.rows import Rows
from aiocj_py.errors import AiocjError

Change: TypeAlias = tuple[str, tuple[str | int | float | None, ...]]
"""A statement, with `?` for each of its parameters. Doing it twice must be harmless: a commit's answer can be lost."""


class Away(AiocjError):
    """The database cannot be used now, but may be later."""


class Database(Protocol):
    """Only one live process has it open. `name` is for messages, and holds no password."""

    name: str

    def tables(self) -> set[str]: ...

    def rows_of_jolie(self) -> Rows:
        """What roles on Jolie have kept here."""

    def read(self, query: str) -> list[tuple[Any, ...]]: ...

    def write(self, changes: Sequence[Change]) -> None:
        """All of them or none, and on disk when it returns. Raises `Away`."""

    def close(self) -> None: ...


def open_database(where: str) -> Database:
    if not (url := re.match(r"([a-z][a-z0-9+]*)://", where, re.IGNORECASE)):
        from aiocj_py.engines.simulator.state.sqlite import Sqlite

        return Sqlite(where)
    if url[1] not in ("postgresql", "postgres"):
        raise AiocjError(f"--state takes a folder or a postgresql:// URL, not {url[0]}")
    from aiocj_py.engines.simulator.state.postgres import Postgres

    return Postgres(where)


def in_use(name: str) -> AiocjError:
    return AiocjError(
        f"another process is using the state in {name}; stop that one, or give this one a state of its own"
    )
