"""Finding roles by the tokens around them, for text that does not parse."""

from __future__ import annotations

from collections.abc import Iterator

from aiocj_py.ir.choreography import Name
from aiocj_py.ir.source import Source
from aiocj_py.syntax.generated.AiocParser import AiocParser as P
from aiocj_py.syntax.literals import name_of
from aiocj_py.syntax.tokens import EOF, NAMES, Token

_LEADING_KEYWORDS = (P.IF, P.WHILE, P.SCOPE, P.ON, P.DO, P.LOCATION)


def role_mentions(source: Source, tokens: list[Token]) -> Iterator[Name]:
    for index, token in enumerate(tokens):
        if token.type in NAMES and _is_role(tokens, index):
            yield Name(name_of(token), span=token.span(source))


def expects_role(tokens: list[Token], index: int) -> bool:
    """Whether a name here would be a role: after `@`, `->` or a label, or in a list of roles."""
    previous = kind_at(tokens, index - 1)
    if previous == P.COLON:
        return kind_at(tokens, index - 3) != P.AT or kind_at(tokens, index - 4) != P.LOCATION
    if previous in (P.AT, P.ARROW):
        return True
    while kind_at(tokens, index - 1) == P.COMMA and kind_at(tokens, index - 2) in NAMES:
        index -= 2
    opener = (kind_at(tokens, index - 2), kind_at(tokens, index - 1))
    return opener in ((P.ROLES, P.LBRACE), (P.NEW_ROLES, P.COLON)) and kind_at(tokens, index - 3) != P.AT


def kind_at(tokens: list[Token], index: int) -> int:
    return tokens[index].type if 0 <= index < len(tokens) else EOF


def _is_role(tokens: list[Token], index: int) -> bool:
    """Where a role is still to be written, the next name is the start of the next step, and no role."""
    kind, following = tokens[index].type, kind_at(tokens, index + 1)
    if kind in _LEADING_KEYWORDS or following == P.AT:
        return False
    if following == P.COLON and kind_at(tokens, index - 2) != P.LOCATION:
        return False
    return expects_role(tokens, index) or _is_sender(tokens, index)


def _is_sender(tokens: list[Token], index: int) -> bool:
    """Whether `Role( ... ) ->` stands here, though its operation's name does not."""
    if kind_at(tokens, index + 1) != P.LPAREN:
        return False
    depth = 0
    for ahead in range(index + 1, len(tokens)):
        kind = tokens[ahead].type
        depth += (kind == P.LPAREN) - (kind == P.RPAREN)
        if not depth or kind in (P.SEMICOLON, P.BAR, P.RBRACE):
            return not depth and kind_at(tokens, ahead + 1) == P.ARROW
    return False
