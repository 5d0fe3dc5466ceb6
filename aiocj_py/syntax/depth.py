"""Measuring the tokens as they come, to stop what would make the parser, or a later pass, recurse without bound."""

from __future__ import annotations

from dataclasses import dataclass

from aiocj_py.diagnostics import Code, CompileError, Diagnostic
from aiocj_py.ir.source import Source, Span
from aiocj_py.limits import MAX_NESTING, MAX_OPERATORS
from aiocj_py.syntax.generated.AiocParser import AiocParser as P
from aiocj_py.syntax.tokens import OPERATORS, SIGNS, Token, expects_value

_OPERATIONS = {*OPERATORS, *SIGNS, P.DOT, P.LBRACKET}
_OPENERS = {P.LPAREN, P.LBRACKET, P.LBRACE}
_CLOSERS = {P.RPAREN, P.RBRACKET, P.RBRACE}
MEASURED = {*_OPERATIONS, *_OPENERS, *_CLOSERS, P.COMMA, P.SEMICOLON, P.BAR}
_OUTER_BRACES = 3  # those of a rule, of its body and of a `prop` are no levels of nesting


def too_deep(span: Span) -> CompileError:
    message = f"this is nested more than {MAX_NESTING} levels deep, which is the limit"
    return CompileError([Diagnostic(Code.LIMIT, span, message, "put steps one after another, not one inside another")])


@dataclass(slots=True)
class _Group:
    """An open bracket in an expression. Its items stand side by side, so only the longest adds to the depth."""

    operators: int = 0
    longest: int = 0


class Depth:
    def __init__(self, source: Source, tokens: list[Token]) -> None:
        self.source = source
        self.tokens = tokens
        self.blocks = 0
        self.groups = [_Group()]

    def measure_last(self) -> None:
        token, groups = self.tokens[-1], self.groups
        kind, group = token.type, groups[-1]
        group.operators += kind in _OPERATIONS
        if kind == P.COMMA:
            group.longest, group.operators = max(group.longest, group.operators), 0
        elif kind in _OPENERS and (kind != P.LBRACE or expects_value(self.tokens, len(self.tokens) - 1)):
            groups.append(_Group())
        elif kind in _CLOSERS and len(groups) > 1:
            groups.pop()
            groups[-1].operators += max(group.longest, group.operators)
        elif kind in (P.LBRACE, P.RBRACE, P.SEMICOLON, P.BAR):
            self.blocks = max(0, self.blocks + (kind == P.LBRACE) - (kind == P.RBRACE))
            groups[:] = [_Group()]
        if self.blocks > MAX_NESTING + _OUTER_BRACES or len(groups) - 1 > MAX_NESTING:
            raise too_deep(token.span(self.source))
        if groups[-1].operators > MAX_OPERATORS:
            message = f"this expression has more than {MAX_OPERATORS:,} operators, which is the limit"
            hint = "split it over several assignments"
            raise CompileError([Diagnostic(Code.LIMIT, token.span(self.source), message, hint)])
