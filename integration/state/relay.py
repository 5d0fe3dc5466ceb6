"""A relay between two loopback ports, whose connections a test can cut."""

import socket
import threading
from contextlib import suppress


class Relay:
    """While it is `cut`, nothing passes. `tap(data, is_request)` sees the rest, and hangs up if it is false."""

    def __init__(self, target):
        self._target = target
        self._listener = socket.create_server(("127.0.0.1", 0))
        self._open = set()
        self.port = self._listener.getsockname()[1]
        self.is_cut = False
        self.tap = lambda data, is_request: True

    def __enter__(self):
        threading.Thread(target=self._accept, daemon=True).start()
        return self

    def __exit__(self, *_):
        _close(self._listener)
        self._listener.close()
        self.cut()

    def cut(self):
        self.is_cut = True
        for connection in list(self._open):
            _close(connection)

    def mend(self):
        self.is_cut = False

    def _accept(self):
        with suppress(OSError):
            while True:
                threading.Thread(target=self._join, args=(self._listener.accept()[0],), daemon=True).start()

    def _join(self, near):
        with near, suppress(OSError), socket.create_connection(("127.0.0.1", self._target)) as far:
            self._open.add(near)
            back = threading.Thread(target=self._pass, args=(far, near, False), daemon=True)
            back.start()
            self._pass(near, far, True)
            back.join()
        self._open.discard(near)

    def _pass(self, source, sink, is_request):
        with suppress(OSError):
            sink.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            while (data := source.recv(1 << 16)) and not self.is_cut and self.tap(data, is_request):
                sink.sendall(data)
        _close(source)
        _close(sink)


def _close(connection):
    with suppress(OSError):
        connection.shutdown(socket.SHUT_RDWR)
