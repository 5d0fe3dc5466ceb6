"""What may be written at the cursor. It is read from the tokens, since the step that is being typed seldom parses."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum, auto

from aiocj_py.ir.source import Source, Span
from aiocj_py.lsp.mentions import expects_role, kind_at, records_as_lists
from aiocj_py.syntax.generated.AiocParser import AiocParser as P
from aiocj_py.syntax.scanner import Scan
from aiocj_py.syntax.tokens import EOF, NAMES, OPERATORS, SIGNS, Token, name_of, procedure_names, starts_unit


class Slot(Enum):
    NOTHING = auto()
    UNIT = auto()
    PREAMBLE_ENTRY = auto()
    RULE_ENTRY = auto()
    PROTOCOL = auto()
    STEP = auto()
    AFTER_BLOCK = auto()
    ROLE = auto()
    TARGET = auto()
    VALUE = auto()
    CONDITION = auto()
    PROPERTY_ENTRY = auto()
    PROPERTY = auto()
    ENVIRONMENT = auto()
    FIELD = auto()


@dataclass(frozen=True)
class Cursor:
    """`word` is what is typed so far of the name. `role` is whose variables are meant, if the text says so yet.

    `subject` is the name whose field is wanted, or the property that a value is to be compared with.
    """

    slot: Slot
    word: Span
    role: str | None = None
    subject: str | None = None


_BOUNDS = (P.LBRACE, P.RBRACE, P.SEMICOLON, P.BAR, EOF)
_BEFORE_VALUES = {*OPERATORS, *SIGNS, P.LPAREN, P.LBRACKET, P.COMMA, P.COLON, P.ASSIGN, P.IF, P.WHILE, P.IN, P.WITHIN}
_OPENERS = (P.PREAMBLE, P.RULE, P.ON, P.PROP)


def locate(source: Source, scan: Scan, offset: int) -> Cursor:
    tokens = scan.tokens[:-1]
    index = sum(token.start < offset for token in tokens)
    word = Span(source, offset, offset)
    if any(_is_inside(token, offset) for token in (*scan.comments, *tokens[max(0, index - 1) : index])):
        return Cursor(Slot.NOTHING, word)
    if index and tokens[index - 1].type in NAMES and offset <= tokens[index - 1].end:
        index -= 1
        word = Span(source, tokens[index].start, offset)
    slot, role = _slot(records_as_lists(scan.tokens), index)
    before = [kind_at(tokens, index - back) for back in (3, 2, 1)]
    has_subject = slot is Slot.FIELD or (before[0] == P.N_DOT and before[2] in (P.EQ, P.NE))
    return Cursor(slot, word, role, name_of(tokens[index - 2]) if has_subject and index > 1 else None)


def _is_inside(token: Token, offset: int) -> bool:
    """Whether the offset is in a string or a comment. The end of one that is not closed is still inside."""
    is_open = token.made_up or token.text.startswith("//")
    return token.type in (P.STRING, P.COMMENT) and token.start < offset < token.end + is_open


def _slot(tokens: list[Token], index: int) -> tuple[Slot, str | None]:
    previous = kind_at(tokens, index - 1)
    if previous in (P.N_DOT, P.E_DOT):
        return Slot.PROPERTY if previous == P.N_DOT else Slot.ENVIRONMENT, None
    if previous == P.DOT:
        return Slot.FIELD, None
    opener, coordinator = _surroundings(tokens, index)
    is_priority = opener == P.RULE and kind_at(tokens, index - 2) == P.PRIORITY
    if expects_role(tokens, index, procedure_names(tokens)) and not is_priority:
        return Slot.ROLE, None
    if previous == P.WITH and kind_at(tokens, index - 2) == P.STRING:
        return Slot.PROTOCOL, None
    if previous in (P.LBRACKET, P.COMMA) and _open_bracket(tokens, index) == "{":
        return Slot.FIELD, None
    is_declaring = previous in (P.INCLUDE, P.FROM, P.COLON, P.ASSIGN, P.COMMA, P.PROCEDURE, P.LPAREN)
    match opener:
        case None:
            return Slot.NOTHING if is_declaring else Slot.UNIT, None
        case P.RULE:
            return Slot.NOTHING if is_declaring else Slot.RULE_ENTRY, None
        case P.PREAMBLE:
            return Slot.NOTHING if previous in (P.COLON, P.ASSIGN) else Slot.PREAMBLE_ENTRY, None
        case P.ON:
            return Slot.CONDITION if previous in {*_BEFORE_VALUES, P.LBRACE} else Slot.NOTHING, None
        case P.PROP if previous in (P.LBRACE, P.COMMA) and not _open_bracket(tokens, index):
            return Slot.PROPERTY_ENTRY, None
        case P.PROP:
            return Slot.VALUE if previous in _BEFORE_VALUES else Slot.NOTHING, coordinator
    return _in_step(tokens, index)


def _surroundings(tokens: list[Token], index: int) -> tuple[int | None, str | None]:
    """The keyword of the innermost open brace, or `{` for a block; and the role at the head of the last block."""
    opened: list[tuple[int, str | None]] = []
    closed: str | None = None
    for here, token in enumerate(tokens[:index]):
        if starts_unit(tokens, here):
            opened.clear()
        elif token.type == P.RBRACE and opened:
            closed = opened.pop()[1]
        elif token.type == P.LBRACE and kind_at(tokens, here - 2) == P.AT:
            opened.append((P.LBRACE, name_of(tokens[here - 1])))
        elif token.type == P.LBRACE:
            keyword = kind_at(tokens, here - 1)
            opened.append((keyword if keyword in _OPENERS else P.LBRACE, None))
    return opened[-1][0] if opened else None, closed


def _in_step(tokens: list[Token], index: int) -> tuple[Slot, str | None]:
    previous = kind_at(tokens, index - 1)
    if previous == P.RBRACE:
        return Slot.AFTER_BLOCK, None
    if previous not in _BEFORE_VALUES:
        return Slot.STEP, None
    for back in range(index - 1, -1, -1):
        kind, before = tokens[back].type, kind_at(tokens, back - 2)
        if kind in _BOUNDS:
            break
        if kind == P.LPAREN and before == P.ARROW:
            return Slot.TARGET, name_of(tokens[back - 1])
        if kind in (P.IF, P.WHILE, P.IN):
            return Slot.VALUE, _decider(tokens, index)
        if kind in (P.ASSIGN, P.LPAREN) and expects_role(tokens, back - 1) and tokens[back - 1].type != P.IF:
            return Slot.VALUE, name_of(tokens[back - 1])
    return Slot.VALUE, None


def _decider(tokens: list[Token], index: int) -> str | None:
    """The role after a guard, which is usually written after the guard is."""
    while kind_at(tokens, index) not in (*_BOUNDS, P.AT):
        index += 1
    is_head = kind_at(tokens, index + 1) in NAMES and kind_at(tokens, index + 2) != P.ASSIGN
    return name_of(tokens[index + 1]) if kind_at(tokens, index) == P.AT and is_head else None


def _open_bracket(tokens: list[Token], index: int) -> str:
    """The innermost bracket of this step that is still open, if there is one."""
    depth = 0
    while (kind := kind_at(tokens, index := index - 1)) not in _BOUNDS:
        depth += (kind in (P.LPAREN, P.LBRACKET)) - (kind in (P.RPAREN, P.RBRACKET))
        if depth > 0:
            return tokens[index].text
    return ""
