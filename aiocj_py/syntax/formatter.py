"""The canonical layout. It is made from the parser's own tree, so names, literals and comments stay as written."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from antlr4.tree.Tree import TerminalNode

from aiocj_py.diagnostics import Code, CompileError
from aiocj_py.ir.source import Source
from aiocj_py.syntax.builder import build_module
from aiocj_py.syntax.generated.AiocParser import AiocParser as P
from aiocj_py.syntax.layout import Break, Layout
from aiocj_py.syntax.parser import parse_concrete
from aiocj_py.syntax.tokens import Token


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

    def module(self, tree: Any) -> None:
        for unit in tree.children[:-1]:
            self.next = Break.SECTION
            if isinstance(unit, P.AdaptationRuleContext):
                self._entries(unit)
                continue
            for include in unit.include():
                self._inline(include)
                self.next = Break.LINE
            if unit.preamble():
                self.next = Break.SECTION
                self._entries(unit.preamble())
            self.next = Break.SECTION
            self._token(unit.AIOC().symbol)
            self._block(unit.block())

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
        for child in step.children:
            is_guard = isinstance(step, P.ConditionalContext | P.LoopContext) and isinstance(child, P.ExpressionContext)
            if is_guard and (child.operator or child.start.type != P.LPAREN):
                self.layout.attach("(")
                self._inline(child)
                self.layout.attach(" )")
                continue
            if is_guard:
                self.next = Break.NONE
            elif _is(child, P.ELSE) or isinstance(child, P.PropertiesContext | P.ParticipantsContext):
                self.next = Break.CLAUSE
            self._inline(child)

    def _inline(self, context: Any) -> None:
        if isinstance(context, P.BlockContext):
            self._block(context)
            return
        previous: int | None = None
        for node in _terminals(context):
            token, parent = node.symbol, node.parentCtx
            text = ":" if token.type == P.ASSIGN and isinstance(parent, P.LocationContext) else token.text
            if _clings_left(node, text) or (previous, token.type) in ((P.LPAREN, P.RPAREN), (P.LBRACE, P.RBRACE)):
                self.next = Break.NONE
            self._write(text, token.start, token.end)
            if _clings_right(node):
                self.next = Break.NONE
            elif token.type == P.COMMA or isinstance(parent, P.ExpressionContext):
                self.next = Break.WRAP
            previous = token.type

    def _open(self, start: int, end: int) -> None:
        self._write("{", start, end)
        self.layout.indent()
        self.next = Break.FIRST_LINE

    def _close(self, closer: Token) -> None:
        self.layout.close(closer.start, closer.end)
        self.next = Break.SPACE

    def _token(self, token: Token) -> None:
        self._write(token.text, token.start, token.end)

    def _write(self, text: str, start: int, end: int) -> None:
        self.layout.write(self.prefix + text, start, end, self.next)
        self.next, self.prefix = Break.SPACE, ""


def _terminals(context: Any) -> Iterator[Any]:
    pending = [context]
    while pending:
        if isinstance(node := pending.pop(), TerminalNode):
            yield node
        else:
            pending += reversed(node.children)


def _clings_left(node: Any, text: str) -> bool:
    parent = node.parentCtx
    if text == "(":
        return not isinstance(parent, P.OperandContext)
    if text == ")" and isinstance(parent, P.InteractionContext):
        return _is(parent.children[parent.children.index(node) - 1], P.LPAREN)
    return text in (",", ":") or (text == "@" and not isinstance(parent, P.ScopeContext))


def _clings_right(node: Any) -> bool:
    kind = node.symbol.type
    return kind in (P.AT, P.N_DOT, P.E_DOT, P.NOT) or (kind == P.MINUS and isinstance(node.parentCtx, P.OperandContext))


def _is(node: Any, kind: int) -> bool:
    return isinstance(node, TerminalNode) and node.symbol.type == kind
