"""Completion of roles, variables, fields, functions, procedures, properties and keywords."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import TypeAlias

from lsprotocol import types

from aiocj_py.analysis.contracts import Contract, Variables, contracts
from aiocj_py.analysis.declarations import PROTOCOLS
from aiocj_py.analysis.fit import may_fit
from aiocj_py.analysis.variables import writes
from aiocj_py.diagnostics import Edit
from aiocj_py.diagnostics.wording import listing
from aiocj_py.ir.choreography import Assign, Program, Rule, Scope, Try, expressions, walk
from aiocj_py.ir.expression_printer import is_plain_name, print_expression
from aiocj_py.ir.expressions import EnvironmentVariable, Literal, Property, RecordOf, Select, subexpressions
from aiocj_py.lsp.cursor import Cursor, Slot, locate
from aiocj_py.lsp.document import Document
from aiocj_py.lsp.folder import Folder

_Kind = types.CompletionItemKind
_Offer: TypeAlias = tuple[str, types.CompletionItemKind, str]
"""A label, its kind, and a word about it."""

_KEYWORDS = {
    Slot.UNIT: ("aioc", "rule", "procedure", "include", "preamble", "from", "with"),
    Slot.PREAMBLE_ENTRY: ("starter", "location"),
    Slot.RULE_ENTRY: ("on", "do", "include", "newRoles", "location", "priority", "from", "with"),
    Slot.PROTOCOL: PROTOCOLS,
    Slot.STEP: ("if", "while", "for", "scope", "try", "throw", "skip"),
    Slot.AFTER_BLOCK: ("else", "catch", "prop", "roles"),
    Slot.VALUE: ("true", "false", "null"),
    Slot.CONDITION: ("true", "false", "null"),
}
_PURE = {
    "int": "the integer for a number or a text",
    "double": "the decimal for a number or a text",
    "string": "the text of a value",
    "keys": "a record's field names, sorted",
}
_BUILTINS = {
    "show": "shows a value to the role's user",
    "getInput": "asks the role's user for a string",
    "sleep": "waits for so many seconds",
    **_PURE,
}
_FAULT = ("kind", "cause", "role", "place", "value", "status")


def complete(document: Document, folder: Folder, offset: int) -> list[types.CompletionItem]:
    """In the order in which an editor should list them. Of two offers of one name, the first holds."""
    cursor = locate(document.source, document.scan, offset)
    keywords = [(word, _Kind.Keyword, "") for word in _KEYWORDS.get(cursor.slot, ())]
    items: dict[tuple[str, types.CompletionItemKind], types.CompletionItem] = {}
    for label, kind, detail in (*_offers(cursor, document, folder), *keywords):
        edit, rank = document.text_edit(Edit(cursor.word, label)), f"{len(items):06}"
        item = types.CompletionItem(label, kind=kind, detail=detail or None, text_edit=edit, sort_text=rank)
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
        case Slot.STEP | Slot.TARGET | Slot.VALUE:
            variables = [*_in_scopes(cursor, document, relatives), *_variables(cursor, document, units)]
            if cursor.slot is Slot.VALUE:
                return [*variables, *_functions(document, cursor)]
            return [*variables, *_procedures(document)] if cursor.slot is Slot.STEP else variables
        case Slot.FIELD:
            return _fields(cursor, units)
        case Slot.PROPERTY:
            return _properties("", cursor, units)
        case Slot.PROPERTY_ENTRY:
            return _properties("N.", cursor, units)
        case Slot.ENVIRONMENT:
            return _environment("", cursor, units)
        case Slot.CONDITION:
            return [
                *_constants(cursor.subject, units),
                *_properties("N.", cursor, units),
                *_environment("E.", cursor, units),
                *_in_scopes(cursor, document, relatives),
                *_variables(cursor, document, units),
                *((name, _Kind.Function, detail) for name, detail in _PURE.items()),
            ]
    return ()


def _roles(cursor: Cursor, document: Document, relatives: Iterable[Document]) -> Iterator[_Offer]:
    """The half-typed name is no role yet, and another rule's new roles are not this one's."""
    if procedure := document.procedure_at(cursor.word.start):
        others = (name for name in procedure.parameters if name.span.start != cursor.word.start)
        yield from ((name.text, _Kind.Class, "parameter") for name in others)
        return
    own_unit = document.unit_at(cursor.word.start)
    for relative in relatives:
        for name in relative.mentions:
            creator = relative.creator_of(name)
            is_typed = relative is document and name.span.start == cursor.word.start
            if not is_typed and (creator is None or creator is own_unit):
                yield name.text, _Kind.Class, "new role" if creator else "role"


def _procedures(document: Document) -> Iterator[_Offer]:
    for procedure in document.module.procedures:
        yield procedure.name.text, _Kind.Method, ", ".join(name.text for name in procedure.parameters)


def _in_scopes(cursor: Cursor, document: Document, relatives: Iterable[Document]) -> Iterator[_Offer]:
    """In a rule, what the scopes that it may fit expect it to set, and then what they offer it."""
    rule = document.unit_at(cursor.word.start)
    if not isinstance(rule, Rule):
        return
    programs = [replace(relative.module, rules=()) for relative in relatives]
    fitting = [contract for contract in contracts(programs) if may_fit(rule, contract.scope)]
    for contract, role, variables in _participants(fitting, cursor):
        if cursor.slot in (Slot.STEP, Slot.TARGET):
            detail = f"{role} reads it after the scope at {contract.scope.span.place}"
            yield from ((name, _Kind.Variable, detail) for name in variables.read_after if name in variables.set_inside)
    for contract, role, variables in _participants(fitting, cursor):
        detail = f"set at {role} before the scope at {contract.scope.span.place}"
        yield from ((name, _Kind.Variable, detail) for name in variables.set_before)


def _participants(fitting: list[Contract], cursor: Cursor) -> Iterator[tuple[Contract, str, Variables]]:
    """Those whose variables may be meant. A condition reads the coordinator's."""
    for contract in fitting:
        meant = contract.scope.role if cursor.slot is Slot.CONDITION else cursor.role
        yield from ((contract, role, each) for role, each in contract.variables.items() if meant in (None, role))


def _variables(cursor: Cursor, document: Document, units: list[Program | Rule]) -> Iterator[_Offer]:
    """A procedure's role may stand for any role."""
    role = None if document.procedure_at(cursor.word.start) else cursor.role
    owners: dict[str, dict[str, None]] = {}
    for unit in units:
        for owner, name in writes(unit):
            if role in (None, owner):
                owners.setdefault(name, {})[owner] = None
    return ((name, _Kind.Variable, f"variable of {listing(roles)}") for name, roles in owners.items())


def _functions(document: Document, cursor: Cursor) -> Iterator[_Offer]:
    for include in document.includes_at(cursor.word.start):
        for name in include.functions:
            yield name.text, _Kind.Function, f"from {include.address} with {include.protocol}"
    yield from ((name, _Kind.Function, detail) for name, detail in _BUILTINS.items())


def _fields(cursor: Cursor, units: list[Program | Rule]) -> Iterator[_Offer]:
    """Values have no types, so these are all the fields that the text names; but a fault's are known."""
    steps = [step for unit in units for step in walk(unit.body)]
    if any(isinstance(step, Try) and step.variable and step.variable == cursor.subject for step in steps):
        yield from ((name, _Kind.Field, "of the fault") for name in _FAULT)
        return
    parts = [part for step in steps for expression in expressions(step) for part in subexpressions(expression)]
    keys = [key for step in steps if isinstance(step, Assign) for key in step.path]
    keys += [part.key for part in parts if isinstance(part, Select)]
    names = [name for part in parts if isinstance(part, RecordOf) for name in part.keys]
    source = cursor.word.source
    next_word = len(source.text) - len(source.text[cursor.word.start :].lstrip())
    for key in keys:
        is_typed = key.span.source is source and key.span.start == next_word
        if isinstance(key, Literal) and isinstance(key.value, str) and not is_typed:
            names.append(key.value)
    yield from ((name, _Kind.Field, "") for name in names if is_plain_name(name))


def _constants(name: str | None, units: list[Program | Rule]) -> Iterator[_Offer]:
    """The values that scopes give this property."""
    for step in (step for unit in units for step in walk(unit.body)):
        for entry in step.properties if isinstance(step, Scope) else ():
            if entry.name == name and isinstance(entry.value, Literal):
                yield print_expression(entry.value), _Kind.Value, f"the scope at {step.span.place}"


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
