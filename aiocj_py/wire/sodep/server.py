"""Being called by Jolie services."""

from __future__ import annotations

import socket
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Self

from aiocj_py.wire.sodep.wire import Message, Reader, SodepFault, Tree, encode
from aiocj_py.wire.workers import Workers


class Server:
    """Serves from the moment it is made until it is closed. Port 0 takes a free one, which `port` then names.

    Jolie sends the requests of parallel branches down one connection, so each gets a thread, and replies go back
    as they are ready. `handler` gives the reply or raises `SodepFault`; any other exception becomes the fault
    `InternalError`. A one-way message is acknowledged when its handler returns `None`.
    """

    def __init__(self, handler: Callable[[Message], Tree | None], host: str = "127.0.0.1", port: int = 0) -> None:
        self._handler = handler
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        self._listener = socket.create_server((host.strip("[]"), port), family=family, backlog=socket.SOMAXCONN)
        self._listener.settimeout(0.5)  # not every system wakes `accept` when its socket is shut down
        self.port: int = self._listener.getsockname()[1]
        self._connections: set[socket.socket] = set()
        self._lock = threading.Lock()
        self._closed = False
        self._workers = Workers()
        self._acceptor = threading.Thread(target=self._accept, name="aiocj-sodep", daemon=True)
        self._acceptor.start()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Free the port and drop every connection, without waiting for handlers that are still at work."""
        with self._lock:
            self._closed = True
            for end in (self._listener, *self._connections):
                with suppress(OSError):
                    end.shutdown(socket.SHUT_RDWR)
        self._acceptor.join()
        self._workers.close()

    def _accept(self) -> None:
        with self._listener:
            while not self._closed:
                try:
                    connection, _ = self._listener.accept()
                except OSError:
                    if not self._closed:
                        time.sleep(0.01)  # there may be no descriptor to spare just now
                    continue
                try:
                    self._workers.start(partial(self._serve, connection))
                except RuntimeError:
                    connection.close()

    def _serve(self, connection: socket.socket) -> None:
        """Whatever goes wrong here, such as bytes that aren't sodep, ends this connection and no other."""
        with self._lock:
            self._connections.add(connection)
        with connection, suppress(OSError, RuntimeError):
            try:
                connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                reader, sending = Reader(connection.recv), threading.Lock()
                while not self._closed:
                    self._workers.start(partial(self._answer, reader.message(), connection, sending))
            finally:
                with self._lock:
                    self._connections.remove(connection)

    def _answer(self, request: Message, connection: socket.socket, sending: threading.Lock) -> None:
        reply = partial(Message, request.id, "/", request.operation)
        try:
            data = encode(reply(self._handler(request) or Tree()))
        except SodepFault as fault:
            data = encode(reply(Tree(), fault))
        except Exception as error:
            data = encode(reply(Tree(), SodepFault("InternalError", f"{type(error).__name__}: {error}")))
        with sending, suppress(OSError):
            connection.sendall(data)
