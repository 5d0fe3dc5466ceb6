"""Completion of roles, variables, functions, properties and keywords."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TypeAlias

from lsprotocol import types

from aiocj_py.analysis.variables import writes
from aiocj_py.diagnostics import Edit
from aiocj_py.diagnostics.wording import listing
from aiocj_py.ir.choreography import Program, Rule, Scope, walk
from aiocj_py.ir.expression_printer import print_expression
from aiocj_py.ir.expressions import EnvironmentVariable, Property, subexpressions
from aiocj_py.lsp.cursor import Cursor, Slot, locate
from aiocj_py.lsp.document import Document
from aiocj_py.lsp.folder import Folder

_Kind = types.CompletionItemKind
_Offer: TypeAlias = tuple[str, types.CompletionItemKind, str]
"""A label, its kind, and a word about it."""

_KEYWORDS = {
    Slot.UNIT: ("aioc", "rule", "include", "preamble", "from", "with"),
    Slot.PREAMBLE_ENTRY: ("starter", "location"),
    Slot.RULE_ENTRY: ("on", "do", "include", "newRoles", "location", "from", "with"),
    Slot.PROTOCOL: ("sodep", "soap", "http", "jsonrpc", "xmlrpc"),
    Slot.STEP: ("if", "while", "scope", "skip"),
    Slot.AFTER_BLOCK: ("else", "prop", "roles"),
    Slot.VALUE: ("true", "false", "null"),
    Slot.CONDITION: ("true", "false", "null"),
}
_BUILTINS = {"show": "shows a value to the role's user", "getInput": "asks the role's user for a string"}


def complete(document: Document, folder: Folder, offset: int) -> list[types.CompletionItem]:
    cursor = locate(document.source, document.scan, offset)
    keywords = [(word, _Kind.Keyword, "") for word in _KEYWORDS.get(cursor.slot, ())]
    items: dict[tuple[str, types.CompletionItemKind], types.CompletionItem] = {}
    for label, kind, detail in (*_offers(cursor, document, folder), *keywords):
        edit = document.text_edit(Edit(cursor.word, label))
        item = types.CompletionItem(label, kind=kind, detail=detail or None, text_edit=edit)
        items.setdefault((label, kind), item)
    return list(items.values())


def _offers(cursor: Cursor, document: Document, folder: Folder) -> Iterable[_Offer]:
    # Rules that are only begun say too little to tell their program, so they are offered the names of all.
    is_placed = document.is_program or (document.mentions and folder.programs_of(document))
    relatives = folder.relatives(document) if is_placed else folder.documents
    units = [unit for relative in relatives for unit in relative.module.units]
    match cursor.slot:
        case Slot.ROLE:
            return _roles(cursor, document, relatives)
        case Slot.STEP | Slot.TARGET:
            return _variables(cursor.role, units)
        case Slot.VALUE:
            return [*_variables(cursor.role, units), *_functions(document.unit_at(cursor.word.start))]
        case Slot.PROPERTY:
            return _properties("", cursor, units)
        case Slot.PROPERTY_ENTRY:
            return _properties("N.", cursor, units)
        case Slot.ENVIRONMENT:
            return _environment("", cursor, units)
        case Slot.CONDITION:
            return [*_properties("N.", cursor, units), *_environment("E.", cursor, units), *_variables(None, units)]
    return ()


def _roles(cursor: Cursor, document: Document, relatives: Iterable[Document]) -> Iterator[_Offer]:
    """The half-typed name is no role yet, and another rule's new roles are not this one's."""
    own_unit = document.unit_at(cursor.word.start)
    for relative in relatives:
        for name in relative.mentions:
            creator = relative.creator_of(name)
            is_typed = relative is document and name.span.start == cursor.word.start
            if not is_typed and (creator is None or creator is own_unit):
                yield name.text, _Kind.Class, "new role" if creator else "role"


def _variables(role: str | None, units: list[Program | Rule]) -> Iterator[_Offer]:
    owners: dict[str, dict[str, None]] = {}
    for unit in units:
        for owner, name in writes(unit):
            if role in (None, owner):
                owners.setdefault(name, {})[owner] = None
    return ((name, _Kind.Variable, f"variable of {listing(roles)}") for name, roles in owners.items())


def _functions(unit: Program | Rule | None) -> Iterator[_Offer]:
    """A rule sees only its own includes."""
    for include in unit.includes if unit else ():
        for name in include.functions:
            yield name.text, _Kind.Function, f"from {include.address} with {include.protocol}"
    yield from ((name, _Kind.Function, detail) for name, detail in _BUILTINS.items())


def _properties(prefix: str, cursor: Cursor, units: list[Program | Rule]) -> Iterator[_Offer]:
    """Those that scopes set, with their values, and then those that only rules ask for."""
    values: dict[str, dict[str, None]] = {}
    for step in (step for unit in units for step in walk(unit.body)):
        for entry in step.properties if isinstance(step, Scope) else ():
            values.setdefault(entry.name, {})[print_expression(entry.value)] = None
    for name, texts in values.items():
        yield prefix + name, _Kind.Property, listing(texts, "or")
    for name in _asked(Property, cursor, units):
        yield prefix + name, _Kind.Property, "read by a rule"


def _environment(prefix: str, cursor: Cursor, units: list[Program | Rule]) -> Iterator[_Offer]:
    names = _asked(EnvironmentVariable, cursor, units)
    return ((prefix + name, _Kind.Constant, "variable of the environment") for name in names)


def _asked(kind: type[Property | EnvironmentVariable], cursor: Cursor, units: list[Program | Rule]) -> Iterator[str]:
    """The names of that kind in the rules' conditions, but for the one under the cursor."""
    word = cursor.word
    for unit in units:
        for part in subexpressions(unit.condition) if isinstance(unit, Rule) else ():
            is_typed = part.span.source is word.source and part.span.start <= word.start <= part.span.end
            if isinstance(part, kind) and not is_typed:
                yield part.name
