"""Calls of included functions: a stand-in if there is one, and otherwise the service, over sodep or REST."""

from __future__ import annotations

import os
import socket
import threading
from dataclasses import replace
from typing import TYPE_CHECKING

from aiocj_py.hosting.host import Host
from aiocj_py.ir.address import Address, RestAddress, service_text
from aiocj_py.ir.choreography import Program, Rule
from aiocj_py.semantics.evaluation import Request
from aiocj_py.semantics.values import Fault, List, Record, Value, from_data, to_data
from aiocj_py.wire.sodep import Client, SodepFault
from aiocj_py.wire.trees import from_tree, to_tree

if TYPE_CHECKING:
    from aiocj_py.wire.rest import RestClient

_LONGEST_LIMIT = 1e9  # seconds; a socket cannot count much further


class Calls:
    """Any thread may call, and calls may overlap."""

    def __init__(self, host: Host, program: Program) -> None:
        self._host = host
        self._own_addresses = program.rest_addresses
        self._lock = threading.Lock()
        self._sodep: dict[tuple[str, int], Client] = {}
        self._rest: RestClient | None = None

    def close(self) -> None:
        with self._lock:
            for client in filter(None, (*self._sodep.values(), self._rest)):
                client.close()

    def call(self, caller: Program | Rule, request: Request, seconds: float | None, key: str | None) -> Value:
        """Raises a `Fault` of kind Call. `key` is the same each time that this call is repeated."""
        function = request.function
        if function in self._host.stand_ins:
            return from_data(self._host.call(function, [to_data(value) for value in request.arguments], request.names))
        include = next(one for one in caller.includes if any(name.text == function for name in one.functions))
        if include.protocol not in ("sodep", "rest"):
            raise Fault(
                f"the simulator cannot call the included function {function} over {include.protocol}. Define a Python "
                f"function {function} in a file and pass that with --functions FILE.py, or call the real service "
                "with --engine jolie",
                "Call",
            )
        seconds = None if seconds is None else min(seconds, _LONGEST_LIMIT)
        failed = f"the call of {function} at {service_text(include.address, include.protocol)} failed"
        try:
            if include.protocol == "rest":
                return self._over_rest(include.address, request, seconds, key)
            return self._over_sodep(Address.parse(include.address), request, seconds)
        except Fault as fault:
            raise Fault(f"{failed}: {fault.cause}", "Call", fault.value, fault.status) from None
        except OSError as error:
            raise Fault(f"{failed}: {_explained(error)}", "Call") from None

    def _over_sodep(self, address: Address, request: Request, seconds: float | None) -> Value:
        where = (_reached(address).host, address.port)
        with self._lock:
            client = self._sodep.setdefault(where, Client(*where, timeout=None))
        tree = to_tree(Record(request.named if request.names else {"p": List(request.arguments)}))
        resource = address.path.partition("/!")[2] or "/"
        try:
            return from_tree(client.call(request.function, tree, resource=resource, timeout=seconds))
        except SodepFault as fault:
            said = " ".join(str(fault).splitlines())
            raise Fault(f"the service answered with the fault {said}", value=from_tree(fault.data)) from None

    def _over_rest(self, address: str, request: Request, seconds: float | None, key: str | None) -> Value:
        from aiocj_py.wire.rest import RestClient, request_for

        if request.arguments and not request.names:
            raise Fault("a REST call takes only named arguments")
        with self._lock:
            client = self._rest = self._rest or RestClient(os.environ.get("AIOCJ_CA_FILE"))
        rest = RestAddress.parse(address)
        http = request_for(replace(rest, server=_reached(rest.server)), request.named)
        own = RestAddress.parse(self._own_addresses.get(request.function, address))
        is_own = (own.scheme, own.server) == (rest.scheme, rest.server)
        token = os.environ.get(f"AIOCJ_TOKEN_{request.function}") if is_own else None
        return client.call(http, token=token, key=key, seconds=seconds)


def _reached(address: Address) -> Address:
    return replace(address, host=os.environ.get("AIOCJ_LOCALHOST") or address.host) if address.is_local else address


def _explained(error: OSError) -> str:
    match error:
        case ConnectionRefusedError():
            return "the connection was refused; is the service running? Without it, --functions FILE.py can stand in"
        case socket.gaierror():
            return "the host is unknown"
    return error.strerror or str(error)
