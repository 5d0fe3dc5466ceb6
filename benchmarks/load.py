"""The load generator: one thread that keeps a number of orders under way, and checks each receipt."""

from __future__ import annotations

import itertools
import json
import re
import selectors
import socket
import time
from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from statistics import quantiles

from aiocj_py.wire.sodep.wire import Message, Reader, Tree, encode
from benchmarks.processes import PATIENCE, BenchmarkError
from benchmarks.programs import receipt_for

AT_A_TIME = 50
_LIFETIME = 4.0  # seconds; from 5 on, Jolie may hang up just after a reply
_NUMBERS = itertools.count(1)


@dataclass(frozen=True)
class Sodep:
    """Orders go to the operation `start`."""

    port: int
    secret: str = ""

    def request(self, number: int) -> bytes:
        return encode(Message(number, "/", "start", Tree.of(id=number, count=number, secret=self.secret)))

    def receipt(self, connection: socket.socket) -> object:
        reply = Reader(connection.recv).message()
        return reply.fault or reply.tree.value


@dataclass(frozen=True)
class Http:
    """Orders go to `aiocj serve`."""

    port: int

    def request(self, number: int) -> bytes:
        body = f'{{"input":{{"id":{number},"count":{number}}}}}'
        head = f"POST /sessions?wait={PATIENCE} HTTP/1.1\r\nHost: 127.0.0.1:{self.port}\r\nContent-Length: {len(body)}"
        return f"{head}\r\n\r\n{body}".encode()

    def receipt(self, connection: socket.socket) -> object:
        received = b""
        while chunk := connection.recv(1 << 16):
            head, blank, body = (received := received + chunk).partition(b"\r\n\r\n")
            if blank and (length := re.search(rb"(?i)content-length: (\d+)", head)) and len(body) >= int(length[1]):
                return json.loads(body).get("result") or body
        raise ConnectionResetError("the server closed the connection")


@dataclass(frozen=True)
class Pace:
    """The `latencies` are of the orders that ended within `seconds`. `effort` is the generator's share of one core."""

    seconds: float
    latencies: Sequence[float]
    effort: float | None = None

    def __post_init__(self) -> None:
        if len(self.latencies) < 2:
            raise BenchmarkError(f"too few orders ended in {self.seconds:g} s to tell their pace")

    @property
    def rate(self) -> float:
        return len(self.latencies) / self.seconds

    def percentile(self, which: int) -> float:
        return quantiles(self.latencies, n=100, method="inclusive")[which - 1]


def pace(shop: Sodep | Http, count: int, seconds: float) -> Pace:
    """Over at least that many orders and that many seconds, after as much again to warm up."""

    def watch(ended: Iterator[float]) -> Pace:
        latencies: list[float] = []
        start, used = time.perf_counter(), time.thread_time()
        while (elapsed := time.perf_counter() - start) < seconds or len(latencies) < count:
            latencies.append(next(ended))
        return Pace(elapsed, latencies, (time.thread_time() - used) / elapsed)

    is_over = False
    with closing(orders(shop, itertools.takewhile(lambda _: not is_over, _NUMBERS))) as ended:
        watch(ended)
        measured, is_over = watch(ended), True
        for _ in ended:
            pass
    return measured


def place(shop: Sodep | Http, count: int) -> None:
    for _ in orders(shop, itertools.islice(_NUMBERS, count)):
        pass


def orders(shop: Sodep | Http, numbers: Iterator[int]) -> Iterator[float]:
    """Places an order for each number, `AT_A_TIME`, and gives the seconds that each took."""

    def send(connection: socket.socket | None, opened: float) -> None:
        number = next(numbers, None)
        if connection and (number is None or time.perf_counter() - opened > _LIFETIME):
            selector.unregister(connection)
            connection.close()
            connection = None
        if number is not None:
            asked = time.perf_counter()
            if not connection:
                connection, opened = socket.create_connection(("127.0.0.1", shop.port), PATIENCE), asked
                connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                selector.register(connection, selectors.EVENT_READ)
            under_way[connection] = (number, asked, opened)
            connection.sendall(shop.request(number))

    under_way: dict[socket.socket, tuple[int, float, float]] = {}
    with selectors.DefaultSelector() as selector:
        try:
            for _ in range(AT_A_TIME):
                send(None, 0)
            while under_way:
                if not (ready := selector.select(PATIENCE)):
                    raise BenchmarkError(f"{len(under_way)} orders had no answer for {PATIENCE} s")
                for key, _ in ready:
                    number, asked, opened = under_way[connection := key.fileobj]
                    if (receipt := shop.receipt(connection)) != receipt_for(number):
                        raise BenchmarkError(f"an order of {number} gave a wrong receipt: {receipt!r}")
                    del under_way[connection]
                    latency = time.perf_counter() - asked
                    send(connection, opened)
                    yield latency
        except OSError as error:
            raise BenchmarkError(f"an order was lost: {error}") from None
        finally:
            for connection in under_way:
                connection.close()
