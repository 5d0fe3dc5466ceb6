"""A rule file, compiled alone, in the form in which the middleware holds it: `RuleFile` of adaptation/rules.ol."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import PurePath
from typing import Any

from aiocj_py.backend.expressions import ExpressionWriter
from aiocj_py.backend.services import rule_services
from aiocj_py.backend.style import PROTOCOL, Style
from aiocj_py.backend.templates import render
from aiocj_py.ir.address import Address
from aiocj_py.ir.expression_printer import print_expression
from aiocj_py.ir.expressions import EnvironmentVariable, Variable, subexpressions
from aiocj_py.ir.system import ProjectedRule, RuleFile


@dataclass(frozen=True)
class CompiledRule:
    """`services` has each sub-service's text, by its name after the rule's: `Buyer`, or `scope3.Buyer`."""

    description: dict[str, Any]
    services: dict[str, str]


@dataclass(frozen=True)
class CompiledFile:
    """`aiocj rules` knows it by its `name`, and messages cite its `origin`."""

    name: str
    origin: str
    source: str
    conditions: str
    variables: tuple[str, ...]
    rules: tuple[CompiledRule, ...]

    @property
    def id(self) -> str:
        return digest([self.name, self.conditions, *(rule.description["name"] for rule in self.rules)])

    def describe(self, *, whole: bool) -> dict[str, Any]:
        """What the manager is told. A server keeps the code to itself; a file that is added goes `whole`.

        Its source goes along, so that a later release can compile a stored file again.
        """
        rules = [
            rule.description
            | {"service": [{"name": name} | ({"text": text} if whole else {}) for name, text in rule.services.items()]}
            for rule in self.rules
        ]
        return {
            "protocol": PROTOCOL,
            "id": self.id,
            "file": self.name,
            "variable": list(self.variables),
            "readsEnvironment": any(rule["readsEnvironment"] for rule in rules),
            "rule": rules,
        } | ({"conditions": self.conditions, "origin": self.origin, "source": self.source} if whole else {})


def digest(content: object) -> str:
    return hashlib.sha256(json.dumps(content).encode()).hexdigest()[:16]


def compile_rule_file(rule_file: RuleFile, style: Style) -> CompiledFile:
    rules = [projected.rule for projected in rule_file.rules]
    read = (part.name for rule in rules for part in subexpressions(rule.condition) if isinstance(part, Variable))
    return CompiledFile(
        PurePath(rule_file.source.name).name,
        style.file(rule_file.source),
        rule_file.source.text,
        _conditions(rule_file, style),
        tuple(dict.fromkeys(read)),
        tuple(_compile_rule(projected, position, style) for position, projected in enumerate(rule_file.rules)),
    )


def _conditions(rule_file: RuleFile, style: Style) -> str:
    """The service that judges the file's conditions."""
    writer = ExpressionWriter(grows=False)
    rules = [
        {
            "place": style.place(projected.rule.span),
            "condition": writer.guard(projected.rule.condition),
        }
        for projected in rule_file.rules
    ]
    return render("conditions.ol", origin=style.file(rule_file.source), rules=rules)


def _compile_rule(projected: ProjectedRule, position: int, style: Style) -> CompiledRule:
    rule, services = projected.rule, rule_services(projected, style)
    description: dict[str, Any] = {
        "place": style.place(rule.span),
        "condition": print_expression(rule.condition),
        "priority": rule.priority,
        "readsEnvironment": any(isinstance(part, EnvironmentVariable) for part in subexpressions(rule.condition)),
        "role": list(_describe_roles(projected)),
    }
    if closing := projected.network.closing:
        description["closing"] = dict(zip(("sender", "receiver"), closing, strict=True))
    return CompiledRule({"name": "rule" + digest([position, description, services])} | description, services)


def _describe_roles(projected: ProjectedRule) -> Iterable[dict[str, Any]]:
    """A new role that the rule never uses is `idle`."""
    processes = projected.network.processes
    supporters = {location.role: Address.parse(location.address) for location in projected.rule.locations}
    for role in dict.fromkeys((*processes, *projected.new_roles)):
        description: dict[str, Any] = {"name": role, "isNew": role in projected.new_roles}
        if role not in processes:
            description["idle"] = True
        if description["isNew"] and (address := supporters.get(role)):
            description["at"] = str(Address(address.host, address.port))
        yield description
