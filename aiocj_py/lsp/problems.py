"""The compiler's diagnostics, and the edits that it offers: quick fixes and formatting."""

from __future__ import annotations

from lsprotocol import types

from aiocj_py.analysis.repair_edits import repair_edits
from aiocj_py.compiler import check_together
from aiocj_py.diagnostics import Code, CompileError, Diagnostic, Edit, Fix
from aiocj_py.ir.source import Source, Span
from aiocj_py.lsp.document import Document, first_line
from aiocj_py.lsp.folder import Folder
from aiocj_py.syntax.formatter import format_source
from aiocj_py.syntax.reading import BYTE_ORDER_MARK


def diagnostics(document: Document, folder: Folder) -> list[types.Diagnostic]:
    found = sorted(
        [*document.compilation.own_diagnostics, *_shared_warnings(document, folder)], key=lambda each: each.span.start
    )
    return [_convert(diagnostic, document, folder) for diagnostic in found]


def quick_fixes(document: Document, folder: Folder, selection: types.Range) -> list[types.CodeAction]:
    """The fixes for the selected lines. Either of two unconnected steps offers the fix that connects them."""
    lines = range(selection.start.line + 1, selection.end.line + 2)
    own = document.compilation.own_diagnostics
    near = [each for each in own if any(place.line in lines for place in _places(each))]
    near.sort(key=lambda each: each.span.line not in lines)
    actions = [_action(each.fix, document, [_convert(each, document, folder)]) for each in near if each.fix]
    gaps = [each for each in own if each.code is Code.UNCONNECTED]
    if len(gaps) > 1 and not document.module.damage and any(each.code is Code.UNCONNECTED for each in near):
        actions.append(_action(Fix("Connect every sequence in this file", repair_edits(document.module)), document))
    return actions


def formatting(document: Document) -> list[types.TextEdit]:
    """Text that does not parse is left alone; its errors are on the screen already."""
    source = document.source
    text = source.text.removeprefix(BYTE_ORDER_MARK)
    try:
        formatted = format_source(Source(source.name, text))
    except CompileError:
        return []
    whole = Span(source, len(source.text) - len(text), len(source.text))
    return [] if formatted == text else [document.text_edit(Edit(whole, formatted))]


def _shared_warnings(document: Document, folder: Folder) -> list[Diagnostic]:
    """Rules that may be for several programs get only the warnings that hold with every one."""
    first, *others = [
        {
            (warning.code, warning.span.start): warning
            for warning in check_together([each.module for each in system])
            if warning.span.source is document.source
        }
        for system in folder.systems_of(document)
    ]
    return [warning for key, warning in first.items() if all(key in other for other in others)]


def _places(diagnostic: Diagnostic) -> list[Span]:
    return [diagnostic.span, *(label.span for label in diagnostic.labels)]


def _convert(diagnostic: Diagnostic, document: Document, folder: Folder) -> types.Diagnostic:
    """Only a span's first line is marked, or one error would underline a whole scope and hide those inside it."""
    related = []
    for label in diagnostic.labels:
        holder = folder.holder(label.span)
        place = types.Location(holder.uri, holder.range(first_line(label.span)))
        related.append(types.DiagnosticRelatedInformation(place, label.message))
    return types.Diagnostic(
        range=document.range(first_line(diagnostic.span)),
        message=diagnostic.message + (f"\nhint: {diagnostic.hint}" if diagnostic.hint else ""),
        severity=types.DiagnosticSeverity.Error if diagnostic.is_error else types.DiagnosticSeverity.Warning,
        code=diagnostic.code.value,
        source="aiocj",
        related_information=related or None,
    )


def _action(fix: Fix, document: Document, mended: list[types.Diagnostic] | None = None) -> types.CodeAction:
    return types.CodeAction(
        fix.title,
        kind=types.CodeActionKind.QuickFix,
        diagnostics=mended,
        is_preferred=bool(mended),
        edit=types.WorkspaceEdit(changes={document.uri: [document.text_edit(edit) for edit in fix.edits]}),
    )
