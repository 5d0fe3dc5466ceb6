"""Finding roles by the tokens around them, for text that does not parse."""

from __future__ import annotations

from collections.abc import Container, Iterator
from dataclasses import replace

from aiocj_py.ir.choreography import Name
from aiocj_py.ir.source import Source
from aiocj_py.syntax.generated.AiocParser import AiocParser as P
from aiocj_py.syntax.tokens import EOF, NAMES, Token, expects_value, name_of, procedure_names

_LEADING_KEYWORDS = (P.IF, P.WHILE, P.FOR, P.SCOPE, P.ON, P.DO, P.LOCATION)
_BEFORE_FIELD = (P.LPAREN, P.LBRACKET, P.COMMA)
_BEFORE_PROCEDURE = (P.PROCEDURE, P.LBRACE, P.SEMICOLON, P.BAR)


def role_mentions(source: Source, tokens: list[Token]) -> Iterator[Name]:
    """Those in procedures too."""
    tokens, procedures = records_as_lists(tokens), procedure_names(tokens)
    for index, token in enumerate(tokens):
        if token.type in NAMES and _is_role(tokens, index, procedures):
            yield Name(name_of(token), span=token.span(source))


def records_as_lists(tokens: list[Token]) -> list[Token]:
    """The tokens with each record's braces typed as brackets, so that any brace that is left bounds a step."""
    changed, records = list(tokens), 0
    for index, token in enumerate(tokens):
        if token.type == P.LBRACE and expects_value(changed, index):
            changed[index], records = replace(token, type=P.LBRACKET), records + 1
        elif token.type == P.RBRACE and records:
            changed[index], records = replace(token, type=P.RBRACKET), records - 1
        elif token.type in (P.LBRACE, P.SEMICOLON, P.BAR):
            records = 0
    return changed


def expects_role(tokens: list[Token], index: int, procedures: Container[str] = ()) -> bool:
    """Whether a name here would be a role: after `@`, `->` or a label, or in a list of roles."""
    previous = kind_at(tokens, index - 1)
    if previous == P.COLON:
        is_location = (kind_at(tokens, index - 4), kind_at(tokens, index - 3)) == (P.LOCATION, P.AT)
        return not is_location and kind_at(tokens, index - 3) not in _BEFORE_FIELD
    if previous in (P.AT, P.ARROW):
        return True
    while kind_at(tokens, index - 1) == P.COMMA and kind_at(tokens, index - 2) in NAMES:
        index -= 2
    before, opener = kind_at(tokens, index - 3), (kind_at(tokens, index - 2), kind_at(tokens, index - 1))
    if opener[1] == P.LPAREN and before in _BEFORE_PROCEDURE:
        return name_of(tokens[index - 2]) in procedures
    return opener in ((P.ROLES, P.LBRACE), (P.NEW_ROLES, P.COLON)) and before != P.AT


def kind_at(tokens: list[Token], index: int) -> int:
    return tokens[index].type if 0 <= index < len(tokens) else EOF


def _is_role(tokens: list[Token], index: int, procedures: Container[str]) -> bool:
    """Where a role is still to be written, the next name is the start of the next step, and no role."""
    kind, following = tokens[index].type, kind_at(tokens, index + 1)
    if kind in _LEADING_KEYWORDS or following in (P.AT, P.DOT, P.LBRACKET):
        return False
    if following == P.COLON and kind_at(tokens, index - 2) != P.LOCATION:
        return False
    return expects_role(tokens, index, procedures) or _is_sender(tokens, index)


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
