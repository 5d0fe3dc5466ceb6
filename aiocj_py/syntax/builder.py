"""From ANTLR's tree to a module. What did not parse becomes a hole, so a half-written file still gives a tree."""

from __future__ import annotations

from typing import Any

from aiocj_py.diagnostics import Code, Diagnostic, Label
from aiocj_py.ir.choreography import Include, Location, Module, Name, Procedure, Program, Rule, Skip
from aiocj_py.ir.expressions import Expression, Literal
from aiocj_py.ir.source import Source
from aiocj_py.syntax.procedures import Declared, Procedures
from aiocj_py.syntax.step_builder import StepBuilder
from aiocj_py.syntax.tokens import name_of, whole

_PRIORITY_DIGITS = 9


def build_module(source: Source, tree: Any) -> tuple[Module, list[Diagnostic]]:
    """Raises `CompileError` for a tree past the limits."""
    procedures = Procedures(source, tree)
    builder = _Builder(procedures)
    return builder.module(tree), [*builder.diagnostics, *procedures.diagnostics]


def second_program(second: Program, first: Program) -> Diagnostic:
    return Diagnostic(
        Code.SECOND_PROGRAM,
        second.span,
        "this is a second program, and a system has only one",
        "keep each program in its own file, and give one at a time, with its rule files",
        (Label(first.span, "the first program"),),
    )


class _Builder(StepBuilder):
    def module(self, tree: Any) -> Module:
        procedures = tuple(map(self._procedure, self.procedures.declared))
        programs = [self._program(context) for context in tree.program() if whole(context.block())]
        rules = tuple(self._rule(context) for context in tree.adaptationRule())
        self.diagnostics += [second_program(other, programs[0]) for other in programs[1:]]
        return Module(
            self.source,
            programs[0] if programs else None,
            rules,
            self._take_mentions(),
            tuple(self.procedures.damage),
            procedures,
            self.procedures.uses,
        )

    def _take_mentions(self) -> tuple[Name, ...]:
        mentions, self.mentions = self.mentions, []
        return tuple(sorted(mentions, key=lambda name: name.span.start))

    def _procedure(self, declared: Declared) -> Procedure:
        parameters, body = self.roles(declared.context), self.block(declared.body, 0)
        return Procedure(declared.name, parameters, body, self._take_mentions(), span=self.span(declared.context))

    def _program(self, context: Any) -> Program:
        """Its span runs from `aioc` to the end of the body."""
        includes, preamble = self._includes(context), context.preamble()
        starter = self.role(preamble.role()) if preamble and whole(preamble.role()) else None
        locations = self._locations(preamble) if preamble else ()
        given, result = self._session_variable(context.sessionInput()), self._session_variable(context.sessionResult())
        span = self.between(context.AIOC().symbol.start, context.stop.end)
        return Program(includes, starter, locations, self.block(context.block(), 0), given, result, span=span)

    def _session_variable(self, group: Any) -> Name | None:
        name = self._name(group.name()) if whole(group) and group.name() else None
        return name if name and name.text != "_" else None

    def _rule(self, context: Any) -> Rule:
        span = self.span(context)
        includes, new_roles = self._includes(context), self.roles(context.newRoles())
        condition: Expression = Literal(True, span=span)
        if whole(clause := context.condition()):
            condition = self.optional(clause.expression(), Literal(True, span=self.span(clause)))
        body = self.block(context.block(), 0) if whole(context.block()) else Skip(hole=True, span=span)
        return Rule(includes, new_roles, self._locations(context), condition, body, self._priority(context), span=span)

    def _priority(self, rule: Any) -> int:
        clauses = list(filter(whole, rule.priority()))
        if not clauses:
            return 0
        first, *others = clauses
        for other in others:
            message, label = "this rule has two priorities", Label(self.span(first), "the first one")
            self.diagnostics.append(
                Diagnostic(Code.DUPLICATE, self.span(other), message, "remove one of the two", (label,))
            )
        digits = first.stop.text.lstrip("0") or "0"
        if len(digits) > _PRIORITY_DIGITS:
            message, hint = "this priority is too large", f"a priority has at most {_PRIORITY_DIGITS} digits"
            self.diagnostics.append(Diagnostic(Code.BAD_LITERAL, first.stop.span(self.source), message, hint))
            return 0
        return -int(digits) if first.MINUS() else int(digits)

    def _includes(self, context: Any) -> tuple[Include, ...]:
        """A unit's includes, which from now on are those that hide built-in functions."""
        includes = []
        for include in filter(whole, context.include()):
            functions, address = tuple(map(self._name, include.functions)), self.text(include.address)
            protocol = self.text(include.protocol().start) if include.protocol() else "soap"
            includes.append(Include(functions, address, protocol.strip().lower(), span=self.span(include)))
        self.included = {name.text for include in includes for name in include.functions}
        return tuple(includes)

    def _locations(self, context: Any) -> tuple[Location, ...]:
        return tuple(
            Location(self.role(location.role()).text, self.text(location.stop), span=self.span(location))
            for location in filter(whole, context.location())
        )

    def _name(self, context: Any) -> Name:
        return Name(name_of(context.start), span=self.span(context))
