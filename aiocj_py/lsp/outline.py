"""The outline: the program, each rule and each procedure, with their functions, roles and nested scopes."""

from __future__ import annotations

from collections.abc import Iterator

from lsprotocol import types

from aiocj_py.ir.choreography import Choreography, Name, Procedure, Program, Rule, Scope, children, roles
from aiocj_py.ir.expression_printer import print_expression
from aiocj_py.ir.source import Span
from aiocj_py.lsp.document import Document
from aiocj_py.lsp.hover import keyword_of

_Kind = types.SymbolKind


def outline(document: Document) -> list[types.DocumentSymbol]:
    numbers = {id(rule): number for number, rule in enumerate(document.module.rules, 1)}
    symbols = []
    for unit in document.units:
        functions = [
            _named(document, name, _Kind.Function, include.address)
            for include in unit.includes
            for name in include.functions
        ]
        inside = [*_roles(document, unit), *_scopes(document, unit.body)]
        if isinstance(unit, Program):  # whose includes stand outside it
            symbols += [*functions, _nested(document, unit, "aioc", _Kind.Module, "", inside)]
        else:
            title, condition = f"rule {numbers[id(unit)]}", print_expression(unit.condition)
            symbols.append(_nested(document, unit, title, _Kind.Event, condition, functions + inside))
    symbols += [_procedure(document, procedure) for procedure in document.module.procedures]
    return sorted(symbols, key=lambda symbol: symbol.range.start)


def flatten(
    uri: str, symbols: list[types.DocumentSymbol], container: str | None = None
) -> Iterator[types.SymbolInformation]:
    """For an editor that cannot show a tree."""
    for symbol in symbols:
        place = types.Location(uri, symbol.range)
        yield types.SymbolInformation(location=place, name=symbol.name, kind=symbol.kind, container_name=container)
        yield from flatten(uri, list(symbol.children or ()), symbol.name)


def _procedure(document: Document, procedure: Procedure) -> types.DocumentSymbol:
    parameters = [_named(document, name, _Kind.Class, "parameter") for name in procedure.parameters]
    return types.DocumentSymbol(
        name=procedure.name.text,
        kind=_Kind.Method,
        range=document.range(procedure.span),
        selection_range=document.range(procedure.name.span),
        detail=", ".join(name.text for name in procedure.parameters) or None,
        children=[*parameters, *_scopes(document, procedure.body)],
    )


def _roles(document: Document, unit: Program | Rule) -> Iterator[types.DocumentSymbol]:
    new_roles = {name.text for name in unit.new_roles} if isinstance(unit, Rule) else set()
    firsts: dict[str, Name] = {}
    for name in document.mentions:
        if unit.span.start <= name.span.start < unit.span.end:
            firsts.setdefault(name.text, name)
    for name in firsts.values():
        yield _named(document, name, _Kind.Class, "new role" if name.text in new_roles else "role")


def _scopes(document: Document, step: Choreography) -> list[types.DocumentSymbol]:
    if step.span.use:  # it is listed under its procedure
        return []
    inner = [symbol for child in children(step) for symbol in _scopes(document, child)]
    if not isinstance(step, Scope):
        return inner
    properties = ", ".join(f"N.{entry.name} = {print_expression(entry.value)}" for entry in step.properties)
    return [
        _nested(document, step, f"scope @{step.role}", _Kind.Namespace, properties or ", ".join(roles(step)), inner)
    ]


def _named(document: Document, name: Name, kind: types.SymbolKind, detail: str) -> types.DocumentSymbol:
    place = document.range(name.span)
    return types.DocumentSymbol(name=name.text, kind=kind, range=place, selection_range=place, detail=detail)


def _nested(
    document: Document,
    node: Program | Rule | Scope,
    title: str,
    kind: types.SymbolKind,
    detail: str,
    inside: list[types.DocumentSymbol],
) -> types.DocumentSymbol:
    keyword = keyword_of(node)
    whole = Span(document.source, keyword.start, max(keyword.end, node.span.end))
    return types.DocumentSymbol(
        name=title,
        kind=kind,
        range=document.range(whole),
        selection_range=document.range(keyword),
        detail=detail or None,
        children=inside,
    )
