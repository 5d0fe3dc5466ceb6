"""A line of source with a mark under a span, aligned as a terminal will show it."""

from __future__ import annotations

from aiocj_py.ir.source import Span

_CONTEXT = 100  # characters kept on either side, so that a one-line file of megabytes gives a short message
_TAB = " " * 4


def excerpt(span: Span, mark: str) -> list[str]:
    text, starts, line = span.source.text, span.source.line_starts, span.line
    line_start = starts[line - 1]
    line_end = starts[line] - 1 if line < len(starts) else len(text)
    start = max(line_start, span.start - _CONTEXT)
    end = min(line_end, span.start + _CONTEXT)
    before = ("..." if start > line_start else "") + printable(text[start : span.start])
    marked = printable(text[span.start : min(span.end, end)])
    after = printable(text[span.end : end]) + ("..." if end < line_end else "")
    gutter = f"{line:5}"
    return [
        f"{gutter} | {before}{marked}{after}".rstrip(),
        f"{' ' * len(gutter)} | {' ' * _width(before)}{mark * max(1, _width(marked))}",
    ]


def printable(text: str) -> str:
    """The text without anything that would move a terminal's cursor or change its state."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else _TAB if c == "\t" else " " if c.isspace() else "\ufffd" for c in text)


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    from wcwidth import wcswidth  # slow to import, and seldom needed

    return int(wcswidth(text))
