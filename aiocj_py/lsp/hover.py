"""Hover: a role's projection, the rules that may fit a scope, and the scopes that a rule may fit."""

from __future__ import annotations

import re
from collections.abc import Iterator

from lsprotocol import types

from aiocj_py.analysis.annotation import annotate
from aiocj_py.analysis.connectedness import is_connected
from aiocj_py.analysis.contracts import contracts
from aiocj_py.analysis.fit import may_fit
from aiocj_py.ir.choreography import Procedure, Program, Rule, Scope, Skip, roles, walk
from aiocj_py.ir.expression_printer import parenthesise, print_expression
from aiocj_py.ir.process_printer import print_role
from aiocj_py.ir.source import Span
from aiocj_py.lsp.document import Document
from aiocj_py.lsp.folder import Folder
from aiocj_py.projection.pi import project
from aiocj_py.syntax.generated.AiocParser import AiocParser as P

_MOST_LINES = 400
_MOST_LISTED = 20


def hover(document: Document, folder: Folder, offset: int) -> types.Hover | None:
    unit = document.procedure_at(offset) or document.unit_at(offset)
    if not unit:
        return None
    if role := document.mention_at(offset):
        span, text = role.span, _role(role.text, unit)
    elif named := document.procedure_named_at(offset):
        span, text = named[0].span, _procedure(named[1])
    elif isinstance(unit, Rule) and 0 <= offset - unit.span.start <= len("rule"):
        span, text = keyword_of(unit), _rule(unit, document, folder)
    elif scope := _scope_at(document, unit, offset):
        span, text = scope[1], _scope(scope[0], document, folder)
    else:
        return None
    return types.Hover(types.MarkupContent(types.MarkupKind.Markdown, text), document.range(span))


def keyword_of(node: Program | Rule | Scope) -> Span:
    length = len("scope" if isinstance(node, Scope) else "rule" if isinstance(node, Rule) else "aioc")
    return Span(node.span.source, node.span.start, node.span.start + length)


def _scope_at(document: Document, unit: Program | Rule | Procedure, offset: int) -> tuple[Scope, Span] | None:
    """The scope whose own `scope`, `@`, `prop`, `roles` or property is at the offset, and that word.

    For one in a procedure, it is the scope that the first use gives.
    """
    holders = (*document.units, unit) if isinstance(unit, Procedure) else (unit,)
    steps = (step for holder in holders for step in walk(holder.body))
    around = [step for step in steps if isinstance(step, Scope) and step.span.start <= offset < step.span.end]
    if not around:
        return None
    scope = max(around, key=lambda step: step.span.start)
    tokens = [token for token in document.scan.tokens if token.start >= scope.span.start]
    body = scope.body.span
    while body.use and body.use is not scope.span.use:
        body = body.use
    if offset < tokens[1].end:
        return scope, Span(document.source, scope.span.start, max(tokens[0].end, offset))
    words = [token.span(document.source) for token in tokens if token.type in (P.PROP, P.ROLES)]
    for span in (*(entry.span for entry in scope.properties), *words):
        if span.start <= offset <= span.end and span.start >= body.end:
            return scope, span
    return None


def _procedure(procedure: Procedure) -> str:
    head = procedure.name.text + parenthesise(", ".join(name.text for name in procedure.parameters))
    shown = "\n".join(procedure.span.text.split("\n")[:_MOST_LINES])
    fence = _fence(shown, 3)
    return f"**Procedure** {_code(head)}, on line {procedure.span.line}:\n\n{fence}aioc\n{shown}\n{fence}"


def _role(role: str, unit: Program | Rule | Procedure) -> str:
    where = type(unit).__name__.lower()
    is_new = isinstance(unit, Rule) and any(name.text == role for name in unit.new_roles)
    heading = f"**{'New role' if is_new else 'Role'}** {_code(role)}"
    has_holes = any(isinstance(step, Skip) and step.hole for step in walk(unit.body))
    if role not in roles(unit.body):
        return f"{heading} takes part in no step of this {where}{' that parses' if has_holes else ''}."
    lines = print_role(
        role, project(annotate(unit.body) if isinstance(unit, Procedure) else unit.body).processes[role]
    ).split("\n")
    shown = "\n".join(lines[:_MOST_LINES])
    fence = _fence(shown, 3)
    parts = [f"{heading}, as projected from this {where}:", f"{fence}text\n{shown}\n{fence}"]
    if len(lines) > _MOST_LINES:
        parts.append(f"`aiocj project` prints the other {len(lines) - _MOST_LINES:,} lines.")
    if has_holes:
        parts.append("Steps that do not parse are left out.")
    if not is_connected(unit.body):
        parts.append(f"The {where} is not connected, so the roles may not keep its steps in order.")
    return "\n\n".join(parts)


def _scope(scope: Scope, document: Document, folder: Folder) -> str:
    rules = [unit for unit in folder.units(document) if isinstance(unit, Rule)]
    fitting = [
        f"{_code(rule.span.place)}, on {_code(print_expression(rule.condition))}"
        for rule in rules
        if may_fit(rule, scope)
    ]
    return "\n\n".join(
        [
            f"**Scope**, coordinated by {_code(scope.role)}",
            f"Participants: {', '.join(map(_code, roles(scope)))}",
            *_contract(scope, document),
            _list("Rules that may fit it", fitting) or "No rule in this file or beside it can fit it.",
        ]
    )


def _contract(scope: Scope, document: Document) -> Iterator[str]:
    for contract in contracts([document.module]):
        if contract.scope is scope:
            before = {role: variables.set_before for role, variables in contract.variables.items()}
            after = {role: variables.read_after for role, variables in contract.variables.items()}
            for heading, names in (("Set before it", before), ("Read after it", after)):
                items = [f"at {_code(role)}: {', '.join(map(_code, names[role]))}" for role in names if names[role]]
                if items:
                    yield _list(heading, items)


def _rule(rule: Rule, document: Document, folder: Folder) -> str:
    new_roles = {name.text for name in rule.new_roles}
    needed = ", ".join(_code(role) for role in roles(rule.body) if role not in new_roles)
    fitting = [
        f"{_code(scope.span.place)}, coordinated by {_code(scope.role)}"
        for scope in folder.scopes(document)
        if may_fit(rule, scope)
    ]
    return "\n\n".join(
        [
            f"**Rule**, for a scope whose participants include {needed}" if needed else "**Rule**",
            _list("Scopes that it may fit", fitting) or "It can fit no scope in this file or beside it.",
        ]
    )


def _list(heading: str, items: list[str]) -> str:
    if len(items) > _MOST_LISTED:
        items = [*items[:_MOST_LISTED], f"and {len(items) - _MOST_LISTED:,} more"]
    return f"{heading}:\n\n" + "\n".join(f"- {item}" for item in items) if items else ""


def _code(text: str) -> str:
    fence = _fence(text, 1)
    return f"{fence} {text} {fence}" if "`" in text else f"`{text}`"


def _fence(text: str, least: int) -> str:
    """More backticks than the user's text has in a row, so that it stays text."""
    return "`" * max([least, *(len(run) + 1 for run in re.findall("`+", text))])
