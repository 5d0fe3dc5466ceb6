"""What a scope offers the rules that replace it, and what it expects of them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any

from aiocj_py.analysis.fit import Demand, Offer
from aiocj_py.analysis.flow import Flow
from aiocj_py.diagnostics import Code, Diagnostic
from aiocj_py.diagnostics.wording import listing, quote
from aiocj_py.ir.choreography import Module, Program, Rule, Scope, roles, starter_of
from aiocj_py.ir.expression_printer import print_expression
from aiocj_py.ir.expressions import Expression, Literal, Variable

VERSION = 1


@dataclass(frozen=True)
class Variables:
    """One participant's variables, sorted. The scope's own body may set those `set_inside`."""

    set_before: list[str]
    read_after: list[str]
    set_inside: list[str]
    always_set_inside: list[str]


@dataclass(frozen=True)
class Contract:
    """`variables` has each participant, the coordinator first."""

    scope: Scope
    variables: dict[str, Variables]


def contracts(modules: Sequence[Module]) -> list[Contract]:
    """In source order. For a scope in a rule, before and after reach no further than that rule."""
    units = [unit for module in modules for unit in sorted(module.units, key=lambda unit: unit.span.start)]
    return [contract for unit in units for contract in _contracts(unit)]


def contracts_json(modules: Sequence[Module]) -> dict[str, Any]:
    """What `aiocj scopes --format json` prints, and a deployment keeps."""
    return {"version": VERSION, "scopes": list(map(_to_json, contracts(modules)))}


def check_contracts(modules: Sequence[Module], stored: Mapping[str, Any]) -> list[Diagnostic]:
    """Warn of each rule that leaves unset what a scope that it may fit sets for later steps.

    `stored` is from `contracts_json`. One of another version gives no warnings.
    """
    scopes = [(scope, _offer(scope)) for scope in stored["scopes"]] if stored.get("version") == VERSION else []
    found: list[Diagnostic] = []
    for rule in (rule for module in modules for rule in module.rules):
        demand = Demand.of(rule)
        found += _left_unset(rule, [scope for scope, offer in scopes if demand.may_fit(offer)])
    return found


def _contracts(unit: Program | Rule) -> Iterator[Contract]:
    flow = Flow()
    given = result = 0
    if isinstance(unit, Program) and (starter := starter_of(unit)):
        given, result = (flow.bits(starter, [name.text if name else None]) for name in (unit.input, unit.result))
    flow.effect(unit.body)
    for scope, before, after in flow.scopes(unit.body, given, result):
        own = flow.effect(scope.body)
        variables = {role: Variables([], [], [], []) for role in roles(scope)}
        kinds = {
            "set_before": before,
            "read_after": after,
            "set_inside": own.changes,
            "always_set_inside": own.changes & own.replaces,
        }
        for kind, bits in kinds.items():
            for role, name in sorted(flow.variables(bits)):
                if role in variables:
                    getattr(variables[role], kind).append(name)
        yield Contract(scope, variables)


def _to_json(contract: Contract) -> dict[str, Any]:
    scope, span = contract.scope, contract.scope.span
    return {
        "file": span.source.name,
        "line": span.line,
        "use_line": span.outermost.line if span.use else None,
        "coordinator": scope.role,
        "roles": list(contract.variables),
        "properties": {entry.name: print_expression(entry.value) for entry in scope.properties},
        "constants": {entry.name: entry.value.value for entry in scope.properties if isinstance(entry.value, Literal)},
        "variables": {role: asdict(variables) for role, variables in contract.variables.items()},
    }


def _offer(scope: Mapping[str, Any]) -> Offer:
    """A property that is no constant may have any value, as a variable may."""
    properties: dict[str, Expression] = {name: Variable(name) for name in scope["properties"]}
    properties |= {name: Literal(value) for name, value in scope["constants"].items()}
    return Offer(frozenset(scope["roles"]), properties)


def _left_unset(rule: Rule, scopes: list[Mapping[str, Any]]) -> Iterator[Diagnostic]:
    flow = Flow()
    effect = flow.effect(rule.body)
    missed: dict[tuple[str, str], dict[str, None]] = {}
    for scope in scopes:
        for role, variables in scope["variables"].items():
            for name in sorted(set(variables["read_after"]).intersection(variables["set_inside"])):
                bit = flow.bits(role, [name])
                is_owed = name in variables["always_set_inside"] or not effect.changes & bit
                if is_owed and not effect.replaces & bit:
                    missed.setdefault((role, name), {})[f"{scope['file']}:{scope['line']}"] = None
    for (role, name), places in missed.items():
        leaves = "may leave" if effect.changes & flow.bits(role, [name]) else "leaves"
        where = f"the scope at {listing(places)} sets" if len(places) == 1 else f"the scopes at {listing(places)} set"
        message = f"this rule {leaves} {quote(name)} unset at {role}, though {where} it and a later step reads it"
        hint = f"set {quote(name)} at {role} in the rule, or narrow the rule's condition"
        yield Diagnostic(Code.UNSET_BY_RULE, rule.span, message, hint)
