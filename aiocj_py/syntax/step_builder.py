"""From ANTLR's tree of a block to a choreography. What did not parse becomes a hole."""

from __future__ import annotations

from collections.abc import Container, Iterator, Mapping
from dataclasses import replace
from typing import Any

from antlr4.tree.Tree import ErrorNode

from aiocj_py.diagnostics import Code, Diagnostic, Edit, Fix
from aiocj_py.ir.choreography import (
    Assign,
    Choreography,
    For,
    If,
    Interaction,
    Name,
    Parallel,
    Scope,
    ScopeProperty,
    Show,
    Skip,
    Throw,
    Try,
    While,
    sequence,
)
from aiocj_py.ir.expressions import Call, Expression, Literal
from aiocj_py.ir.source import Span
from aiocj_py.limits import MAX_NESTING
from aiocj_py.syntax.depth import too_deep
from aiocj_py.syntax.expression_builder import ExpressionBuilder
from aiocj_py.syntax.generated.AiocParser import AiocParser as P
from aiocj_py.syntax.procedures import Procedures
from aiocj_py.syntax.tokens import name_of, whole


class StepBuilder(ExpressionBuilder):
    """A procedure's body is built anew for each use, with `renamed` giving the role for each parameter."""

    def __init__(
        self,
        procedures: Procedures,
        included: Container[str] = (),
        use: Span | None = None,
        renamed: Mapping[str, str] | None = None,
    ) -> None:
        super().__init__(procedures.source, included, use)
        self.procedures = procedures
        self.renamed = renamed or {}
        self.mentions: list[Name] = []

    def role(self, context: Any) -> Name:
        name = name_of(context.start)
        self.mentions.append(Name(self.renamed.get(name, name), span=self.span(context)))
        return self.mentions[-1]

    def roles(self, context: Any) -> tuple[Name, ...]:
        return tuple(self.role(role) for role in filter(whole, context.role())) if context else ()

    def optional(self, context: Any, default: Expression) -> Expression:
        return self.expression(context) if context else default

    def block(self, context: Any, level: int) -> Choreography:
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
            steps, span = [step for step, _ in parts] + tail, self.between(parts[0][1].start, end)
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
            return self.block(context, level + 1)
        if context.exception:
            return self._salvage(context, span, level)
        inner = level + 1
        match context:
            case P.InteractionContext():
                names, (sender, receiver) = context.name(), self.roles(context)
                value = self.optional(context.expression(), Literal(None, span=span))
                variable = _variable(names[1]) if len(names) > 1 else None
                return Interaction(name_of(context.start), sender.text, value, receiver.text, variable, span=span)
            case P.AssignmentContext():
                return self._assignment(context, span)
            case P.BlockStepContext():
                step = self.block(context.block(), inner)
                if isinstance(step, Parallel) and step.span.use is self.use:
                    return replace(step, braced=True, span=span)
                return step
            case P.ConditionalContext():
                return self._conditional(context, span, inner)
            case P.LoopContext():
                guard, body = self.expression(context.expression()), self.block(context.block(), inner)
                return While(guard, self.role(context.role()).text, body, span=span)
            case P.ForLoopContext():
                value, body = self.expression(context.expression()), self.block(context.block(), inner)
                return For(_variable(context.name()), value, self.role(context.role()).text, body, span=span)
            case P.TryStepContext():
                body, handler = [self.block(block, inner) for block in context.block()]
                return Try(self.role(context.role()).text, body, _variable(context.name()), handler, span=span)
            case P.ThrowStepContext():
                value = self.optional(context.expression(), Literal(None, span=span))
                return Throw(self.role(context.role()).text, value, span=span)
            case P.ScopeContext():
                return self._scope(context, span, inner)
            case P.UseContext():
                return self._use(context, span, inner)
        return Skip(span=span)

    def _assignment(self, context: Any, span: Span) -> Assign | Show:
        name, *selectors, _, owner, _, right = context.children
        variable, role, value = _variable(name), self.role(owner).text, self.expression(right)
        if selectors:
            return Assign(variable, role, value, path=tuple(map(self.key, selectors)), span=span)
        match value:
            case Call("show", (shown,), (), None):
                return Show(variable, role, shown, span=span)
        return Assign(variable, role, value, span=span)

    def _conditional(self, context: Any, span: Span, level: int) -> Choreography:
        """Each `else if` is a conditional inside the one before, and runs to the end of them all."""
        arms, (first, *last) = [context, *context.elseIf()], context.block()
        if level + len(arms) - 2 > MAX_NESTING:
            raise too_deep(span)
        step = self.block(last[0], level + len(arms) - 1) if last else Skip(span=self.between(span.end, span.end))
        for number, arm in reversed(list(enumerate(arms))):
            guard, role = self.expression(arm.expression()), self.role(arm.role()).text
            then = self.block(arm.block() if number else first, level + number)
            step = If(guard, role, then, step, span=self.between(arm.IF().symbol.start, span.end) if number else span)
        return step

    def _scope(self, context: Any, span: Span, level: int) -> Scope:
        entries = context.properties().scopeProperty() if context.properties() else ()
        properties = tuple(
            ScopeProperty(name_of(entry.name().start), self.expression(entry.expression()), span=self.span(entry))
            for entry in filter(whole, entries)
        )
        extra_roles = tuple(name.text for name in self.roles(context.participants()))
        body = self.block(context.block(), level)
        return Scope(self.role(context.role()).text, body, properties, extra_roles, span=span)

    def _use(self, context: Any, span: Span, level: int) -> Choreography:
        """The body's own mistakes are reported from its declaration, so this builder's are dropped."""
        arguments = [name.text for name in self.roles(context)]
        declared = self.procedures.resolve(context)
        if not declared:
            return Skip(hole=True, span=span)
        renamed = dict(zip(declared.parameters, arguments, strict=True))
        return StepBuilder(self.procedures, self.included, span, renamed).block(declared.body, level)

    def _salvage(self, context: Any, span: Span, level: int) -> Choreography:
        """Keep the roles and the blocks of a broken step."""
        hole = Skip(hole=True, span=span)
        parts: list[Choreography] = [hole]
        for child in filter(whole, context.children or ()):
            if isinstance(child, P.RoleContext):
                self.role(child)
            elif isinstance(child, P.BlockContext):
                parts += [self.block(child, level + 1), hole]
            elif isinstance(child, P.ElseIfContext):
                parts.append(self._salvage(child, span, level))
        return sequence(parts, span) if len(parts) > 1 else hole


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


def _variable(context: Any) -> str | None:
    name = name_of(context.start) if context else "_"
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
