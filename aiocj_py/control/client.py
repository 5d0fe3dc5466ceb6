"""Changing the rules and the environment of a running system: all that the commands and the server do to it."""

from __future__ import annotations

import math
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import PurePath
from typing import TYPE_CHECKING, Any

from aiocj_py.control.rollout import EVERY_SESSION, Rollout
from aiocj_py.control.runs import Running, is_starting
from aiocj_py.diagnostics import Diagnostic
from aiocj_py.errors import AiocjError
from aiocj_py.ir.address import Address
from aiocj_py.wire.sodep import Client, SodepFault, Tree

if TYPE_CHECKING:
    from aiocj_py.compiler import Compilation
    from aiocj_py.ir.system import RuleFile

_SECONDS_TO_ANSWER = 20.0
_SECONDS_TO_START = 60.0


class Unreachable(AiocjError):
    """The manager or the environment is away, or does not answer."""


@dataclass(frozen=True)
class ListedRule:
    """`failures` counts the sessions that failed after they had used it."""

    place: str
    condition: str
    priority: int
    uses: int
    failures: int


@dataclass(frozen=True)
class ListedFile:
    """`state` is `added`, `outdated` (added by another version), its server's `up` or `down`, or `loaded`.

    A server keeps the `source` to itself. `origin` is the name by which messages cite it.
    """

    name: str
    state: str
    address: str
    rollout: Rollout
    origin: str
    source: str | None
    rules: tuple[ListedRule, ...]


@dataclass(frozen=True)
class Added:
    """`files` has the number of rules in each, by its name."""

    files: Mapping[str, int]
    warnings: tuple[Diagnostic, ...]


class Control:
    """Any thread may call it. Each method blocks, and raises `AiocjError` if it fails."""

    def __init__(self, system: Running) -> None:
        self._system = system

    def check_rules(self, rules: Compilation) -> tuple[Diagnostic, ...]:
        """Its errors and warnings, with those that only the system's scopes can show."""
        from aiocj_py.analysis.contracts import check_contracts  # `aiocj env` starts faster without the compiler

        return (*rules.diagnostics, *(check_contracts(rules.modules, self._system.contracts) if rules.ok else ()))

    def add_rules(self, rules: Compilation, rollout: Rollout = EVERY_SESSION) -> Added:
        """Add all the files, or none. Raises `CompileError` if they have errors."""
        from aiocj_py.backend.rule_files import compile_rule_file

        compiled = [compile_rule_file(file, self._system.style) for file in rule_files(rules)]
        offer: dict[str, float] = {} if rollout.percent is None else {"percent": float(rollout.percent)}
        offer |= {"since": math.ceil(time.time() * 1000)} if rollout.new_sessions else {}
        files = [{"rules": file.describe(whole=True), **offer} for file in compiled]
        if self._manager("addRules", file=files).value != len(files):
            raise AiocjError("this system was built by an older aiocj; build it again, and restart it")
        return Added({file.name: len(file.rules) for file in compiled}, self.check_rules(rules))

    def remove_rules(self, name: str) -> bool:
        return bool(self._manager("removeRules", name=name).value)

    def list_rules(self) -> list[ListedFile]:
        return list(map(_file, self._manager("listRules").all("file")))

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
                raise Unreachable(f"{where} does not answer; it may yet do what it was asked") from None
            except OSError as error:
                starting = isinstance(error, ConnectionRefusedError) and was_starting
                if not starting or time.monotonic() > deadline:
                    raise Unreachable(f"cannot reach {where}: {error.strerror or error}. Is it running?") from None
                time.sleep(0.05)


def rule_files(rules: Compilation) -> Sequence[RuleFile]:
    """Its files, provided that each has rules, and a name of its own."""
    files = rules.system.rule_files
    with_rules = {file.source.name for file in files}
    for module in rules.modules:
        if module.source.name not in with_rules:
            raise AiocjError(f"{module.source.name} holds {'a program, and ' if module.program else ''}no rules")
    names = [PurePath(file.source.name).name for file in files]
    if twice := next((name for name in names if names.count(name) > 1), None):
        raise AiocjError(f"two files are called {twice}, and rule files are known by their names; rename one")
    return files


def _file(file: Tree) -> ListedFile:
    rollout = Rollout(float(file["percent"].text) if "percent" in file else None, "since" in file)
    source = None if file["source"].value is None else file["source"].text
    name, state, address, origin = (file[field].text for field in ("name", "state", "address", "origin"))
    return ListedFile(name, state, address, rollout, origin or name, source, tuple(map(_rule, file.all("rule"))))


def _rule(rule: Tree) -> ListedRule:
    numbers = (int(rule[field].text or 0) for field in ("priority", "uses", "failures"))
    return ListedRule(rule["place"].text, rule["condition"].text, *numbers)


def answers(address: Address, secret: str, resource: str = "/") -> bool:
    """Whether a service of the deployment is up at that address."""
    try:
        with Client(address.host, address.port, timeout=5.0) as client:
            client.call("ping", Tree.of(secret=secret), resource=resource)
    except (OSError, SodepFault):
        return False
    return True
