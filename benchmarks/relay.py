"""Counting the messages that services send each other."""

from __future__ import annotations

import socket
import threading
from collections import Counter
from collections.abc import Callable
from contextlib import ExitStack, suppress
from typing import Self

from aiocj_py.wire.sodep.wire import Reader, encode


class Relays:
    """Each counts the requests that it passes on. Every request also has its reply."""

    def __init__(self) -> None:
        self._requests: Counter[str] = Counter()
        self._lock = threading.Lock()
        self._sockets = ExitStack()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._sockets.close()

    def before(self, port: int) -> int:
        """The port of a new relay to that one."""
        listener = self._sockets.enter_context(socket.create_server(("127.0.0.1", 0), backlog=socket.SOMAXCONN))
        self._sockets.callback(listener.shutdown, socket.SHUT_RDWR)
        _spawn(lambda: self._accept(listener, port))
        return int(listener.getsockname()[1])

    def take(self) -> Counter[str]:
        """The requests since this was last called, by operation."""
        with self._lock:
            requests, self._requests = self._requests, Counter()
        return requests

    def _accept(self, listener: socket.socket, port: int) -> None:
        caller, _ = listener.accept()
        _spawn(lambda: self._accept(listener, port))
        with caller, socket.create_connection(("127.0.0.1", port)) as service:
            for end in (caller, service):
                end.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            _spawn(lambda: _pass_replies(service, caller))
            reader = Reader(caller.recv)
            try:
                while True:
                    request = reader.message()
                    with self._lock:
                        self._requests[request.operation] += 1
                    service.sendall(encode(request))
            finally:
                service.shutdown(socket.SHUT_RDWR)


def _pass_replies(service: socket.socket, caller: socket.socket) -> None:
    try:
        while data := service.recv(1 << 16):
            caller.sendall(data)
    finally:
        caller.shutdown(socket.SHUT_RDWR)


def _spawn(work: Callable[[], None]) -> None:
    def until_closed() -> None:
        with suppress(OSError):
            work()

    threading.Thread(target=until_closed, daemon=True).start()
