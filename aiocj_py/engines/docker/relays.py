"""Lets containers reach the services that `localhost` means to the user, even those that listen on loopback alone."""

from __future__ import annotations

import socket
import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from ipaddress import IPv4Address
from typing import Self

from aiocj_py.engines.docker.network import Network
from aiocj_py.ir.address import Address


class Relays:
    """One for each address that a role calls, made on its first call. It serves the run's network and no other."""

    def __init__(self, network: Network, warn: Callable[[str], None]) -> None:
        self._network = network
        self._warn = warn
        self._ports: dict[tuple[str, int], int] = {}
        self._up: set[tuple[str, int]] = set()
        self._spare: dict[tuple[str, int], socket.socket] = {}
        self._refusing = socket.socket()
        self._refusing.bind((network.interface, 0))
        self._open: set[socket.socket] = set()
        self._lock = threading.Lock()
        self._closed = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._closed = True
            for unused in (self._refusing, *self._spare.values()):
                unused.close()
            for end in self._open:
                with suppress(OSError):
                    end.shutdown(socket.SHUT_RDWR)

    def route(self, address: Address) -> Address:
        """Where a container can reach it. A relay would accept a call for a service that is down, and then hang up. So
        such a call is sent to a closed port, and is refused as it would be here."""
        if not address.is_local:
            return address
        target = (address.host.strip("[]"), address.port)
        with self._lock:
            if target not in self._up:
                if not (service := self._connect(target)):
                    return replace(address, host=self._network.machine, port=self._refusing.getsockname()[1])
                self._up.add(target)
                self._spare[target] = service  # for the call that comes next: a service may log an idle caller
            if target not in self._ports:
                listener = socket.create_server((self._network.interface, 0), backlog=socket.SOMAXCONN)
                listener.settimeout(0.5)  # not every system wakes `accept` when its socket is shut down
                self._open.add(listener)
                self._ports[target] = listener.getsockname()[1]
                threading.Thread(target=self._accept, args=(listener, target), daemon=True).start()
        return replace(address, host=self._network.machine, port=self._ports[target])

    def _connect(self, target: tuple[str, int]) -> socket.socket | None:
        try:
            return socket.create_connection(target)
        except OSError as error:
            self._up.discard(target)
            self._warn(f"cannot reach {target[0]}:{target[1]} on this machine: {error.strerror or error}")
            return None

    def _accept(self, listener: socket.socket, target: tuple[str, int]) -> None:
        with listener:
            while not self._closed:
                with suppress(OSError):
                    caller, (peer, _) = listener.accept()
                    if IPv4Address(peer) in self._network.peers:
                        threading.Thread(target=self._relay, args=(caller, target), daemon=True).start()
                    else:
                        caller.close()

    def _relay(self, caller: socket.socket, target: tuple[str, int]) -> None:
        with caller:
            with self._lock:
                service = self._spare.pop(target, None)
            if not (service := service or self._connect(target)):
                return
            with service:
                with self._lock:
                    self._open |= {caller, service}
                replies = threading.Thread(target=_pump, args=(service, caller), daemon=True)
                replies.start()
                _pump(caller, service)
                replies.join()
                with self._lock:
                    self._open -= {caller, service}


def _pump(source: socket.socket, sink: socket.socket) -> None:
    with suppress(OSError):
        sink.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        while data := source.recv(1 << 16):
            sink.sendall(data)
    with suppress(OSError):
        sink.shutdown(socket.SHUT_WR)
