"""Calling a Jolie service."""

from __future__ import annotations

import itertools
import socket
import threading
import time
from typing import Self

from aiocj_py.wire.sodep.wire import Message, ProtocolError, Reader, Tree, encode

_IDENTIFIERS = itertools.count(1)
_LIFETIME = 4.5  # seconds; from 5 on, Jolie may hang up just after a reply, and lose the request that follows


class Client:
    """Calls may overlap: each takes a connection to itself, and leaves it open for the next.

    `timeout` bounds a whole call, connecting included; `None` waits for ever.
    """

    def __init__(self, host: str, port: int, *, timeout: float | None = 10.0) -> None:
        self._address = (host.strip("[]"), port)
        self._timeout = timeout
        self._idle: list[tuple[socket.socket, float]] = []
        self._lock = threading.Lock()
        self._closed = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def call(
        self, operation: str, request: Tree | None = None, *, resource: str = "/", timeout: float | None = None
    ) -> Tree:
        """The reply, which is void for a one-way operation. A `timeout` replaces the client's own.

        Raises `SodepFault` if the service answers with one, and `OSError` (`TimeoutError`, `ProtocolError`, …) if
        it does not answer. A request is never sent twice.
        """
        timeout = self._timeout if timeout is None else timeout
        deadline = None if timeout is None else time.monotonic() + timeout
        message = Message(next(_IDENTIFIERS), resource, operation, request or Tree())
        connection, opened = self._connection(deadline)

        def receive(size: int) -> bytes:
            connection.settimeout(_time_left(deadline))
            return connection.recv(size)

        try:
            connection.settimeout(_time_left(deadline))
            connection.sendall(encode(message))
            reply = Reader(receive).message()
            if reply.id != message.id:
                raise ProtocolError("the reply is to another request")
        except BaseException:
            connection.close()  # a reply that comes late must not be taken for the next one
            raise
        if time.monotonic() - opened > _LIFETIME:
            connection.close()
        else:
            with self._lock:
                self._idle.append((connection, opened))
        if self._closed:
            self.close()
        if reply.fault is not None:
            raise reply.fault
        return reply.tree

    def close(self) -> None:
        with self._lock:
            self._closed = True
            while self._idle:
                self._idle.pop()[0].close()

    def _connection(self, deadline: float | None) -> tuple[socket.socket, float]:
        """With the time at which it was opened."""
        with self._lock:
            while self._idle:
                connection, opened = self._idle.pop()
                if _is_open(connection):
                    return connection, opened
                connection.close()
        opened = time.monotonic()
        connection = socket.create_connection(self._address, _time_left(deadline))
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        return connection, opened


def _is_open(idle: socket.socket) -> bool:
    """An idle connection has nothing to read, unless the service has closed it or restarted."""
    idle.setblocking(False)
    try:
        idle.recv(1, socket.MSG_PEEK)
    except OSError as error:
        return isinstance(error, BlockingIOError)
    return False


def _time_left(deadline: float | None) -> float | None:
    if deadline is None:
        return None
    if (left := deadline - time.monotonic()) <= 0:
        raise TimeoutError("timed out")
    return left
