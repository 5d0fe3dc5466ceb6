"""Diagnostics in the JSON format of `aiocj check --format json`, which docs/diagnostics.md describes."""

from __future__ import annotations

from collections.abc import Sequence

from aiocj_py.diagnostics.record import Diagnostic, Fix
from aiocj_py.ir.source import Span

FORMAT_VERSION = 1


def json_report(diagnostics: Sequence[Diagnostic]) -> dict[str, object]:
    return {
        "version": FORMAT_VERSION,
        "ok": not any(diagnostic.is_error for diagnostic in diagnostics),
        "diagnostics": [
            {
                "severity": diagnostic.severity.value,
                "code": diagnostic.code.value,
                **_place(diagnostic.span),
                "message": diagnostic.message,
                "hint": diagnostic.hint or None,
                "notes": [{**_place(label.span), "message": label.message} for label in diagnostic.labels],
                "fix": diagnostic.fix and _fix(diagnostic.fix),
            }
            for diagnostic in diagnostics
        ],
    }


def _fix(fix: Fix) -> dict[str, object]:
    return {"title": fix.title, "edits": [{**_place(edit.span), "text": edit.text} for edit in fix.edits]}


def _place(span: Span) -> dict[str, object]:
    end = Span(span.source, span.end, span.end)
    return {
        "file": span.source.name,
        "line": span.line,
        "column": span.column,
        "end_line": end.line,
        "end_column": end.column,
    }
