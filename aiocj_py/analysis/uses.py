"""Diagnostics about expanded procedures: each stands at the use, and cites the line in the body."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace

from aiocj_py.diagnostics import Diagnostic, Label
from aiocj_py.diagnostics.wording import quote
from aiocj_py.ir.source import Span

_MOST_USES_CITED = 4


def at_uses(diagnostics: Iterable[Diagnostic]) -> Iterator[Diagnostic]:
    """What several uses of one body get wrong in the same way is said once, at the first."""
    seen: set[tuple[object, ...]] = set()
    for diagnostic in diagnostics:
        span = diagnostic.span
        if span.use:
            places = [(label.span.start, label.span.outermost is span.outermost) for label in diagnostic.labels]
            key = (span.source.name, span.start, diagnostic.code, diagnostic.message, *places)
            if key in seen and all(inside for _, inside in places):
                continue
            seen.add(key)
        labels = [*_way_in(span), *(part for label in diagnostic.labels for part in _with_use(label, span))]
        yield replace(diagnostic, span=span.outermost, labels=tuple(labels))


def _way_in(span: Span) -> list[Label]:
    """From the outermost body to the innermost."""
    labels = []
    while span.use:
        labels.append(Label(replace(span, use=None), f"in the body of {quote(span.use.text)}"))
        span = span.use
    return labels[:_MOST_USES_CITED][::-1]


def _with_use(label: Label, blamed: Span) -> Iterator[Label]:
    yield Label(replace(label.span, use=None), label.message)
    if label.span.use and label.span.outermost is not blamed.outermost:
        yield Label(label.span.outermost, "which this use brings in")
