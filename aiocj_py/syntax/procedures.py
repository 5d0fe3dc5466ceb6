"""A file's procedures, and which of their uses can be expanded. All this is settled before any body is built."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from aiocj_py.diagnostics import Code, CompileError, Diagnostic, Label
from aiocj_py.diagnostics.wording import count, did_you_mean, listing, quote
from aiocj_py.ir.choreography import Name, Use
from aiocj_py.ir.source import Source, Span
from aiocj_py.limits import MAX_EXPANSION, MAX_NESTING
from aiocj_py.syntax.depth import too_deep
from aiocj_py.syntax.generated.AiocParser import AiocParser as P
from aiocj_py.syntax.tokens import name_of, whole

_MOST_SUGGESTIONS = 100


@dataclass(eq=False)
class Declared:
    """`size` counts the words and symbols of the body, with every use in it expanded."""

    name: Name
    parameters: tuple[str, ...]
    context: Any
    body: Any
    size: int | None = None
    uses: list[Any] = field(default_factory=list)


class Procedures:
    """Raises `CompileError` if expanding the uses would go past a limit. `damage` is the uses that cannot be."""

    def __init__(self, source: Source, tree: Any) -> None:
        self.source = source
        self.diagnostics: list[Diagnostic] = []
        self.damage: list[Span] = []
        contexts = [*tree.procedure(), *(inner for program in tree.program() for inner in program.procedure())]
        contexts.sort(key=lambda context: context.start.start)
        self.declared = [self._declare(context) for context in contexts if whole(context.block())]
        self._by_name = {declared.name.text: declared for declared in reversed(self.declared)}
        self._broken = {name_of(each.procedureName().start) for each in contexts if whole(each.procedureName())}
        self._broken -= self._by_name.keys()
        self._targets: dict[Any, Declared] = {}

        written = list(_uses(tree))
        self.uses = tuple(map(self._use, written))
        for context, use in zip(written, self.uses, strict=True):
            self._bind(context, use)
        for declared in self.declared:
            self._measure(declared, [])
        growth = 0
        for context, use in zip(written, self.uses, strict=True):
            growth += self._measure(self._targets[context], []) if context in self._targets else 0
            if growth > MAX_EXPANSION:
                message = f"procedures add more than {MAX_EXPANSION:,} words and symbols, which is the limit"
                hint = "each use stands for a copy of the body; repeat steps with a loop"
                raise CompileError([Diagnostic(Code.LIMIT, use.span, message, hint)])

    def resolve(self, use: Any) -> Declared | None:
        return self._targets.get(use)

    def _declare(self, context: Any) -> Declared:
        parameters = tuple(name_of(role.start) for role in context.role())
        body = context.block()
        return Declared(self._name(context.procedureName()), parameters, context, body, uses=list(_uses(body)))

    def _use(self, context: Any) -> Use:
        span = Span(self.source, context.start.start, context.stop.end)
        return Use(self._name(context), tuple(map(self._name, context.role())), span=span)

    def _name(self, context: Any) -> Name:
        return Name(name_of(context.start), span=context.start.span(self.source))

    def _bind(self, context: Any, use: Use) -> None:
        name, arguments = use.procedure.text, [role.text for role in use.roles]
        declared = self._by_name.get(name)
        if name in self._broken:
            self.damage.append(use.span)
        elif not declared:
            hint = f"declare it with `procedure {name}( ... ) {{ ... }}`; a call reads `_@Role = {name}( ... )`"
            if name in ("show", "getInput", "sleep"):
                hint = f"a call is the right side of an assignment: `_@Role = {name}( ... )`"
            elif len(self.diagnostics) < _MOST_SUGGESTIONS:
                hint = did_you_mean(name, self._by_name, hint)
            self._refuse(Code.UNKNOWN_PROCEDURE, use.span, f"this file has no procedure {quote(name)}", hint)
        elif len(arguments) != len(declared.parameters):
            message = f"{quote(name)} takes {count(len(declared.parameters), 'role')}, but is given {len(arguments)}"
            hint = f"name a role for {listing(declared.parameters)}" if declared.parameters else f"write `{name}()`"
            self._refuse(Code.BAD_ARGUMENTS, use.span, message, hint, Label(declared.name.span, "its declaration"))
        elif len(set(arguments)) < len(arguments):
            last = {role: number for number, role in enumerate(arguments)}
            twice = next(role for number, role in enumerate(arguments) if last[role] != number)
            message = f"{quote(name)} is given the role {quote(twice)} twice"
            hint = "name a different role for each parameter"
            self._refuse(Code.BAD_ARGUMENTS, use.span, message, hint, Label(declared.name.span, "its declaration"))
        else:
            self._targets[context] = declared

    def _measure(self, declared: Declared, path: list[Declared]) -> int:
        """The size of a procedure, which those of `path` use in turn. A use that closes a circle is refused."""
        if declared.size is None:
            if len(path) > MAX_NESTING:
                raise too_deep(declared.name.span)
            path, size = [*path, declared], _count_tokens(declared.body)
            for use in declared.uses:
                target = self._targets.get(use)
                if target and target in path:
                    del self._targets[use]
                    self._circle(self._use(use), path[path.index(target) :])
                elif target:
                    size += self._measure(target, path)
            declared.size = size
        return declared.size

    def _circle(self, use: Use, circle: list[Declared]) -> None:
        first, *others = circle
        message = f"{quote(first.name.text)} uses itself"
        if others:
            message += f", through {listing(quote(other.name.text) for other in others)}"
        hint = "a use stands for a copy of the body, so this would never end; repeat steps with `while` or `for`"
        self._refuse(Code.RECURSIVE_PROCEDURE, use.span, message, hint, Label(first.name.span, "its declaration"))

    def _refuse(self, code: Code, span: Span, message: str, hint: str, *labels: Label) -> None:
        self.diagnostics.append(Diagnostic(code, span, message, hint, labels))
        self.damage.append(span)


_WITHOUT_STEPS = (P.InteractionContext, P.AssignmentContext, P.ExpressionContext)


def _uses(context: Any) -> Iterator[Any]:
    """In source order."""
    pending = [context]
    while pending:
        node = pending.pop()
        if type(node) is P.UseContext and whole(node):
            yield node
        elif type(node) not in _WITHOUT_STEPS or not whole(node):
            pending += reversed(getattr(node, "children", None) or ())


def _count_tokens(context: Any) -> int:
    pending, tokens = [context], 0
    while pending:
        children = getattr(pending.pop(), "children", None)
        pending += children or ()
        tokens += not children
    return tokens
