"""The canonical layout. It is made from the parser's own tree, so names, literals and comments stay as written."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from antlr4.tree.Tree import TerminalNode

from aiocj_py.diagnostics import Code, CompileError
from aiocj_py.ir.source import Source
from aiocj_py.syntax.builder import build_module
from aiocj_py.syntax.generated.AiocParser import AiocParser as P
from aiocj_py.syntax.layout import Break, Layout
from aiocj_py.syntax.parser import parse_concrete
from aiocj_py.syntax.tokens import DOTS, SIGNS, Token

_COLLECTIONS = (P.ListOfContext, P.RecordOfContext)
_CLAUSES = (P.PropertiesContext, P.ParticipantsContext)
_OPENERS = (P.LBRACE, P.LBRACKET)
_EMPTY = ((P.LPAREN, P.RPAREN), (P.LBRACE, P.RBRACE), (P.LBRACKET, P.RBRACKET))


def format_source(source: Source) -> str:
    """The source in the canonical layout. Raises `CompileError` if it does not parse."""
    tree = parse_concrete(source)
    errors = tree.errors or [found for found in build_module(source, tree.root)[1] if found.code is Code.BAD_LITERAL]
    if errors:
        raise CompileError(sorted(errors, key=lambda error: error.span.start))
    layout = Layout(source, tree.comments)
    _Formatter(layout).module(tree.root)
    return layout.finish()


class _Formatter:
    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.next = Break.SECTION
        self.prefix = ""  # a `|` is written with its branch, so that no comment comes between them
        self.previous = Token(P.STRAY, 0, 0, "")

    def module(self, tree: Any) -> None:
        for unit in tree.children[:-1]:
            self.next = Break.SECTION
            if isinstance(unit, P.AdaptationRuleContext):
                self._entries(unit)
            elif isinstance(unit, P.ProcedureContext):
                self._step(unit)
            else:
                self._program(unit)

    def _program(self, program: Any) -> None:
        """An empty line stands before each part, but for an include that follows another."""
        for before, part in zip([None, *program.children], program.children, strict=False):
            if isinstance(part, P.IncludeContext):
                self.next = Break.LINE if isinstance(before, P.IncludeContext) else Break.SECTION
            elif isinstance(part, P.PreambleContext | P.ProcedureContext) or _is(part, P.AIOC):
                self.next = Break.SECTION
            if isinstance(part, P.PreambleContext):
                self._entries(part)
            elif isinstance(part, P.ProcedureContext):
                self._step(part)
            else:
                self._inline(part)

    def _entries(self, context: Any) -> None:
        """A preamble or a rule, with a line for each entry."""
        keyword, opener, *entries, closer = context.children
        self._token(keyword.symbol)
        self._open(opener.symbol.start, opener.symbol.end)
        for entry in entries:
            if _is(entry, P.COMMA):
                continue
            starts_line = _is(entry, P.DO) or not isinstance(entry, TerminalNode | P.RoleContext | P.BlockContext)
            if starts_line and self.next is not Break.FIRST_LINE:
                self.next = Break.LINE
            self._inline(entry)
        self._close(closer.symbol)

    def _block(self, block: Any) -> None:
        opener, closer, steps = block.start, block.stop, block.step()
        if not steps:
            self._token(opener)
            if not self.layout.has_comment_before(closer.start):
                self.next = Break.NONE
                self._token(closer)
                return
            self.layout.indent()
        else:
            self._open(opener.start, opener.end)
        separators = [child.symbol.type for child in block.children[2 : 2 * len(steps) : 2]][: len(steps) - 1]
        nested = 0
        for number, step in enumerate(steps):
            if number:
                self.next = Break.LINE
                if separators[number - 1] == P.BAR:
                    self.prefix = "| "
                else:
                    self.layout.attach(";")
                if number < len(separators) and separators[number] != separators[number - 1]:
                    self._open(step.start.start, step.start.start)  # the rest of the block nests here
                    nested += 1
            self._step(step)
        for _ in range(nested):
            self.layout.close(closer.start, closer.start)
        self._close(closer)

    def _step(self, step: Any) -> None:
        has_guard = isinstance(step, P.ConditionalContext | P.ElseIfContext | P.LoopContext)
        for child in step.children:
            if isinstance(child, P.ElseIfContext):
                self._step(child)
                continue
            is_guard = has_guard and isinstance(child, P.ExpressionContext)
            if is_guard and (child.operator or (child.start.type, child.stop.type) != (P.LPAREN, P.RPAREN)):
                self.layout.attach("(")
                self._inline(child)
                self.layout.attach(" )")
                continue
            if is_guard:
                self.next = Break.NONE
            elif _is(child, P.ELSE) or _is(child, P.CATCH) or isinstance(child, _CLAUSES):
                self.next = Break.CLAUSE
            self._inline(child)

    def _inline(self, context: Any) -> None:
        if isinstance(context, P.BlockContext):
            self._block(context)
            return
        for node in _leaves(context, _COLLECTIONS):
            if isinstance(node, TerminalNode):
                self._terminal(node)
            else:
                self._collection(node)

    def _terminal(self, node: Any) -> None:
        token, parent = node.symbol, node.parentCtx
        text = ":" if token.type == P.ASSIGN and isinstance(parent, P.LocationContext) else token.text
        if _clings_left(node, text, self.previous):
            self.next = Break.NONE
        self._write(text, token.start, token.end)
        if (
            token.type in DOTS
            or token.type == P.AT
            or (token.type in SIGNS and type(parent) is not P.ExpressionContext)
        ):
            self.next = Break.NONE
        elif token.type == P.COMMA or isinstance(parent, P.ExpressionContext):
            self.next = Break.WRAP
        self.previous = token

    def _collection(self, context: Any) -> None:
        """A record that does not fit its line has a line for each field, and so has a list for each list or record."""
        opener, *parts, closer = context.children
        if parts and _is(parts[-1], P.COMMA):
            parts.pop()
        self._terminal(opener)
        is_table = type(context) is P.RecordOfContext or any(part.start.type in _OPENERS for part in parts[::2])
        if not (parts and is_table and self.layout.overflows(_widths(parts))):
            for part in (*parts, closer):
                self._inline(part)
            return
        self.layout.indent()
        for number, part in enumerate(parts[::2]):
            self.next = Break.LINE if number else Break.FIRST_LINE
            self._inline(part)
            if 2 * number + 1 < len(parts):
                self.layout.attach(",")
        self._close(closer.symbol)

    def _open(self, start: int, end: int) -> None:
        self._write("{", start, end)
        self.layout.indent()
        self.next = Break.FIRST_LINE

    def _close(self, closer: Token) -> None:
        self.layout.close(closer.start, closer.end, closer.text)
        self.next, self.previous = Break.SPACE, closer

    def _token(self, token: Token) -> None:
        self._write(token.text, token.start, token.end)

    def _write(self, text: str, start: int, end: int) -> None:
        self.layout.write(self.prefix + text, start, end, self.next)
        self.next, self.prefix = Break.SPACE, ""


def _leaves(context: Any, kept_whole: tuple[type, ...] = ()) -> Iterator[Any]:
    pending = [context]
    while pending:
        if isinstance(node := pending.pop(), (TerminalNode, *kept_whole)):
            yield node
        else:
            pending += reversed(node.children)


def _widths(parts: Iterable[Any]) -> Iterator[int]:
    """About what each token takes on one line, with the space before it."""
    for part in parts:
        for node in _leaves(part):
            kind = node.symbol.type
            yield 0 if kind in DOTS else len(node.symbol.text) + (kind not in (P.COMMA, P.COLON))
    yield len(" }")


def _clings_left(node: Any, text: str, previous: Token) -> bool:
    parent, token = node.parentCtx, node.symbol
    if text == "(":
        return not isinstance(parent, P.OperandContext | P.SecondsContext)
    if text == "[":
        return isinstance(parent, P.SelectorContext)
    if text == ".":  # `N .x` is a field, but `N.x` a property; and `1.` is no number
        return previous.end == token.start or not (previous.text in ("N", "E") or previous.type == P.INTEGER)
    if text == "@":
        return not isinstance(parent, P.ScopeContext | P.TryStepContext)
    return text in (",", ":") or (previous.type, token.type) in _EMPTY


def _is(node: Any, kind: int) -> bool:
    return isinstance(node, TerminalNode) and node.symbol.type == kind
