"""Tokens, and the stream in which the parser reads them."""

from __future__ import annotations

from dataclasses import dataclass

from aiocj_py.ir.source import Source, Span
from aiocj_py.syntax.generated.AiocParser import AiocParser as P

EOF: int = P.EOF
OPERATORS = {P.TIMES, P.DIVIDE, P.MODULO, P.PLUS, P.MINUS, P.EQ, P.NE, P.LT, P.LE, P.GT, P.GE, P.AND, P.OR}
NAMES = frozenset([P.ID, *(kind for kind, text in enumerate(P.literalNames) if text.strip("'").isalpha())])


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


def starts_unit(tokens: list[Token], index: int) -> bool:
    """Whether `aioc {`, `preamble {` or `rule {` stands here, and not a role that has one of those names."""
    return (
        tokens[index].type in (P.AIOC, P.PREAMBLE, P.RULE)
        and tokens[index + 1].type == P.LBRACE
        and (index == 0 or tokens[index - 1].type != P.AT)
    )
