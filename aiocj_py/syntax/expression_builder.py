"""From ANTLR's tree of an expression to ours."""

from __future__ import annotations

from typing import Any

from aiocj_py.diagnostics import Diagnostic
from aiocj_py.ir.expressions import (
    Binary,
    Call,
    EnvironmentVariable,
    Expression,
    Input,
    Literal,
    Property,
    Unary,
    Variable,
)
from aiocj_py.ir.source import Source, Span
from aiocj_py.syntax.generated.AiocParser import AiocParser as P
from aiocj_py.syntax.literals import name_of, value_of


class ExpressionBuilder:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.diagnostics: list[Diagnostic] = []

    def span(self, context: Any) -> Span:
        start = context.start.start
        return Span(self.source, start, max(start, context.stop.end))

    def expression(self, context: Any) -> Expression:
        if not context.operator:
            return self._operand(context.children[0])
        left, _, right = context.children
        operands = self.expression(left), self.expression(right)
        return Binary(context.operator.text, *operands, span=self.span(context))

    def _operand(self, context: Any) -> Expression:
        children = context.children
        signs = 0
        while (token := getattr(children[signs], "symbol", None)) and token.type in (P.NOT, P.MINUS):
            signs += 1
        span = Span(self.source, (token or children[signs].start).start, context.stop.end)
        result: Expression
        if context.literal:
            result = Literal(value_of(context.literal, self.source, self.diagnostics), span=span)
        elif isinstance(children[signs], P.CallContext):
            result = self._call(children[signs])
        elif token and token.type == P.LPAREN:
            result = self.expression(children[signs + 1])
        elif token and token.type in (P.N_DOT, P.E_DOT):
            result = (Property if token.type == P.N_DOT else EnvironmentVariable)(name_of(context.stop), span=span)
        else:
            name = name_of(context.stop)
            result = Literal(None, span=span) if name == "_" else Variable(name, span=span)
        for sign in reversed(children[:signs]):
            result = Unary(sign.symbol.text, result, span=Span(self.source, sign.symbol.start, span.end))
        return result

    def _call(self, context: Any) -> Expression:
        """`show`, and a `getInput` with the wrong arguments, stay plain calls, for the name checks to judge."""
        function = name_of(context.start)
        arguments = tuple([self.expression(argument) for argument in context.expression()])
        if function == "getInput" and len(arguments) == 1:
            return Input(arguments[0], span=self.span(context))
        return Call(function, arguments, span=self.span(context))
