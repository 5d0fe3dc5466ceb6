"""The server's socket, and uvicorn on a thread of its own, so that signals reach the command as they do in `run`."""

from __future__ import annotations

import asyncio
import resource
import socket
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from ipaddress import ip_address

import uvicorn
from starlette.types import ASGIApp

from aiocj_py.errors import AiocjError
from aiocj_py.server import limits

_SECONDS_TO_FINISH = 3
_IDLE_SECONDS = 75  # longer than clients and proxies keep a connection, so that none is closed as they reuse it
_BACKLOG = 2_048


class Endpoint:
    """Where to listen. `wide` if other machines could reach it."""

    def __init__(self, host: str, port: int) -> None:
        self._title = f"port {port} of {host}"
        try:
            found = socket.getaddrinfo(host.strip("[]"), port, type=socket.SOCK_STREAM, proto=socket.IPPROTO_TCP)
        except (OSError, UnicodeError) as error:
            raise self._failure(error) from None
        first = min(found, key=lambda entry: entry[0] != socket.AF_INET)
        self._kind, self._address = first[:3], first[4]
        self.wide = not ip_address(self._address[0]).is_loopback

    @contextmanager
    def bound(self) -> Iterator[socket.socket]:
        """It refuses connections until `listening`, but a port that is taken is found before any role starts."""
        with socket.socket(*self._kind) as port:
            port.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            try:
                port.bind(self._address)
            except OSError as error:
                raise self._failure(error) from None
            yield port

    @contextmanager
    def listening(self, port: socket.socket, app: ASGIApp, stop: Callable[[], None]) -> Iterator[Callable[[], bool]]:
        """Gives a test of whether it still serves. `stop` is called on the loop, before requests are waited for."""
        try:
            port.listen(_BACKLOG)
        except OSError as error:
            raise self._failure(error) from None
        _allow_many_connections()
        server = uvicorn.Server(_config(app))
        loop = asyncio.new_event_loop()

        def serve() -> None:
            with asyncio.Runner(loop_factory=lambda: loop) as runner:
                runner.run(server.serve([port]))

        thread = threading.Thread(target=serve, name="aiocj-http", daemon=True)
        thread.start()
        try:
            yield thread.is_alive
        finally:
            with suppress(RuntimeError):  # the loop has closed
                loop.call_soon_threadsafe(stop)
            server.should_exit = True
            thread.join(2 * _SECONDS_TO_FINISH)

    def _failure(self, error: Exception) -> AiocjError:
        cause = getattr(error, "strerror", None) or "that is no host name"
        return AiocjError(f"cannot listen on {self._title}: {cause}; --host and --port say where to")


def url(port: socket.socket) -> str:
    host, number, *_ = port.getsockname()
    return f"http://[{host}]:{number}" if ":" in host else f"http://{host}:{number}"


def _config(app: ASGIApp) -> uvicorn.Config:
    return uvicorn.Config(
        app,
        # httptools puts no bound on headers, and loses the body when Java's client offers HTTP/2.
        http="h11",
        h11_max_incomplete_event_size=limits.MAX_HEAD_BYTES,
        ws="none",
        lifespan="on",
        log_config=None,
        log_level="critical",
        access_log=False,
        proxy_headers=False,
        server_header=False,
        backlog=_BACKLOG,
        timeout_keep_alive=_IDLE_SECONDS,
        timeout_graceful_shutdown=_SECONDS_TO_FINISH,
    )


def _allow_many_connections() -> None:
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    wanted = 2 * limits.MAX_REQUESTS if hard == resource.RLIM_INFINITY else min(2 * limits.MAX_REQUESTS, hard)
    if 0 <= soft < wanted:
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))
