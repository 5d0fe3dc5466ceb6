"""What a diagnostic holds."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from aiocj_py.diagnostics.codes import Code, Severity
from aiocj_py.diagnostics.excerpt import excerpt, printable
from aiocj_py.errors import AiocjError
from aiocj_py.ir.source import Source, Span


@dataclass(frozen=True, slots=True)
class Label:
    """A second place that explains a diagnostic."""

    span: Span
    message: str


@dataclass(frozen=True, slots=True)
class Edit:
    """Replace the span with `text`. An empty span inserts."""

    span: Span
    text: str


@dataclass(frozen=True, slots=True)
class Fix:
    """Edits, in source order, that do away with a diagnostic. No two of them overlap."""

    title: str
    edits: tuple[Edit, ...]


@dataclass(frozen=True, slots=True)
class Diagnostic:
    code: Code
    span: Span
    message: str
    hint: str = ""
    labels: tuple[Label, ...] = ()
    fix: Fix | None = None

    @classmethod
    def of_file(cls, code: Code, name: str, message: str) -> Diagnostic:
        """One about a file as a whole, which is shown as a single line."""
        return cls(code, Span(Source(name, ""), 0, 0), message)

    @property
    def severity(self) -> Severity:
        return self.code.severity

    @property
    def is_error(self) -> bool:
        return self.severity is Severity.ERROR

    def __str__(self) -> str:
        title = f"{self.severity}[{self.code}]: {self.message}"
        if not self.span.source.text:
            return printable(f"{self.span.source.name}: {title}")
        lines = [f"{self.span!r}: {title}", *excerpt(self.span, "^")]
        for label in self.labels:
            lines += [f"{label.span!r}: note: {label.message}", *excerpt(label.span, "-")]
        if self.hint:
            lines.append(f"  hint: {self.hint}")
        return "\n".join(map(printable, lines))


class CompileError(AiocjError):
    """The sources have errors."""

    def __init__(self, diagnostics: Iterable[Diagnostic]) -> None:
        self.diagnostics = tuple(diagnostics)
        super().__init__(self.diagnostics)

    def __str__(self) -> str:
        return "\n\n".join(map(str, self.diagnostics))


def apply_edits(source: Source, edits: Iterable[Edit]) -> str:
    """The edited text. Insertions at one place keep their order."""
    pieces: list[str] = []
    done = 0
    for edit in sorted(edits, key=lambda edit: (edit.span.start, edit.span.end)):
        pieces += [source.text[done : edit.span.start], edit.text]
        done = edit.span.end
    return "".join([*pieces, source.text[done:]])
