"""From ANTLR's tree of an expression to ours."""

from __future__ import annotations

from collections.abc import Container, Sequence
from typing import Any

from aiocj_py.diagnostics import Code, Diagnostic, Label
from aiocj_py.diagnostics.wording import quote
from aiocj_py.ir.expressions import (
    BUILTINS,
    Binary,
    Builtin,
    Call,
    EnvironmentVariable,
    Expression,
    Input,
    ListOf,
    Literal,
    Long,
    Property,
    RecordOf,
    Select,
    Unary,
    Variable,
)
from aiocj_py.ir.source import Source, Span
from aiocj_py.syntax.generated.AiocParser import AiocParser as P
from aiocj_py.syntax.literals import LARGEST_LONG, text_of, value_of
from aiocj_py.syntax.tokens import SIGNS, Token, name_of


class ExpressionBuilder:
    """The `included` functions hide built-in ones. `use` is the step for which a procedure's body is being built."""

    def __init__(self, source: Source, included: Container[str] = (), use: Span | None = None) -> None:
        self.source = source
        self.included = included
        self.use = use
        self.diagnostics: list[Diagnostic] = []

    def span(self, context: Any) -> Span:
        start = context.start.start
        return self.between(start, max(start, context.stop.end))

    def between(self, start: int, end: int) -> Span:
        return Span(self.source, start, end, self.use)

    def text(self, token: Token) -> str:
        """What a string or a name says."""
        return text_of(token, self.source, self.diagnostics) if token.type == P.STRING else name_of(token)

    def expression(self, context: Any) -> Expression:
        if not context.operator:
            return self._operand(context.children[0])
        left, _, right = context.children
        operands = self.expression(left), self.expression(right)
        return Binary(context.operator.text, *operands, span=self.span(context))

    def key(self, selector: Any) -> Expression:
        inner = selector.children[1]
        if selector.start.type == P.DOT:
            return Literal(name_of(inner.start), span=self.span(inner))
        return self.expression(inner)

    def _operand(self, context: Any) -> Expression:
        """An operand, or the seconds after `within`, which are a kind of one."""
        children, first, end = context.children, 0, len(context.children)
        while (token := getattr(children[first], "symbol", None)) and token.type in SIGNS:
            first += 1
        while type(children[end - 1]) is P.SelectorContext:
            end -= 1
        start = (token or children[first].start).start
        span = self.between(start, (getattr(children[end - 1], "symbol", None) or children[end - 1].stop).end)
        signs = [sign.symbol for sign in children[:first]]
        result: Expression
        if not context.literal:
            result = self._primary(children[first:end], span)
        elif signs and context.literal is context.stop and signs[-1].text + context.stop.text == str(-LARGEST_LONG - 1):
            result = _least_long(self.between(signs.pop().start, span.end))
        else:
            result = Literal(value_of(context.literal, self.source, self.diagnostics), span=span)
        for selector in children[end:]:
            result = Select(result, self.key(selector), span=self.between(start, selector.stop.end))
        for sign in reversed(signs):
            result = Unary(sign.text, result, span=self.between(sign.start, context.stop.end))
        return result

    def _primary(self, parts: Sequence[Any], span: Span) -> Expression:
        head = parts[0]
        token = getattr(head, "symbol", None)
        if token is None:
            match head:
                case P.CallContext():
                    return self._call(head, self._operand(parts[2]) if len(parts) > 1 else None, span)
                case P.ListOfContext():
                    return ListOf(tuple([self.expression(item) for item in head.expression()]), span=span)
                case P.RecordOfContext():
                    entries = head.entry()
                    items = tuple([self.expression(entry.children[-1]) for entry in entries])
                    return RecordOf(self._keys(entries), items, span=span)
        elif token.type == P.LPAREN:
            return self.expression(parts[1])
        elif token.type != P.ID:
            return (Property if token.type == P.N_DOT else EnvironmentVariable)(name_of(parts[1].start), span=span)
        name = name_of(token or head.start)
        return Literal(None, span=span) if name == "_" else Variable(name, span=span)

    def _call(self, context: Any, within: Expression | None, span: Span) -> Expression:
        """`show`, and a built-in function that is used wrongly, stay plain calls, for the name checks to judge."""
        function, written = name_of(context.start), context.argument()
        arguments = tuple([self.expression(argument.children[-1]) for argument in written])
        named = [argument for argument in written if len(argument.children) > 1]
        if named and len(named) < len(written):
            bare = next(argument for argument in written if len(argument.children) == 1)
            message = "this argument has no name, though another in the call has one"
            hint = "name every argument, as in `f( id: a, note: b )`, or none"
            self.diagnostics.append(Diagnostic(Code.BAD_ARGUMENTS, self.span(bare), message, hint))
            arguments = tuple(value for value, each in zip(arguments, written, strict=True) if len(each.children) > 1)
        if len(arguments) == 1 and not named:
            if function == "getInput":
                return Input(arguments[0], within, span=span)
            if function in BUILTINS and function not in self.included and not within:
                return Builtin(function, arguments[0], span=span)
        return Call(function, arguments, self._keys(named), within, span=span)

    def _keys(self, entries: Sequence[Any]) -> tuple[str, ...]:
        keys = tuple([self.text(entry.start) for entry in entries])
        seen: dict[str, Token] = {}
        for key, entry in zip(keys, entries, strict=True):
            if key in seen:
                message = f"{quote(key)} is given twice, and only the last value holds"
                label = Label(seen[key].span(self.source), "this value is lost")
                span = entry.start.span(self.source)
                self.diagnostics.append(Diagnostic(Code.REPEATED_KEY, span, message, "remove one of the two", (label,)))
            seen[key] = entry.start
        return keys


def _least_long(span: Span) -> Expression:
    """It is a long, though its digits alone are too large for one."""
    largest = Literal(Long(LARGEST_LONG), span=span)
    return Binary("-", Unary("-", largest, span=span), Literal(1, span=span), span=span)
