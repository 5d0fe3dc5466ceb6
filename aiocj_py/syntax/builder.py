"""From ANTLR's tree to a module. What did not parse becomes a hole, so a half-written file still gives a tree."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from antlr4.tree.Tree import ErrorNode

from aiocj_py.diagnostics import Code, Diagnostic, Edit, Fix, Label
from aiocj_py.ir.choreography import (
    Assign,
    Choreography,
    If,
    Include,
    Interaction,
    Location,
    Module,
    Name,
    Parallel,
    Program,
    Rule,
    Scope,
    ScopeProperty,
    Show,
    Skip,
    While,
    sequence,
)
from aiocj_py.ir.expressions import Call, Expression, Literal
from aiocj_py.ir.source import Source, Span
from aiocj_py.limits import MAX_NESTING
from aiocj_py.syntax.expression_builder import ExpressionBuilder
from aiocj_py.syntax.generated.AiocParser import AiocParser as P
from aiocj_py.syntax.literals import name_of, text_of
from aiocj_py.syntax.scanner import too_deep


def build_module(source: Source, tree: Any) -> tuple[Module, list[Diagnostic]]:
    """Raises `CompileError` for a tree past the limits."""
    builder = _Builder(source)
    return builder.module(tree), builder.diagnostics


def second_program(second: Program, first: Program) -> Diagnostic:
    return Diagnostic(
        Code.SECOND_PROGRAM,
        second.span,
        "this is a second program, and a system has only one",
        "keep each program in its own file, and give one at a time, with its rule files",
        (Label(first.span, "the first program"),),
    )


class _Builder(ExpressionBuilder):
    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.mentions: list[Name] = []

    def module(self, tree: Any) -> Module:
        programs = [self._program(context) for context in tree.program() if _whole(context.block())]
        rules = tuple(self._rule(context) for context in tree.adaptationRule())
        self.diagnostics += [second_program(other, programs[0]) for other in programs[1:]]
        mentions = tuple(sorted(self.mentions, key=lambda name: name.span.start))
        return Module(self.source, programs[0] if programs else None, rules, mentions)

    def _program(self, context: Any) -> Program:
        """Its span runs from `aioc` to the end of the body."""
        preamble = context.preamble()
        starter = self._role(preamble.role()) if preamble and _whole(preamble.role()) else None
        locations = self._locations(preamble) if preamble else ()
        span = Span(self.source, context.AIOC().symbol.start, context.stop.end)
        return Program(self._includes(context), starter, locations, self._block(context.block(), 0), span=span)

    def _rule(self, context: Any) -> Rule:
        span = self.span(context)
        new_roles = self._roles(context.newRoles())
        condition: Expression = Literal(True, span=span)
        if _whole(clause := context.condition()):
            condition = self._optional(clause.expression(), Literal(True, span=self.span(clause)))
        body = self._block(context.block(), 0) if _whole(context.block()) else Skip(hole=True, span=span)
        return Rule(self._includes(context), new_roles, self._locations(context), condition, body, span=span)

    def _includes(self, context: Any) -> tuple[Include, ...]:
        includes = []
        for include in filter(_whole, context.include()):
            functions = tuple(Name(name_of(name.start), span=self.span(name)) for name in include.functions)
            protocol = "soap"
            if include.protocol():
                token = include.protocol().start
                protocol = self._text(token) if token.type == P.STRING else name_of(token)
            address = self._text(include.address)
            includes.append(Include(functions, address, protocol.strip().lower(), span=self.span(include)))
        return tuple(includes)

    def _locations(self, context: Any) -> tuple[Location, ...]:
        return tuple(
            Location(self._role(location.role()).text, self._text(location.stop), span=self.span(location))
            for location in filter(_whole, context.location())
        )

    def _block(self, context: Any, level: int) -> Choreography:
        """Nest a block's steps to the right: `a ; b | c ; d` is `a ; { b | { c ; d } }`."""
        runs: list[tuple[bool, list[tuple[Choreography, Span]]]] = []  # of steps that one kind of separator follows
        for child, following in _steps(context):
            parallel = following == P.BAR if following else bool(runs and runs[-1][0])
            if not runs or runs[-1][0] != parallel:
                runs.append((parallel, []))
            span = child.symbol.span(self.source) if isinstance(child, ErrorNode) else self.span(child)
            if level + len(runs) - 1 > MAX_NESTING:
                raise too_deep(span)
            runs[-1][1].append((self._step(child, span, level + len(runs) - 1), span))
        if not runs:
            return Skip(span=self.span(context))
        end = runs[-1][1][-1][1].end
        tail: list[Choreography] = []
        for number, (parallel, parts) in reversed(list(enumerate(runs))):
            steps, span = [step for step, _ in parts] + tail, Span(self.source, parts[0][1].start, end)
            if len(steps) == 1:
                tail = steps
            elif parallel:
                branches = [part for step in steps for part in (step.branches if type(step) is Parallel else (step,))]
                tail = [Parallel(tuple(branches), span=span)]
                if number and not any(isinstance(child, ErrorNode) for child in context.children):
                    self.diagnostics.append(_unbraced(span))
            else:
                tail = [sequence(steps, span)]
        return tail[0]

    def _step(self, context: Any, span: Span, level: int) -> Choreography:
        if isinstance(context, ErrorNode):
            return Skip(hole=True, span=span)
        if isinstance(context, P.BlockContext):
            return self._block(context, level + 1)
        if context.exception:
            return self._salvage(context, span, level)
        match context:
            case P.InteractionContext():
                names, (sender, receiver) = context.name(), context.role()
                value = self._optional(context.expression(), Literal(None, span=span))
                variable = _variable(names[1]) if len(names) > 1 else None
                source, target = self._role(sender).text, self._role(receiver).text
                return Interaction(name_of(context.start), source, value, target, variable, span=span)
            case P.AssignmentContext():
                name, _, role, _, right = context.children
                value = self.expression(right)
                if isinstance(value, Call) and value.function == "show" and len(value.arguments) == 1:
                    return Show(_variable(name), self._role(role).text, value.arguments[0], span=span)
                return Assign(_variable(name), self._role(role).text, value, span=span)
            case P.BlockStepContext():
                step = self._block(context.block(), level + 1)
                if isinstance(step, Parallel):
                    return replace(step, braced=True, span=span)
                return step
            case P.ConditionalContext():
                then, *others = [self._block(block, level + 1) for block in context.block()]
                otherwise = others[0] if others else Skip(span=Span(self.source, span.end, span.end))
                guard = self.expression(context.expression())
                return If(guard, self._role(context.role()).text, then, otherwise, span=span)
            case P.LoopContext():
                guard, body = self.expression(context.expression()), self._block(context.block(), level + 1)
                return While(guard, self._role(context.role()).text, body, span=span)
            case P.ScopeContext():
                return self._scope(context, span, level)
        return Skip(span=span)

    def _scope(self, context: Any, span: Span, level: int) -> Scope:
        entries = context.properties().scopeProperty() if context.properties() else ()
        properties = tuple(
            ScopeProperty(name_of(entry.name().start), self.expression(entry.expression()), span=self.span(entry))
            for entry in filter(_whole, entries)
        )
        extra_roles = tuple(name.text for name in self._roles(context.participants()))
        body = self._block(context.block(), level + 1)
        return Scope(self._role(context.role()).text, body, properties, extra_roles, span=span)

    def _salvage(self, context: Any, span: Span, level: int) -> Choreography:
        """Keep the roles and the blocks of a broken step."""
        hole = Skip(hole=True, span=span)
        parts: list[Choreography] = [hole]
        for child in filter(_whole, context.children or ()):
            if isinstance(child, P.RoleContext):
                self._role(child)
            elif isinstance(child, P.BlockContext):
                parts += [self._block(child, level + 1), hole]
        return sequence(parts, span) if len(parts) > 1 else hole

    def _roles(self, context: Any) -> tuple[Name, ...]:
        return tuple(self._role(role) for role in filter(_whole, context.role())) if context else ()

    def _role(self, context: Any) -> Name:
        self.mentions.append(Name(name_of(context.start), span=context.start.span(self.source)))
        return self.mentions[-1]

    def _optional(self, context: Any, default: Expression) -> Expression:
        return self.expression(context) if context else default

    def _text(self, token: Any) -> str:
        return text_of(token, self.source, self.diagnostics)


def _steps(block: Any) -> Iterator[tuple[Any, int | None]]:
    """Each step of a block, or piece of skipped text, with the separator between it and the next."""
    step, separator = None, P.SEMICOLON
    for child in block.children:
        if isinstance(child, P.StepContext | P.BlockContext | ErrorNode):
            if step:
                yield step, separator
            step = child
        elif child.symbol.type in (P.SEMICOLON, P.BAR):
            separator = child.symbol.type
    if step:
        yield step, None


def _whole(context: Any) -> bool:
    return context is not None and getattr(context, "exception", None) is None


def _variable(context: Any) -> str | None:
    name = name_of(context.start)
    return None if name == "_" else name


def _unbraced(span: Span) -> Diagnostic:
    start, end = Span(span.source, span.start, span.start), Span(span.source, span.end, span.end)
    return Diagnostic(
        Code.UNBRACED_PARALLEL,
        span,
        "`;` and `|` are mixed without braces: `a ; b | c` means `a ; { b | c }`",
        "put braces around the parallel steps, as `aiocj fmt` does; for Jolie's reading, write `{ a ; b } | c`",
        fix=Fix("Put braces around the parallel steps", (Edit(start, "{ "), Edit(end, " }"))),
    )
