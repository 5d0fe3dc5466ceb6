"""The addresses of `include` and `location`."""

from __future__ import annotations

import re
from dataclasses import dataclass

METHODS = ("GET", "POST", "PUT", "PATCH", "DELETE")
PLACEHOLDER = re.compile(r"\{([^{}]+)\}")
"""Where a REST address takes the argument of that name."""

_HOST = r"(?P<host>[A-Za-z0-9_][A-Za-z0-9_.-]*|\[[0-9A-Fa-f:.]+\])"
_CHARACTER = r"[A-Za-z0-9._~!$&'()*+,;=:@/?-]|%[0-9A-Fa-f]{2}"
_ADDRESS = re.compile(
    rf"(?:socket://)?{_HOST}:(?P<port>[0-9]{{1,5}})(?P<path>[/?](?:{_CHARACTER})*)?", re.IGNORECASE | re.ASCII
)
_URL = re.compile(
    rf"(?P<scheme>https?)://{_HOST}(?::(?P<port>[0-9]{{1,5}}))?(?P<target>[/?#].*)?",
    re.IGNORECASE | re.ASCII | re.DOTALL,
)
_TARGET = re.compile(rf"(?:{_CHARACTER}|[\[\]|\xa1-\ud7ff\ue000-\U0010ffff]|\{{[A-Za-z0-9_.-]+\}})*")


@dataclass(frozen=True, slots=True)
class Address:
    """`path` has the query too, if there is one."""

    host: str
    port: int
    path: str = ""

    @classmethod
    def parse(cls, text: str) -> Address:
        """Read `[socket://]HOST:PORT[/PATH][?QUERY]`, or raise `ValueError`."""
        match = _ADDRESS.fullmatch(text.strip())
        if not match:
            raise ValueError("an address has the form socket://HOST:PORT, and may go on with a path")
        return cls(match["host"].lower(), _port(match["port"]), match["path"] or "")

    @classmethod
    def of_service(cls, text: str, protocol: str) -> Address:
        """Where the service of an include listens, whatever its protocol. Raises `ValueError`."""
        return RestAddress.parse(text).server if protocol == "rest" else cls.parse(text)

    @property
    def is_local(self) -> bool:
        return self.host in ("localhost", "[::1]") or re.fullmatch(r"127(\.\d+){3}", self.host) is not None

    def __str__(self) -> str:
        return f"socket://{self.host}:{self.port}{self.path}"


@dataclass(frozen=True, slots=True)
class RestAddress:
    """`target` is the path and the query. It starts with `/`, is ASCII, and may have placeholders."""

    method: str
    scheme: str
    server: Address
    target: str

    @classmethod
    def parse(cls, text: str) -> RestAddress:
        """Read `METHOD URL`, or raise `ValueError`. No argument can choose the host, so a token goes to no other."""
        method, _, rest = text.strip().partition(" ")
        if method.upper() not in METHODS:
            raise ValueError(
                f'a REST address starts with one of {", ".join(METHODS)}, as in "GET http://shop:8080/products/{{id}}"'
            )
        if not (url := _URL.fullmatch(rest.strip())):
            raise ValueError(
                "a URL starts with http://HOST or https://HOST, with no user name or {name} before its path"
            )
        target, scheme = url["target"] or "", url["scheme"].lower()
        if (good := _TARGET.match(target)) and (bad := target[good.end() :][:1]):
            if bad in "{}":
                raise ValueError("braces in a URL hold the name of an argument, as in {id}")
            raise ValueError(f"in a URL, write {bad!r} as {_escape(bad)}")
        port = _port(url["port"] or ("443" if scheme == "https" else "80"))
        target = "/" + "".join([part if part.isascii() else _escape(part) for part in target.removeprefix("/")])
        return cls(method.upper(), scheme, Address(url["host"].lower(), port), target)

    @property
    def names(self) -> tuple[str, ...]:
        """The arguments that the URL takes."""
        return tuple(dict.fromkeys(PLACEHOLDER.findall(self.target)))

    def __str__(self) -> str:
        return f"{self.method} {self.scheme}://{self.server.host}:{self.server.port}{self.target}"


def service_text(text: str, protocol: str) -> str:
    """The address of an include, as the run time is given it and a fault names it."""
    return text.strip() if protocol == "rest" else str(Address.parse(text))


def _escape(character: str) -> str:
    return "".join([f"%{byte:02X}" for byte in character.encode(errors="replace")])


def _port(digits: str) -> int:
    if not 0 < int(digits) < 65536:
        raise ValueError("a port is a number from 1 to 65535")
    return int(digits)
