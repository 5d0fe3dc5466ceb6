"""The other end of `terminal.ol`: it serves the roles of a run, and follows the run to its end."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable, Collection
from queue import Empty, SimpleQueue
from typing import Self, cast

from aiocj_py.deployment.secret import admit
from aiocj_py.errors import AiocjError
from aiocj_py.hosting.failures import RunFailure, Wait
from aiocj_py.hosting.host import Host
from aiocj_py.ir.address import Address
from aiocj_py.ir.events import InteractionEvent, PassedOver, Place, Reason, ScopeEvent
from aiocj_py.semantics.values import Fault
from aiocj_py.wire.sodep import Message, Server, SodepFault, Tree

_SECONDS_TO_SAY_WHERE = 2.0


class Console:
    """Roles wait for `release` before they meet. An engine tells it what becomes of them; any thread may.

    `route` gives the address at which a role can reach an included service, where that is not the one in the source.
    """

    def __init__(
        self,
        host: Host,
        secret: str,
        roles: Collection[str],
        interface: str = "127.0.0.1",
        route: Callable[[Address], Address] | None = None,
    ) -> None:
        self._route = route
        self.awaits_exits = True
        """Whether a role has finished only once the engine says so, and not as soon as it says so itself."""
        self.failed = False
        self.reached = False
        """Whether any process has called."""
        self._host = host
        self._secret = secret
        self._running = dict.fromkeys(roles)
        self._began = time.monotonic()
        self._released = threading.Event()
        self._outcomes: SimpleQueue[str | AiocjError] = SimpleQueue()
        self._asked_where = threading.Event()
        self._attending = 0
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

    def finished(self, role: str) -> None:
        self._outcomes.put(role)

    def fail(self, failure: AiocjError) -> None:
        self.failed = True
        self._outcomes.put(failure)

    def follow(self, timeout: float | None) -> None:
        """Return once every role has finished, or raise the first failure."""
        while self._running:
            left = None if timeout is None else max(0.0, self._began + timeout - time.monotonic())
            try:
                outcome = self._outcomes.get(timeout=None if left is None else min(left, threading.TIMEOUT_MAX))
            except Empty:
                raise RunFailure.timeout(cast(float, timeout), self._where()) from None
            if isinstance(outcome, AiocjError):
                raise outcome
            self._running.pop(outcome, None)

    def _where(self) -> list[Wait]:
        self._asked_where.set()
        waits: list[Wait] = []
        deadline = time.monotonic() + _SECONDS_TO_SAY_WHERE
        for _ in range(self._attending):
            try:
                waits += self._places.get(timeout=max(0.0, deadline - time.monotonic()))
            except Empty:
                break
        located = {wait.role for wait in waits}
        idle = "is waiting for the other roles" if self.released else "has not started"
        waits += [Wait(role, None, idle) for role in self._running if role not in located]
        order = {role: position for position, role in enumerate(self._running)}
        return sorted(waits, key=lambda wait: order.get(wait.role, len(order)))

    def _serve(self, message: Message) -> Tree | None:
        admit(message.tree, self._secret)
        self.reached = True
        try:
            return self._answer(message.operation, message.tree)
        except Fault as fault:
            raise SodepFault("Failed", str(fault)) from None
        except AiocjError as error:
            self.fail(error)
            raise

    def _answer(self, operation: str, request: Tree) -> Tree | None:
        host, role = self._host, request["role"].text
        match operation:
            case "hello":
                self._released.wait()
                return Tree.of(traced=host.tracing, function=sorted(host.stand_ins), relays=self._route is not None)
            case "attend":
                self._attend(request)
            case "show":
                host.show(role, request["text"].text, _place(request))
            case "ask":
                return Tree(host.ask(role, request["prompt"].text))
            case "call":
                return Tree(host.call(request["function"].text, [argument.scalar for argument in request.all("p")]))
            case "route" if self._route:
                return Tree(str(self._route(Address.parse(request["address"].text))))
            case "trace":
                host.trace(_event(request))
            case "warn":
                host.warn(request["text"].text)
            case "finished":
                if not self.awaits_exits:
                    self.finished(role)
            case "report":
                self.fail(RunFailure(request["text"].text))
            case _:
                raise SodepFault("IOException", f"Invalid operation: {operation}")
        return None

    def _attend(self, request: Tree) -> None:
        """A process waits here all through the run. An answer asks it where its roles are."""
        if "answering" in request:
            self._places.put(_waits(request["places"]))
            threading.Event().wait(_SECONDS_TO_SAY_WHERE)
            return
        with self._lock:
            self._attending += 1
        self._asked_where.wait()


def _waits(places: Tree) -> list[Wait]:
    """A scope that a role is inside is worth naming only if the role stands at no step within it."""
    standing = [(key.split(" ")[0], places[key]) for key in sorted(places.children) if places[key].text]
    at_a_step = {role for role, at in standing if "inside" not in at}
    return [Wait(role, at.text) for role, at in standing if "inside" not in at or role not in at_a_step]


def _place(request: Tree) -> Place:
    return Place.parse(request["place"].text)


def _event(request: Tree) -> InteractionEvent | ScopeEvent:
    if request["event"].text == "interaction":
        sender, receiver, operation = (request[name].text for name in ("sender", "receiver", "operation"))
        return InteractionEvent(sender, receiver, operation, request["value"].scalar, _place(request))
    participants = tuple(participant.text for participant in request.all("participant"))
    passed = (PassedOver(_place(rule), cast(Reason, rule["reason"].text)) for rule in request.all("passed"))
    rule = Place.parse(request["rule"].text) if request["rule"].text else None
    return ScopeEvent(participants[0], participants, _place(request), rule, tuple(passed))
