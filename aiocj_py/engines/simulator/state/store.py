"""The tables of a state: whose it is, what it holds, and the changes that keep it up to date."""

from __future__ import annotations

import json
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from aiocj_py.engines.interface import Ended, Happened, Notice, Started
from aiocj_py.engines.rows import unfinished
from aiocj_py.engines.simulator.adaptation import Adaptation
from aiocj_py.engines.simulator.session import Session
from aiocj_py.engines.simulator.state.changes import Changes
from aiocj_py.engines.simulator.state.code import Code
from aiocj_py.engines.simulator.state.database import Change, Database
from aiocj_py.engines.simulator.state.packing import pack_session, pack_show
from aiocj_py.engines.simulator.state.unpacking import unpack_session, unpack_show
from aiocj_py.engines.simulator.state.values import Large, pack, unpack
from aiocj_py.errors import AiocjError
from aiocj_py.ir.events import ShowEvent
from aiocj_py.semantics.values import Fault, Value

VERSION = 1
MAX_SHOWN = 10_000
"""How many of a session's latest `show`s are kept."""

_TABLES = (
    "sim_facts (name TEXT PRIMARY KEY, fact TEXT NOT NULL)",
    "sim_sessions (session TEXT PRIMARY KEY, started FLOAT NOT NULL, command TEXT NOT NULL, input TEXT NOT NULL)",
    "sim_standings (session TEXT PRIMARY KEY, ended INTEGER NOT NULL, standing TEXT NOT NULL)",
    "sim_values (session TEXT, number BIGINT, value TEXT NOT NULL, PRIMARY KEY (session, number))",
    "sim_shown (session TEXT, slot INTEGER, clock BIGINT NOT NULL, event TEXT NOT NULL, PRIMARY KEY (session, slot))",
)
_FACT = "INSERT INTO sim_facts VALUES (?, ?) ON CONFLICT (name) DO UPDATE SET fact = excluded.fact"
_START = "INSERT INTO sim_sessions VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING"
_VALUE = "INSERT INTO sim_values VALUES (?, ?, ?) ON CONFLICT DO NOTHING"
_STAND = """INSERT INTO sim_standings VALUES (?, ?, ?)
    ON CONFLICT (session) DO UPDATE SET ended = excluded.ended, standing = excluded.standing"""
_SHOW = """INSERT INTO sim_shown VALUES (?, ?, ?, ?)
    ON CONFLICT (session, slot) DO UPDATE SET clock = excluded.clock, event = excluded.event"""


@dataclass(frozen=True, slots=True)
class Stored:
    """What an earlier process left of a session. `command` is the one that started it: `run` or `serve`."""

    command: str
    started: Started
    shown: list[Happened]
    standing: Session | Ended


@dataclass(slots=True)
class _Open:
    large: Large
    shows: int = 0


class Store:
    """It refuses, before it writes anything, a state that is not this program's to go on with."""

    def __init__(self, database: Database, code: Code, adaptation: Adaptation, command: str) -> None:
        self.database = database
        self.code = code
        self._command = command
        self._changes = Changes(adaptation)
        self._open: dict[str, _Open] = {}
        self._facts = (
            dict(database.read("SELECT name, fact FROM sim_facts")) if "sim_facts" in database.tables() else {}
        )
        self._check()
        facts = {"version": str(VERSION), "program": code.digest, "file": _json(code.name)}
        tables: list[Change] = [(f"CREATE TABLE IF NOT EXISTS {table}", ()) for table in _TABLES]
        changes = [*tables, *((_FACT, (name, fact)) for name, fact in facts.items())]
        if self._facts and self._facts["program"] != code.digest:  # a run's ending is news only to its own program
            for (name,) in database.read("SELECT session FROM sim_sessions WHERE command = 'run'"):
                changes.extend(self.forgotten(name))
        database.write(changes)

    def _check(self) -> None:
        where = f"the state in {self.database.name}"
        if other := next(unfinished(self.database.rows_of_jolie()), None):
            raise AiocjError(f"{where} was written on Jolie, for {other}. Go on with it there, or use another state")
        if not self._facts:
            return
        if (version := self._facts.get("version")) != str(VERSION):
            raise AiocjError(f"{where} has version {version}, and this aiocj reads version {VERSION}")
        ((count,),) = self.database.read("SELECT COUNT(*) FROM sim_standings WHERE ended = 0")
        if count and self._facts["program"] != self.code.digest:
            raise AiocjError(
                f"{where} belongs to another program: {json.loads(self._facts['file'])} as it was then, which has "
                f"{count} unfinished session{'s' * (count > 1)}. Run that program until they end, or use another state"
            )

    def load(self) -> list[Stored]:
        """Put back the changes to the rules and the environment, and give the sessions, oldest first."""
        try:
            if "changes" in self._facts:
                self._changes.apply(self._facts["changes"])
            return list(self._load())
        except (ValueError, LookupError, TypeError, AttributeError, Fault) as error:
            raise AiocjError(f"the state in {self.database.name} is damaged: {error!r}") from None

    def _load(self) -> Iterator[Stored]:
        read = self.database.read
        values: dict[str, dict[int, Value]] = defaultdict(dict)
        for name, number, value in read("SELECT session, number, value FROM sim_values"):
            values[name][number] = unpack(json.loads(value))
        shown: dict[str, list[Happened]] = defaultdict(list)
        for name, clock, event in read("SELECT session, clock, event FROM sim_shown ORDER BY clock"):
            shown[name].append(Happened(name, unpack_show(json.loads(event)), clock))
        sessions = """SELECT session, started, command, input, ended, standing
            FROM sim_sessions JOIN sim_standings USING (session) ORDER BY started"""
        for name, started, command, input, ended, text in read(sessions):
            packed = json.loads(text)
            standing: Session | Ended
            if ended:
                standing = Ended(name, packed["status"], packed["result"], packed["fault"], packed["time"])
            else:
                self._open[name] = _Open(Large(values[name]), packed["shows"])
                standing = unpack_session(name, started, packed, self.code, self._open[name].large)
            yield Stored(command, Started(name, json.loads(input), started), shown[name], standing)

    def adapted(self) -> Change:
        return _FACT, ("changes", self._changes.pack())

    def noticed(self, notice: Notice) -> Iterator[Change]:
        match notice:
            case Started(name, input, started):
                self._open[name] = _Open(Large())
                yield _START, (name, started, self._command, _json(input))
            case Happened(name, ShowEvent() as event, clock):
                self._open[name].shows += 1
                yield _SHOW, (name, self._open[name].shows % MAX_SHOWN, clock, _json(pack_show(event)))
            case Ended(name, status, result, fault, time):
                del self._open[name]
                yield _STAND, (name, 1, _json({"status": status, "result": result, "fault": fault, "time": time}))
                yield "DELETE FROM sim_values WHERE session = ?", (name,)

    def standing(self, session: Session) -> Iterator[Change]:
        name, kept = session.name, self._open[session.name]
        yield _STAND, (name, 0, _json(pack_session(session, self.code, kept.large) | {"shows": kept.shows}))
        added, dropped = kept.large.settle()
        for number, value in added.items():
            yield _VALUE, (name, number, _json(pack(value)))
        for number in dropped:
            yield "DELETE FROM sim_values WHERE session = ? AND number = ?", (name, number)

    def forgotten(self, name: str) -> Iterator[Change]:
        for table in ("sim_sessions", "sim_standings", "sim_shown"):
            yield f"DELETE FROM {table} WHERE session = ?", (name,)


def _json(data: Any) -> str:
    """In ASCII, which any database can hold: a string of ours may have a NUL or half a surrogate pair."""
    return json.dumps(data, separators=(",", ":"))
