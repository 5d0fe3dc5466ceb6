"""State in PostgreSQL, in the connection's current schema. The connection holds a lock on it."""

from __future__ import annotations

import os
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import psycopg
from psycopg.conninfo import conninfo_to_dict

from aiocj_py.engines import rows
from aiocj_py.engines.simulator.state.database import Away, Change, in_use
from aiocj_py.errors import AiocjError

_SECONDS_TO_LET_GO = 3.0  # the server takes a moment to notice that the last owner has died
_DEFAULTS = {"connect_timeout": 5, "tcp_user_timeout": 20_000, "keepalives_idle": 10, "application_name": "aiocj"}
_SETTINGS = """
    SELECT set_config('tcp_keepalives_idle', '10', false), set_config('tcp_user_timeout', '20000', false),
        set_config('synchronous_commit', replace(current_setting('synchronous_commit'), 'off', 'on'), false)"""
_LOCK = "SELECT pg_try_advisory_lock(hashtext('aiocj simulator'), hashtext(coalesce(current_schema(), '')))"
_OWN = "INSERT INTO sim_facts VALUES ('owner', %s) ON CONFLICT (name) DO UPDATE SET fact = excluded.fact"


class Postgres:
    """The lock goes with a lost connection, so a new one checks that nobody else has written meanwhile."""

    def __init__(self, url: str) -> None:
        try:
            self._settings: dict[str, Any] = _DEFAULTS | conninfo_to_dict(url)
        except (psycopg.Error, ValueError):  # its message may quote the password
            raise AiocjError("--state has a URL that is not of the form postgresql://USER@HOST:PORT/DATABASE") from None
        part = self._settings.get
        self.name = (
            f"postgresql://{part('host', '')}{f':{port}' if (port := part('port')) else ''}/{part('dbname', '')}"
        )
        self._token = os.urandom(16).hex()
        self._owns = False
        self._connection: psycopg.Connection[tuple[Any, ...]] | None = None

    def tables(self) -> set[str]:
        return {name for (name,) in self.read("SELECT tablename FROM pg_tables WHERE schemaname = current_schema()")}

    def rows_of_jolie(self) -> rows.Rows:
        return rows.in_table(self.read(rows.QUERY)) if rows.TABLE in self.tables() else {}

    def read(self, query: str) -> list[tuple[Any, ...]]:
        with self._connected("read") as connection:
            return connection.execute(query).fetchall()

    def write(self, changes: Sequence[Change]) -> None:
        with self._connected("write") as connection, connection.pipeline(), connection.transaction():
            for statement, parameters in changes:
                connection.execute(statement.replace("?", "%s"), parameters)
            if not self._owns:
                connection.execute(_OWN, (self._token,))
        self._owns = True

    def close(self) -> None:
        if self._connection:
            self._connection.close()
            self._connection = None

    @contextmanager
    def _connected(self, verb: str) -> Iterator[psycopg.Connection[tuple[Any, ...]]]:
        try:
            yield self._connection or self._connect()
        except psycopg.Error as error:
            self.close()
            cause = str(error).partition("\n")[0]
            if password := self._settings.get("password"):
                cause = cause.replace(password, "…")
            raise Away(f"cannot {verb} the state in {self.name}: {cause}") from None

    def _connect(self) -> psycopg.Connection[tuple[Any, ...]]:
        connection = self._connection = psycopg.connect(autocommit=True, **self._settings)
        connection.execute(_SETTINGS)
        deadline = time.monotonic() + _SECONDS_TO_LET_GO
        while connection.execute(_LOCK).fetchone() != (True,):
            if time.monotonic() > deadline:
                self.close()
                raise Away(str(in_use(self.name)))
            time.sleep(0.05)
        if self._owns and connection.execute("SELECT fact FROM sim_facts WHERE name = 'owner'").fetchone() != (
            self._token,
        ):
            self.close()
            raise AiocjError(f"another process has taken over the state in {self.name}")
        return connection
