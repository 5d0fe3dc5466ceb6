"""A glance at the state that roles on Jolie keep, with no Java and no lock. `java/aiocj/state` writes it.

Each engine takes one before it starts, so that it can refuse a state with no change to it.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

Rows: TypeAlias = dict[str, dict[str, bytes]]
"""Contents by owner and name."""

MIDDLEWARE = "middleware-store"
TABLE = "aiocj_rows"
QUERY = f"""SELECT owner, name, CASE WHEN name LIKE 'desk/%' THEN '' ELSE content END FROM {TABLE}
    WHERE name ~ '^(owner|desk/[0-9]+/(end)?)$' OR owner = '{MIDDLEWARE}'"""
"""Those that matter here."""

_SESSION = re.compile(r"desk/[0-9]+/")
_LOGGED = re.compile(
    r"INSERT INTO AIOCJ_ROWS VALUES\('(.*)','([0-9a-f]*)'\)$|DELETE FROM AIOCJ_ROWS WHERE NAME='(.*)'$|COMMIT$"
)


@dataclass(frozen=True)
class Unfinished:
    """The sessions of one program, which has that digest and was read from that file."""

    program: str
    file: str
    sessions: int

    def __str__(self) -> str:
        return f"{self.file} as it was then, which has {self.sessions} unfinished session{'s' * (self.sessions > 1)}"


def unfinished(rows: Rows) -> Iterator[Unfinished]:
    for owned in rows.values():
        if count := sum(1 for name in owned if _SESSION.fullmatch(name) and f"{name}end" not in owned):
            match _texts(owned.get("owner", b"")):
                case [_, program, file, _]:
                    yield Unfinished(program, file, count)


def in_table(found: list[tuple[str, str, bytes]]) -> Rows:
    rows: Rows = defaultdict(dict)
    for owner, name, content in found:
        rows[owner][name] = content
    return dict(rows)


def in_folder(folder: Path) -> Rows:
    rows = {}
    for owner in folder.glob("*.role"):
        with suppress(OSError, ValueError):  # its owner, who holds the lock, says what is wrong
            latest = max((whole.parent for whole in owner.glob("*/whole")), key=lambda path: int(path.name))
            rows[owner.stem] = _replay(latest / "db.log")
    return rows


def _replay(log: Path) -> dict[str, bytes]:
    rows: dict[str, bytes | None] = {}
    pending: dict[str, bytes | None] = {}
    with log.open(encoding="latin-1") as lines:
        for logged in filter(None, map(_LOGGED.search, lines)):
            if logged[1] is not None:
                pending[logged[1]] = bytes.fromhex(logged[2])
            elif logged[3] is not None:
                pending[logged[3]] = None
            else:
                rows |= pending
                pending = {}
    return {name: content for name, content in rows.items() if content is not None}


def _texts(packed: bytes) -> list[str]:
    """The strings of an owner's row of version 1, as `aiocj.values.Packing` writes them. No others are ours to read."""
    texts = []
    rest = packed[4:] if packed.startswith(b"\x07\x05\x03\x02") else b""
    while start := re.match(rb"\x06([\x80-\xff]*[\x00-\x7f])", rest):
        count = sum((byte & 0x7F) << 7 * place for place, byte in enumerate(start[1]))
        size, encoding = (count - 1, "utf-16-be") if count % 2 else (count // 2, "utf-8")
        texts.append(rest[start.end() : start.end() + size].decode(encoding, errors="replace"))
        rest = rest[start.end() + size :]
    return texts
