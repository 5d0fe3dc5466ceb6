"""Who may ask: by the name that they reached the server under, the page that they ask from, and the token."""

from __future__ import annotations

import hmac
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from ipaddress import ip_address

from starlette.requests import cookie_parser

from aiocj_py.diagnostics.wording import quote
from aiocj_py.server.answers import Refusal

_HOST = re.compile(r"(?:\[([0-9a-f:.]+)\]|([^\s:/@\[\]]+?)\.?)(?::\d{1,5})?")


@dataclass(frozen=True)
class Access:
    """`names` are the server's own, in lower case. `wide` if it listens beyond this machine."""

    port: int
    token: str | None = field(default=None, repr=False)
    names: frozenset[str] = frozenset()
    wide: bool = False

    def check_host(self, host: str) -> None:
        """A page can have its own name resolve to this server, and is then of the same origin as it."""
        if not ((match := _HOST.fullmatch(host.lower())) and self._is_own(match[1] or match[2])):
            raise Refusal(403, f"the Host {quote(host)} is not a name of this server; --allow-host adds one")

    def _is_own(self, name: str) -> bool:
        if name == "localhost" or name in self.names:
            return True
        try:
            return ip_address(name).is_loopback or self.wide
        except ValueError:
            return False

    def check_origin(self, method: str, headers: Mapping[str, str]) -> None:
        """Another page may link to this server, and do no more."""
        host, origin = headers.get("host", "").lower(), headers.get("origin")
        if origin is not None and origin.lower() not in (f"http://{host}", f"https://{host}"):
            raise Refusal(403, f"requests from another origin are refused, and this is from {quote(origin)}")
        follows_link = method == "GET" and headers.get("sec-fetch-dest") == "document"
        if headers.get("sec-fetch-site", "none") not in ("none", "same-origin") and not follows_link:
            raise Refusal(403, "requests from another origin are refused")

    def is_token(self, text: str) -> bool:
        return self.token is None or _equal(text.strip(), self.token)

    def admits(self, headers: Mapping[str, str]) -> bool:
        if self.token is None:
            return True
        scheme, _, credentials = headers.get("authorization", "").partition(" ")
        if scheme.lower() == "bearer":
            return self.is_token(credentials)
        return _equal(cookie_parser(headers.get("cookie", "")).get(self.cookie_name, ""), self.cookie)

    @property
    def cookie_name(self) -> str:
        """A browser has one set of cookies for all the ports of a host."""
        return f"aiocj-{self.port}"

    @property
    def cookie(self) -> str:
        """It does not give the token away, and holds for as long as the token does."""
        return hmac.new((self.token or "").encode(), self.cookie_name.encode(), "sha256").hexdigest()


def _equal(given: str, wanted: str) -> bool:
    return hmac.compare_digest(given.encode(), wanted.encode())
