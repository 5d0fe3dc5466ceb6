"""From source text to a module."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

from antlr4 import PredictionMode

from aiocj_py.diagnostics import Code, CompileError, Diagnostic
from aiocj_py.ir.choreography import Module
from aiocj_py.ir.source import Source
from aiocj_py.limits import allow_deep_trees
from aiocj_py.syntax.braces import close_braces
from aiocj_py.syntax.builder import build_module
from aiocj_py.syntax.generated.AiocParser import AiocParser
from aiocj_py.syntax.recovery import Recovery
from aiocj_py.syntax.scanner import scan
from aiocj_py.syntax.tokens import Token, TokenStream


@dataclass(frozen=True)
class ConcreteTree:
    """ANTLR's tree, which keeps every token, with the comments and the syntax errors."""

    root: Any
    comments: list[Token]
    errors: list[Diagnostic]


def parse(source: Source) -> tuple[Module | None, tuple[Diagnostic, ...]]:
    """The module, not yet annotated, and what is wrong with its syntax.

    After an error the module is partial. There is none only if the source is empty, past a limit or hopeless.
    """
    try:
        tree = parse_concrete(source)
        module, diagnostics = build_module(source, tree.root)
    except CompileError as refusal:
        return None, refusal.diagnostics
    module = replace(module, damage=(*module.damage, *(error.span for error in tree.errors)))
    return module, tuple(sorted([*tree.errors, *diagnostics], key=lambda diagnostic: diagnostic.span.start))


def parse_concrete(source: Source) -> ConcreteTree:
    """Raises `CompileError` where `parse` gives no module."""
    allow_deep_trees()
    scanned = scan(source)
    if len(scanned.tokens) == 1 and not scanned.diagnostics:
        what = "holds only comments" if scanned.comments else "is empty"
        message = f"the file {what}; it needs a program, `aioc {{ ... }}`, or a `rule {{ ... }}`"
        raise CompileError([Diagnostic.of_file(Code.EMPTY_FILE, source.name, message)])
    tokens, unclosed = close_braces(source, scanned.tokens)
    stream = TokenStream(tokens)
    parser = AiocParser(stream)
    parser._errHandler = recovery = Recovery(source, stream)
    parser._interp.predictionMode = PredictionMode.SLL
    root = parser.module()
    return ConcreteTree(root, scanned.comments, [*scanned.diagnostics, *unclosed, *recovery.diagnostics])
