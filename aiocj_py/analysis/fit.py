"""Which rules may fit which scopes, as far as the text alone can tell."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import dataclass
from itertools import chain

from aiocj_py.diagnostics import Code, Diagnostic, Label
from aiocj_py.diagnostics.wording import did_you_mean, listing, quote
from aiocj_py.ir.choreography import Choreography, Module, Rule, Scope, roles, walk
from aiocj_py.ir.expressions import Binary, Expression, Literal, Property, Unary, subexpressions
from aiocj_py.ir.source import NOWHERE, Span


@dataclass(frozen=True)
class Offer:
    """What a scope shows to rules."""

    participants: Set[str]
    properties: Mapping[str, Expression]
    span: Span = NOWHERE

    @classmethod
    def of(cls, scope: Scope) -> Offer:
        return cls(
            dict.fromkeys(roles(scope)).keys(), {entry.name: entry.value for entry in scope.properties}, scope.span
        )


@dataclass(frozen=True)
class Demand:
    """What a rule asks of a scope."""

    rule: Rule
    needed: frozenset[str]
    new: frozenset[str]

    @classmethod
    def of(cls, rule: Rule) -> Demand:
        new = frozenset(name.text for name in rule.new_roles)
        return cls(rule, frozenset(roles(rule.body)) - new, new)

    def may_hold(self, offer: Offer) -> bool:
        return _truth(self.rule.condition, offer.properties) is not False

    def may_fit(self, offer: Offer) -> bool:
        return self.needed <= offer.participants and self.new.isdisjoint(offer.participants) and self.may_hold(offer)


def may_fit(rule: Rule, scope: Scope) -> bool:
    """False only if the rule's roles, or the scope's constant properties, rule it out for every run."""
    return Demand.of(rule).may_fit(Offer.of(scope))


def fitting_rules(rules: Sequence[Rule], body: Choreography) -> list[Rule]:
    """Those of the rules that may fit some scope of the body."""
    return [demand.rule for demand in _fitting(list(map(Demand.of, rules)), _offers(body))]


def check_fit(modules: Sequence[Module]) -> Iterator[Diagnostic]:
    """Warn of each rule that fits no scope of the program, nor of a rule that can come into it."""
    program = next((module.program for module in modules if module.program), None)
    waiting = [Demand.of(rule) for module in modules for rule in module.rules]
    if not program or not waiting:
        return
    offers: list[Offer] = []
    fresh = _offers(program.body)
    while fresh:
        offers += fresh
        fitting = {id(demand): demand for demand in _fitting(waiting, fresh)}
        waiting = [demand for demand in waiting if id(demand) not in fitting]
        fresh = [offer for demand in fitting.values() for offer in _offers(demand.rule.body)]
    for demand in waiting:
        hint, labels = _reason(demand, offers)
        message = f"this rule can fit no scope of {program.span.source.name}"
        yield Diagnostic(Code.RULE_NEVER_FITS, demand.rule.span, message, hint, labels)


def _fitting(demands: list[Demand], offers: list[Offer]) -> Iterator[Demand]:
    """Scopes that hold a constant of the rule's condition are tried first, so a rule for each scope stays linear."""
    by_value: dict[Literal, list[Offer]] = defaultdict(list)
    for offer in offers:
        for value in offer.properties.values():
            if isinstance(value, Literal):
                by_value[value].append(offer)
    for demand in demands:
        constants = [part for part in subexpressions(demand.rule.condition) if isinstance(part, Literal)]
        likely = sorted((by_value[constant] for constant in constants), key=len)
        if any(map(demand.may_fit, chain(*likely, offers))):
            yield demand


def _offers(body: Choreography) -> list[Offer]:
    return [Offer.of(step) for step in walk(body) if isinstance(step, Scope)]


def _reason(demand: Demand, offers: list[Offer]) -> tuple[str, tuple[Label, ...]]:
    if not offers:
        return "the program has no scope; put `scope @Role { ... }` around the steps that may be replaced", ()
    if candidates := list(filter(demand.may_hold, offers)):
        offer = min(candidates, key=lambda offer: len(demand.needed - offer.participants))
        labels = (Label(offer.span, f"the closest scope, whose participants are {listing(offer.participants)}"),)
        if missing := sorted(demand.needed - offer.participants):
            return f"add {listing(missing)} to the scope's `roles {{ ... }}`, or to the rule's `newRoles`", labels
        return (
            f"a participant cannot be new: take {listing(sorted(demand.new & offer.participants))} out of `newRoles`",
            labels,
        )
    known = dict.fromkeys(f"N.{name}" for offer in offers for name in offer.properties)
    for part in subexpressions(demand.rule.condition):
        if isinstance(part, Property) and (name := f"N.{part.name}") not in known:
            return f"no scope has the property {quote(name)}; " + did_you_mean(name, known, "set it with `prop`"), ()
    return "its condition is false for the properties of every scope", ()


def _truth(condition: Expression, properties: Mapping[str, Expression]) -> bool | None:
    """The condition's value, or `None` where only a run can tell."""
    match condition:
        case Literal(bool(value)):
            return value
        case Unary("!", operand):
            truth = _truth(operand, properties)
            return None if truth is None else not truth
        case Binary("and" | "or" as operator, left, right):
            sides, decisive = (_truth(left, properties), _truth(right, properties)), operator == "or"
            return decisive if decisive in sides else None if None in sides else not decisive
        case Binary("==" | "!=" as operator, left, right):
            equal = _equal(_resolve(left, properties), _resolve(right, properties))
            return None if equal is None else equal == (operator == "==")
    return None


def _resolve(operand: Expression, properties: Mapping[str, Expression]) -> Expression:
    return properties.get(operand.name, _VOID) if isinstance(operand, Property) else operand


def _equal(left: Expression, right: Expression) -> bool | None:
    """Jolie converts between types as it compares, so only the plain cases are judged."""
    if not (isinstance(left, Literal) and isinstance(right, Literal)):
        return None
    if left.kind is right.kind:
        return left.value == right.value
    if (left.value is None and right.value) or (right.value is None and left.value):
        return False if {left.kind, right.kind} & {str, int, bool} else None
    return None


_VOID = Literal(None)
