"""Tokens, and the stream in which the parser reads them."""

from __future__ import annotations

import unicodedata
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from aiocj_py.ir.source import Source, Span
from aiocj_py.syntax.generated.AiocParser import AiocParser as P

EOF: int = P.EOF
OPERATORS = {P.TIMES, P.DIVIDE, P.MODULO, P.PLUS, P.MINUS, P.EQ, P.NE, P.LT, P.LE, P.GT, P.GE, P.AND, P.OR}
NAMES = frozenset([P.ID, *(kind for kind, text in enumerate(P.literalNames) if text.strip("'").isalpha())])
SIGNS = {P.NOT, P.MINUS, P.HASH}
DOTS = {P.DOT, P.N_DOT, P.E_DOT}
_UNITS = {P.AIOC, P.PREAMBLE, P.RULE, P.PROCEDURE}
_BEFORE_VALUE = {*OPERATORS, *SIGNS, P.LPAREN, P.LBRACKET, P.COMMA, P.COLON, P.ASSIGN, P.IF, P.WHILE, P.IN}


@dataclass(slots=True)
class Token:
    """The characters from `start` up to `end`. One that is `made_up` stands in for a mistake, already reported."""

    type: int
    start: int
    end: int
    text: str
    made_up: bool = False

    def span(self, source: Source) -> Span:
        return Span(source, self.start, self.end)


class TokenStream:
    """The part of ANTLR's token stream that its parser uses, over a plain list, which is much faster."""

    def __init__(self, tokens: list[Token]) -> None:
        self.tokens = tokens
        self.index = 0

    def LT(self, ahead: int) -> Token:
        """The next token is number 1, and the one just read is number -1."""
        try:
            return self.tokens[self.index + ahead - (ahead > 0)]
        except IndexError:
            return self.tokens[-1]

    def LA(self, ahead: int) -> int:
        return self.tokens[self.index].type if ahead == 1 else self.LT(ahead).type

    def get(self, index: int) -> Token:
        return self.tokens[index]

    def consume(self) -> None:
        self.index += 1

    def seek(self, index: int) -> None:
        self.index = index

    def mark(self) -> int:
        return 0

    def release(self, marker: int) -> None:
        """Nothing to release: every token stays in memory."""

    def push(self, token: Token) -> None:
        """Make this token the next. It takes the place of the one just read, which the tree already holds."""
        self.index -= 1
        self.tokens[self.index] = token


def name_of(token: Token) -> str:
    """A name without its `^`, and with its accents composed, so that names that look the same are the same."""
    text = token.text.removeprefix("^")
    return text if text.isascii() else unicodedata.normalize("NFC", text)


def whole(context: Any) -> bool:
    """Whether this part of ANTLR's tree is there, and parsed to its end."""
    return context is not None and getattr(context, "exception", None) is None


def starts_unit(tokens: list[Token], index: int) -> bool:
    """Whether a program, a preamble, a rule or a procedure starts here, and not something else of such a name."""
    kind = tokens[index].type
    if kind not in _UNITS or (index and tokens[index - 1].type in (P.AT, P.PROCEDURE)):
        return False
    index += 1
    if kind == P.PROCEDURE:
        if tokens[index].type not in NAMES or tokens[index + 1].type != P.LPAREN:
            return False
        index = after_names(tokens, index + 1)
    elif kind == P.AIOC:
        index = after_names(tokens, after_names(tokens, index))
    return bool(tokens[index].type == P.LBRACE)


def expects_value(tokens: list[Token], index: int) -> bool:
    """Whether what stands before this place calls for a value. If so, a `{` here opens a record, and not a block."""
    before = [token.type for token in tokens[max(0, index - 3) : index]]
    if before[-2:] == [P.ON, P.LBRACE]:
        return before[0] != P.AT
    return bool(before) and before[-1] in _BEFORE_VALUE and before[-2:-1] != [P.AT]


def procedure_names(tokens: list[Token]) -> set[str]:
    """What the text seems to declare, whether or not it parses."""
    return {name_of(name) for word, name in pairwise(tokens) if word.type == P.PROCEDURE and name.type in NAMES}


def after_names(tokens: list[Token], index: int) -> int:
    """Step over `( A, B )`, if that stands here."""
    if tokens[index].type != P.LPAREN:
        return index
    end = index + 1
    while tokens[end].type in NAMES or tokens[end].type == P.COMMA:
        end += 1
    return end + 1 if tokens[end].type == P.RPAREN else index
