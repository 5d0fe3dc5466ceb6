"""The other end of `java/aiocj/user/Console.java`: it serves the processes of a system, and learns how that ends."""

from __future__ import annotations

import json
import threading
import time
from collections.abc import Callable, Collection
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import Self

from aiocj_py.deployment.secret import admit
from aiocj_py.engines.jolie.answers import Answers
from aiocj_py.engines.jolie.values import read_event, read_value, read_waits, write_value
from aiocj_py.errors import AiocjError
from aiocj_py.hosting.failures import RunFailure, Wait
from aiocj_py.hosting.host import Host
from aiocj_py.ir.address import Address
from aiocj_py.ir.data import Data
from aiocj_py.ir.events import Place
from aiocj_py.semantics.values import Fault, to_data
from aiocj_py.wire.sodep import Message, Server, SodepFault, Tree

_SECONDS_TO_SAY_WHERE = 2.0


class Console:
    """Processes wait for `release` before they meet. Any thread may call it.

    `route` gives the address at which a role can reach an included service, where that is not the one in the source.
    """

    def __init__(
        self,
        host: Host,
        secret: str,
        roles: Collection[str],
        input: Data = None,
        interface: str = "127.0.0.1",
        route: Callable[[Address], Address] | None = None,
    ) -> None:
        self.reached = False
        """Whether any process has called."""
        self.failure: AiocjError | None = None
        self.result: Data = None
        self.began = time.monotonic()
        self._host, self._secret, self._input, self._route = host, secret, input, route
        self._roles = list(roles)
        self._released, self._ended = threading.Event(), threading.Event()
        self._asked_where = threading.Event()
        self._attending = 0
        self._answers = Answers(host)
        self._ending = Tree()
        self._places: SimpleQueue[list[Wait]] = SimpleQueue()
        self._lock = threading.Lock()
        self._server = Server(self._serve, interface)
        self.port = self._server.port

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._server.close()
        self._released.set()
        self._asked_where.set()

    def release(self) -> None:
        self._released.set()

    @property
    def released(self) -> bool:
        return self._released.is_set()

    @property
    def ended(self) -> bool:
        return self._ended.is_set()

    def fail(self, failure: AiocjError) -> None:
        """Only the first failure is kept: the others follow from it."""
        with self._lock:
            if not self.ended:
                self.failure = failure
                self._ended.set()

    def wait(self, seconds: float | None) -> bool:
        """Whether the system ends within that time, well or not."""
        return self._ended.wait(None if seconds is None else min(max(seconds, 0.0), threading.TIMEOUT_MAX))

    def where(self) -> list[Wait]:
        """Where each role stands. It can be asked once."""
        self._asked_where.set()
        waits: list[Wait] = []
        deadline = time.monotonic() + _SECONDS_TO_SAY_WHERE
        with suppress(Empty):
            for _ in range(self._attending):
                waits += self._places.get(timeout=max(0.0, deadline - time.monotonic()))
        located = {wait.role for wait in waits}
        idle = "is waiting for the other roles" if self.released else "has not started"
        waits += [Wait(role, None, idle) for role in self._roles if role not in located]
        order = {role: position for position, role in enumerate(self._roles)}
        return sorted(waits, key=lambda wait: order.get(wait.role, len(order)))

    def _serve(self, message: Message) -> Tree | None:
        admit(message.tree, self._secret)
        self.reached = True
        try:
            return self._answer(message.operation, message.tree)
        except Fault as fault:
            raise SodepFault(fault.kind, Tree.of(fault.cause, value=write_value(to_data(fault.value)))) from None
        except AiocjError as error:
            self.fail(error)
            raise

    def _answer(self, operation: str, request: Tree) -> Tree | None:
        host, role, text = self._host, request["role"].text, request["text"].text
        match operation:
            case "hello":
                self._released.wait()
                return Tree.of(
                    function=sorted(host.stand_ins),
                    traced=host.tracing,
                    relays=self._route is not None,
                    input=write_value(self._input),
                    ending=self._ending,
                )
            case "attend":
                self._attend(request)
            case "show":
                host.show(role, text, Place.parse(request["place"].text))
            case "ask":
                return self._ask(role, request)
            case "call":
                arguments, names = list(map(read_value, request.all("p"))), [name.text for name in request.all("name")]
                return write_value(host.call(request["function"].text, arguments, names))
            case "route":
                address = request["address"].text
                return Tree(str(self._route(Address.parse(address))) if self._route else address)
            case "trace":
                host.trace(read_event(json.loads(request["event"].text)))
            case "warn":
                host.warn(text)
            case "note":
                host.note(f"{role}: {text}")
            case "conclude":
                self._ending = request["ending"]
                if "result" in request:
                    host.conclude(read_value(request["result"]))
            case "finished":
                self.result = read_value(request["result"])
                self._ended.set()
            case "report":
                self.fail(RunFailure(text))
            case _:
                raise SodepFault("IOException", f"Invalid operation: {operation}")
        return None

    def _ask(self, role: str, request: Tree) -> Tree | None:
        question = role, request["prompt"].text, int(request["milliseconds"].text) / 1000 or None
        try:
            if "stored" in request:
                return Tree(self._answers.ask(*question, request["process"].text, int(request["stored"].text)))
            return Tree(self._host.ask(*question))
        except Fault as fault:
            if fault.kind == "Timeout":
                return None
            raise

    def _attend(self, request: Tree) -> None:
        """A process waits here all through the run. An answer asks it where its roles are."""
        if "waits" in request:
            self._places.put(read_waits(json.loads(request["waits"].text)))
            threading.Event().wait(_SECONDS_TO_SAY_WHERE)
            return
        with self._lock:
            self._attending += 1
        self._asked_where.wait()
