"""HTTP for REST calls: connections that are kept, certificates, redirects, and bounds on time and size."""

from __future__ import annotations

import ssl
import time
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from urllib.parse import urljoin

import urllib3
from urllib3 import exceptions
from urllib3.util import parse_url

from aiocj_py.semantics.structures import check_size
from aiocj_py.semantics.values import Fault, Value
from aiocj_py.wire.rest.messages import HttpRequest, value_of

_MAX_REDIRECTS = 10
_REDIRECTS = (301, 302, 303, 307, 308)
_KEPT_CONNECTIONS = 32
_HEADERS = {"Accept": "application/json, */*;q=0.5", "Accept-Encoding": "gzip, deflate", "User-Agent": "aiocj"}


class RestClient:
    """Calls may overlap. `authorities` names a PEM file of certificates to trust beside the system's."""

    def __init__(self, authorities: str | None = None) -> None:
        self._authorities = authorities
        self._pools = urllib3.PoolManager(num_pools=100, maxsize=_KEPT_CONNECTIONS)

    def close(self) -> None:
        self._pools.clear()

    def call(self, request: HttpRequest, *, token: str | None, key: str | None, seconds: float | None) -> Value:
        """Raises `Fault` for what the service or the request did wrong, and `OSError` for the connection."""
        deadline = None if seconds is None else time.monotonic() + seconds
        if token and not (token.isascii() and token.isprintable()):
            raise Fault("its token has a character that no header can hold")
        try:
            for _ in range(_MAX_REDIRECTS + 1):
                headers = {
                    **_HEADERS,
                    **({"Authorization": f"Bearer {token}"} if token else {}),
                    **({"Idempotency-Key": key} if key else {}),
                    **({} if request.body is None else {"Content-Type": "application/json"}),
                }
                reply = self._send(request, headers, deadline)
                body = _read(reply, deadline)
                if reply.status not in _REDIRECTS or "Location" not in reply.headers:
                    return value_of(reply.status, reply.headers.get("Content-Type", ""), body)
                before, request = request, _redirected(request, reply.status, reply.headers["Location"])
                if _origin(request.origin) != _origin(before.origin):
                    token = key = None
        except exceptions.HTTPError as error:
            raise _plainly(error) from None
        raise Fault(f"the service redirected it more than {_MAX_REDIRECTS} times", status=reply.status)

    def _send(
        self, request: HttpRequest, headers: Mapping[str, str], deadline: float | None
    ) -> urllib3.BaseHTTPResponse:
        secure = _origin(request.origin)[0] == "https"
        pool = self._pools.connection_from_url(request.origin, {"ssl_context": self._trust} if secure else None)

        def send() -> urllib3.BaseHTTPResponse:
            return pool.urlopen(
                request.method, request.target, request.body, headers,
                retries=False, redirect=False, preload_content=False, timeout=urllib3.Timeout(total=_left(deadline)),
            )  # fmt: skip

        try:
            return send()
        except exceptions.ProtocolError:
            # The service may have closed an idle connection just as we took it. Only a GET is safe to send again.
            if request.method != "GET":
                raise
            return send()

    @cached_property
    def _trust(self) -> ssl.SSLContext:
        context = ssl.create_default_context()
        if self._authorities:
            try:
                context.load_verify_locations(self._authorities)
            except OSError as error:
                raise Fault(f"cannot read the authorities in {self._authorities}: {error.strerror}") from None
        return context


def _read(reply: urllib3.BaseHTTPResponse, deadline: float | None) -> bytes:
    """A piece at a time, so that neither a trickle nor a small body that inflates gets past the bounds."""
    body = bytearray()
    try:
        while piece := reply.read1(1 << 20, decode_content=True):
            body += piece
            check_size(len(body))
            _left(deadline)
    except BaseException as error:
        reply.close()
        if isinstance(error, Fault):
            error.status = reply.status
        raise
    finally:
        reply.release_conn()
    return bytes(body)


def _redirected(request: HttpRequest, status: int, location: str) -> HttpRequest:
    try:
        url = parse_url(urljoin(request.origin + request.target, location))
    except ValueError:
        url = None
    if not (url and url.host and url.scheme in ("https", _origin(request.origin)[0])):
        raise Fault(f"the service redirected it to {location}, which is not followed", status=status)
    request = replace(request, origin=f"{url.scheme}://{url.netloc}", target=url.request_uri)
    if status == 303 or (status in (301, 302) and request.method == "POST"):
        return replace(request, method="GET", body=None)
    return request


def _origin(origin: str) -> tuple[str | None, str | None, int]:
    url = parse_url(origin)
    return url.scheme, url.host, url.port or (443 if url.scheme == "https" else 80)


def _left(deadline: float | None) -> float | None:
    if deadline is None:
        return None
    if (left := deadline - time.monotonic()) <= 0:
        raise TimeoutError("timed out")
    return left


def _plainly(error: exceptions.HTTPError) -> OSError:
    """The library's errors name its own objects."""
    inner = next((part for part in (error.__cause__, *error.args) if isinstance(part, OSError)), None)
    match error, inner:
        case exceptions.NewConnectionError(), OSError():
            return inner
        case exceptions.TimeoutError(), _:
            return TimeoutError("timed out")
        case _, ssl.SSLCertVerificationError():
            return OSError(f"its certificate is not trusted: {inner.verify_message}")
        case _, ssl.SSLError():
            return OSError(f"no secure connection could be made: {inner.reason}")
        case exceptions.DecodeError(), _:
            return OSError("the reply is not compressed as it claims to be")
        case exceptions.LocationValueError(), _:
            return OSError("that is not a URL")
    return OSError("the connection broke, or the reply is not HTTP")
