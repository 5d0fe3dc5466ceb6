"""Checks on what a program or a rule declares: includes, starter, new roles and locations."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from aiocj_py.analysis.calls import DIALOGUE
from aiocj_py.analysis.procedures import check_procedures
from aiocj_py.diagnostics import Code, Diagnostic, Label
from aiocj_py.diagnostics.wording import did_you_mean, listing, quote
from aiocj_py.ir.address import METHODS, Address
from aiocj_py.ir.choreography import Include, Location, Module, Name, Program, Rule, roles
from aiocj_py.ir.source import Span
from aiocj_py.limits import MAX_ROLE_NAME, MAX_ROLES

PROTOCOLS = ("sodep", "soap", "rest", "http", "jsonrpc", "xmlrpc")
_OVER_TLS = {f"{protocol}s" for protocol in PROTOCOLS if protocol != "rest"}
_PROTOCOL = re.compile(r"[a-z][a-z0-9_]*")


def check_declarations(module: Module) -> Iterator[Diagnostic]:
    for name in {name.text: name for name in reversed(module.role_mentions)}.values():
        if len(name.text) > MAX_ROLE_NAME:
            message = f"this role's name is longer than {MAX_ROLE_NAME} characters, which is the limit"
            yield Diagnostic(Code.LIMIT, name.span, message, "shorten it: it also names a folder and a file")
    yield from _repeated([procedure.name for procedure in module.procedures], "the procedure {} is declared twice")
    for procedure in module.procedures:
        yield from _repeated(procedure.parameters, "{} names two parameters")
    yield from check_procedures(module)
    for unit in module.units:
        yield from _includes(unit.includes)
        yield from _locations(unit)
        if isinstance(unit, Rule):
            yield from _repeated(unit.new_roles, "the new role {} is declared twice")
        cast = dict.fromkeys(roles(unit.body))
        if len(cast) > MAX_ROLES:
            message = f"this names {len(cast):,} roles, and the limit is {MAX_ROLES}"
            yield Diagnostic(
                Code.LIMIT, unit.span, message, "each role is a process; let one role do the work of several"
            )
        if not module.damage:  # or the role may be in a step that did not parse
            yield from _program_roles(unit, cast) if isinstance(unit, Program) else _rule_roles(unit, cast)


def _includes(includes: tuple[Include, ...]) -> Iterator[Diagnostic]:
    functions = [name for include in includes for name in include.functions]
    yield from _repeated(functions, "the function {} is included twice")
    for name in functions:
        if name.text in DIALOGUE:
            message = f"`{name.text}` is built in, so a function of that name could never be called"
            yield Diagnostic(Code.BUILTIN_MISUSE, name.span, message, "remove it from the include")
    for include in includes:
        yield from _address(include)
        protocol, hint = include.protocol, f"name one of {listing(PROTOCOLS, 'or')}"
        if not _PROTOCOL.fullmatch(protocol):
            yield Diagnostic(Code.BAD_PROTOCOL, include.span, f"{quote(protocol)} is not the name of a protocol", hint)
        elif protocol not in PROTOCOLS and protocol not in _OVER_TLS:
            message = f"no engine speaks {quote(protocol)}, so a call fails unless `--functions` stands in for it"
            yield Diagnostic(Code.UNKNOWN_PROTOCOL, include.span, message, did_you_mean(protocol, PROTOCOLS, hint))


def _locations(unit: Program | Rule) -> Iterator[Diagnostic]:
    yield from _repeated([Name(entry.role, span=entry.span) for entry in unit.locations], "{} has two locations")
    taken: dict[tuple[str, int], Location] = {}
    for location in unit.locations:
        problems = list(_address(location))
        yield from problems
        if problems or isinstance(unit, Rule):  # a rule's location is a role supporter, which hosts any number of roles
            continue
        address = Address.parse(location.address)
        # A role listens on every interface, so all the names of this machine are one.
        other = taken.setdefault(("" if address.is_local else address.host, address.port), location)
        if other.role != location.role:
            message = f"{location.role} and {other.role} cannot both listen on {address.host}:{address.port}"
            label = Label(other.span, f"the location of {other.role}")
            yield Diagnostic(Code.SHARED_ADDRESS, location.span, message, "give each role its own port", (label,))


def _address(declaration: Include | Location) -> Iterator[Diagnostic]:
    text, protocol = declaration.address, declaration.protocol if isinstance(declaration, Include) else ""
    try:
        Address.of_service(text, protocol)
    except ValueError as reason:
        lacks_protocol = protocol not in ("", "rest") and text.partition(" ")[0].upper() in METHODS
        hint = "add `with rest` for an address of this form" if lacks_protocol else str(reason)
        yield Diagnostic(Code.BAD_ADDRESS, declaration.span, f"{quote(text)} is not an address", hint)


def _program_roles(program: Program, cast: dict[str, None]) -> Iterator[Diagnostic]:
    if not cast:
        hint = 'give it a step, such as `_@Me = show( "hello" )`'
        yield Diagnostic(Code.NO_ROLES, program.span, "this program names no role, so there is nothing to run", hint)
        return
    if program.starter and (starter := program.starter.text) not in cast:
        hint = did_you_mean(starter, cast, f"name one of its roles: {listing(cast, 'or')}")
        message = f"the starter, {quote(starter)}, takes no part in the program"
        yield Diagnostic(Code.IDLE_STARTER, program.starter.span, message, hint)
    for location in program.locations:
        if location.role not in cast:
            message = f"this location has no effect: {quote(location.role)} takes no part in the program"
            yield Diagnostic(
                Code.UNUSED_DECLARATION, location.span, message, did_you_mean(location.role, cast, "remove it")
            )


def _rule_roles(rule: Rule, cast: dict[str, None]) -> Iterator[Diagnostic]:
    new_roles = dict.fromkeys(name.text for name in rule.new_roles)
    for name in rule.new_roles:
        if name.text not in cast:
            message = f"the new role {quote(name.text)} takes no part in the rule"
            yield Diagnostic(Code.UNUSED_DECLARATION, name.span, message, did_you_mean(name.text, cast, "remove it"))
    for location in rule.locations:
        if location.role not in new_roles:
            message = f"this location has no effect: {quote(location.role)} is not a new role of the rule"
            hint = did_you_mean(
                location.role, new_roles, f"declare `newRoles: {location.role}`, or remove the location"
            )
            yield Diagnostic(Code.UNUSED_DECLARATION, location.span, message, hint)


def _repeated(names: Iterable[Name], message: str) -> Iterator[Diagnostic]:
    seen: dict[str, Span] = {}
    for name in names:
        if name.text in seen:
            label = Label(seen[name.text], "the first one")
            yield Diagnostic(
                Code.DUPLICATE, name.span, message.format(quote(name.text)), "remove one of the two", (label,)
            )
        seen.setdefault(name.text, name.span)
