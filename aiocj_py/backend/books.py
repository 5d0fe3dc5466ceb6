"""Books: the rules of one file, compiled alone, in the form in which the middleware holds them."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import PurePath
from typing import Any

from aiocj_py.backend.expressions import ExpressionWriter, may_divide_by_zero
from aiocj_py.backend.openings import find_opening
from aiocj_py.backend.services import ServiceWriter
from aiocj_py.backend.style import PROTOCOL, Style
from aiocj_py.backend.templates import render
from aiocj_py.backend.units import asked_early
from aiocj_py.ir.address import Address
from aiocj_py.ir.expression_printer import print_expression
from aiocj_py.ir.expressions import EnvironmentVariable, Variable, subexpressions
from aiocj_py.ir.system import ProjectedRule, RuleFile


@dataclass(frozen=True)
class CompiledRule:
    """`parts` has each sub-service's text, by its name after the rule's: `Buyer`, or `scope3.Buyer`."""

    description: dict[str, Any]
    parts: dict[str, str]


@dataclass(frozen=True)
class Book:
    """`file` is the name by which `aiocj rules` knows it, and `origin` the one by which messages cite it."""

    file: str
    origin: str
    source: str
    conditions: str
    variables: tuple[str, ...]
    rules: tuple[CompiledRule, ...]

    @property
    def id(self) -> str:
        return digest([self.file, self.conditions, *(rule.description["name"] for rule in self.rules)])

    def describe(self, *, whole: bool) -> dict[str, Any]:
        """What the manager is told. A server keeps the code to itself; a file that is added goes `whole`.

        Its source goes along, so that a later release can compile a stored book again.
        """
        rules = [
            rule.description
            | {"part": [{"name": name} | ({"text": text} if whole else {}) for name, text in rule.parts.items()]}
            for rule in self.rules
        ]
        return {
            "protocol": PROTOCOL,
            "id": self.id,
            "file": self.file,
            "variable": list(self.variables),
            "readsEnvironment": any(rule["readsEnvironment"] for rule in rules),
            "rule": rules,
        } | ({"conditions": self.conditions, "origin": self.origin, "source": self.source} if whole else {})


def digest(content: object) -> str:
    return hashlib.sha256(json.dumps(content).encode()).hexdigest()[:16]


def compile_book(rule_file: RuleFile, style: Style) -> Book:
    writer = ExpressionWriter("facts.vars", {})
    rules = [projected.rule for projected in rule_file.rules]
    conditions = [
        {
            "place": (place := style.place(rule.span)),
            "condition": writer.write(rule.condition, place),
            "may_fault": may_divide_by_zero(rule.condition),
        }
        for rule in rules
    ]
    read = (part.name for rule in rules for part in subexpressions(rule.condition) if isinstance(part, Variable))
    return Book(
        PurePath(rule_file.source.name).name,
        style.file(rule_file.source),
        rule_file.source.text,
        render("conditions.ol", origin=style.file(rule_file.source), rules=conditions),
        tuple(dict.fromkeys(read)),
        tuple(_compile_rule(projected, position, style) for position, projected in enumerate(rule_file.rules)),
    )


def _compile_rule(projected: ProjectedRule, position: int, style: Style) -> CompiledRule:
    rule, network = projected.rule, projected.network
    place = style.place(rule.span)
    writer = ServiceWriter(network.processes, rule.includes, style)
    parts = writer.rule_parts(f"the rule at {place}")
    parts |= {f"{unit}.{role}": text for (unit, role), text in writer.scope_parts().items()}
    description: dict[str, Any] = {
        "place": place,
        "condition": print_expression(rule.condition),
        "readsEnvironment": any(isinstance(part, EnvironmentVariable) for part in subexpressions(rule.condition)),
        "bringsRoles": bool(projected.new_roles),
        "role": list(_describe_roles(projected)),
    }
    if network.closing:
        description["closing"] = dict(zip(("sender", "receiver"), network.closing, strict=True))
    if not projected.new_roles and (opening := find_opening(network.processes)):
        description["opener"] = opening.sender
    return CompiledRule({"name": "rule" + digest([position, description, parts])} | description, parts)


def _describe_roles(projected: ProjectedRule) -> Iterable[dict[str, Any]]:
    """A new role is always opened early: that is what creates it. One that the rule never uses is `idle`."""
    processes = projected.network.processes
    early = asked_early(processes)
    supporters = {location.role: Address.parse(location.address) for location in projected.rule.locations}
    for role in dict.fromkeys((*processes, *projected.new_roles)):
        description: dict[str, Any] = {"name": role, "isNew": role in projected.new_roles}
        description["early"] = description["isNew"] or role in early
        if role not in processes:
            description["idle"] = True
        if description["isNew"] and (address := supporters.get(role)):
            description["at"] = str(Address(address.host, address.port))
        yield description
