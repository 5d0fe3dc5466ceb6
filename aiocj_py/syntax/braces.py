"""Finding the brace that was left open, so that one slip gives one error and the rest of the file still parses."""

from __future__ import annotations

import re

from aiocj_py.diagnostics import Code, Diagnostic, Label
from aiocj_py.ir.source import Source
from aiocj_py.syntax.generated.AiocParser import AiocParser as P
from aiocj_py.syntax.tokens import EOF, Token, expects_value, starts_unit

_INDENT = re.compile(r"[^\S\n]*")


def close_braces(source: Source, tokens: list[Token]) -> tuple[list[Token], list[Diagnostic]]:
    """The tokens, with a `}` made up for each `{` that is still open where its program, rule or procedure must end."""
    closed: list[Token] = []
    diagnostics: list[Diagnostic] = []
    start = depth = 0
    for index, token in enumerate(tokens):
        if token.type == P.LBRACE:
            depth += 1
        elif token.type == P.RBRACE:
            depth = max(0, depth - 1)
        elif token.type == EOF or starts_unit(tokens, index):
            unit = tokens[start:index]
            if depth:
                unit, diagnostic = _close(source, unit, depth, token)
                if not token.made_up:
                    diagnostics.append(diagnostic)
            closed += unit
            start, depth = index, 0
    return [*closed, tokens[-1]], diagnostics


def _close(source: Source, unit: list[Token], missing: int, following: Token) -> tuple[list[Token], Diagnostic]:
    """Close a block early where the layout says that it has ended: at a line indented no further than its own."""
    closed: list[Token] = []
    opened: list[tuple[Token, int]] = []
    blamed: tuple[Token, Token] | None = None
    records: set[int] = set()
    line = indent = 0

    def close() -> None:
        nonlocal blamed, missing
        opener, _ = opened.pop()
        blamed = blamed or (opener, closed[-1])
        closed.append(_closer(closed[-1]))
        missing -= 1

    for index, token in enumerate(unit):
        while missing and token.type in (P.SEMICOLON, P.BAR) and opened and opened[-1][0].start in records:
            close()
        if source.line_of(token.start) != line:
            line = source.line_of(token.start)
            indent = _indent(source, line)
            while missing and len(opened) > 1 and _has_ended(opened, token, indent):
                close()
        if token.type == P.LBRACE:
            opened.append((token, indent))
            if expects_value(unit, index):
                records.add(token.start)
        elif token.type == P.RBRACE and opened:
            opened.pop()
        closed.append(token)
    opener, last = blamed or (opened[-1][0], unit[-1])
    ending = "the record ends here" if opener.start in records else "by its layout, the block ends here"
    labels = [Label(last.span(source), ending if blamed else "it is still open here")]
    if blamed and last is not unit[-1]:
        what = "the file ends" if following.type == EOF else f"the next `{following.text}` starts"
        labels.append(Label(unit[-1].span(source), f"a `}}` is still missing when {what}"))
    hint = "add the closing brace, `}`"
    if following.type in (P.RULE, P.PROCEDURE) and unit[0].type == P.AIOC:
        hint += f"; a {following.text} stands beside the program, not inside it"
    diagnostic = Diagnostic(Code.SYNTAX, opener.span(source), "this `{` is never closed", hint, tuple(labels))
    return closed + [_closer(unit[-1]) for _ in opened], diagnostic


def _has_ended(opened: list[tuple[Token, int]], first: Token, indent: int) -> bool:
    own = opened[-1][1]
    if own == opened[0][1]:  # nothing is indented, so the layout says nothing
        return False
    return indent < own if first.type in (P.RBRACE, P.BAR, P.SEMICOLON) else indent <= own


def _indent(source: Source, line: int) -> int:
    blank = _INDENT.match(source.text, source.line_starts[line - 1])
    return len(blank[0].expandtabs(4)) if blank else 0


def _closer(after: Token) -> Token:
    return Token(P.RBRACE, after.end, after.end, "}", made_up=True)
