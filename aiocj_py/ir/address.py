"""The addresses of `include` and `location`."""

from __future__ import annotations

import re
from dataclasses import dataclass

_ADDRESS = re.compile(
    r"(?:socket://)?(?P<host>[A-Za-z0-9_][A-Za-z0-9_.-]*|\[[0-9A-Fa-f:.]+\]):(?P<port>[0-9]{1,5})"
    r"(?P<path>/(?:[A-Za-z0-9._~!$&'()*+,;=:@/?-]|%[0-9A-Fa-f]{2})*)?",
    re.IGNORECASE | re.ASCII,
)


@dataclass(frozen=True, slots=True)
class Address:
    host: str
    port: int
    path: str = ""

    @classmethod
    def parse(cls, text: str) -> Address:
        """Read `[socket://]HOST:PORT[/PATH]`, or raise `ValueError`."""
        match = _ADDRESS.fullmatch(text.strip())
        if not match:
            raise ValueError("an address has the form socket://HOST:PORT, and may go on with a path")
        if not 0 < int(match["port"]) < 65536:
            raise ValueError("a port is a number from 1 to 65535")
        return cls(match["host"].lower(), int(match["port"]), match["path"] or "")

    @property
    def is_local(self) -> bool:
        return self.host in ("localhost", "[::1]") or re.fullmatch(r"127(\.\d+){3}", self.host) is not None

    def __str__(self) -> str:
        return f"socket://{self.host}:{self.port}{self.path}"
