"""Changing the rules and the environment of a running system."""

from __future__ import annotations

import time
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from aiocj_py.control.runs import Running, is_starting
from aiocj_py.errors import AiocjError
from aiocj_py.ir.address import Address
from aiocj_py.wire.sodep import Client, SodepFault, Tree

_SECONDS_TO_ANSWER = 20.0
_SECONDS_TO_START = 60.0


@dataclass(frozen=True)
class ListedRule:
    place: str
    condition: str
    uses: int


@dataclass(frozen=True)
class ListedFile:
    """`state` is `added`, `outdated` (added by another version), its server's `up` or `down`, or `loaded`."""

    name: str
    state: str
    address: str
    rules: tuple[ListedRule, ...]


class Control:
    def __init__(self, system: Running) -> None:
        self._system = system

    def add_rules(self, books: Iterable[Mapping[str, Any]]) -> None:
        self._manager("addRules", book=list(books))

    def remove_rules(self, name: str) -> bool:
        return bool(self._manager("removeRules", name=name).value)

    def list_rules(self) -> list[ListedFile]:
        return [
            ListedFile(file["name"].text, file["state"].text, file["address"].text, tuple(map(_rule, file.all("rule"))))
            for file in self._manager("listRules").all("file")
        ]

    def set(self, variables: Mapping[str, str]) -> None:
        self._environment("set", variable=[{"name": name, "value": value} for name, value in variables.items()])

    def unset(self, name: str) -> bool:
        return bool(self._environment("unset", name=name).value)

    def variables(self) -> dict[str, str]:
        return {item["name"].text: item["value"].text for item in self._environment("list").all("variable")}

    def _manager(self, operation: str, /, **fields: Any) -> Tree:
        return self._call("adaptation manager", self._system.manager, operation, fields)

    def _environment(self, operation: str, /, **fields: Any) -> Tree:
        return self._call("environment", self._system.environment, operation, fields)

    def _call(self, service: str, address: Address, operation: str, fields: Mapping[str, Any]) -> Tree:
        where = f"the {service} at {address.host}:{address.port}"
        deadline = time.monotonic() + _SECONDS_TO_START
        record = self._system.record
        while True:
            was_starting = record and is_starting(record)
            try:
                with Client(address.host, address.port, timeout=_SECONDS_TO_ANSWER) as client:
                    return client.call(operation, Tree.of(secret=self._system.secret, **fields))
            except SodepFault as fault:
                raise AiocjError(f"{where} refused: {fault.data.text or fault.name}") from None
            except TimeoutError:
                raise AiocjError(f"{where} does not answer; it may yet do what it was asked") from None
            except OSError as error:
                starting = isinstance(error, ConnectionRefusedError) and was_starting
                if not starting or time.monotonic() > deadline:
                    raise AiocjError(f"cannot reach {where}: {error.strerror or error}. Is it running?") from None
                time.sleep(0.05)


def _rule(rule: Tree) -> ListedRule:
    return ListedRule(rule["place"].text, rule["condition"].text, int(rule["uses"].text))


def answers(address: Address, secret: str, resource: str = "/") -> bool:
    """Whether a service of the deployment is up at that address."""
    try:
        with Client(address.host, address.port, timeout=5.0) as client:
            client.call("ping", Tree.of(secret=secret), resource=resource)
    except (OSError, SodepFault):
        return False
    return True
