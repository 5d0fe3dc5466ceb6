"""Source text, and places in it."""

from __future__ import annotations

import re
from bisect import bisect_right
from dataclasses import dataclass, field
from functools import cached_property


@dataclass(frozen=True)
class Source:
    """A decoded file. Its lines end in a bare line feed, whatever they ended in on disk."""

    name: str
    text: str

    @cached_property
    def line_starts(self) -> list[int]:
        return [0, *(match.end() for match in re.finditer("\n", self.text))]

    def line_of(self, offset: int) -> int:
        return bisect_right(self.line_starts, offset)

    def line_text(self, line: int) -> str:
        start = self.line_starts[line - 1]
        end = self.text.find("\n", start)
        return self.text[start:] if end < 0 else self.text[start:end]


@dataclass(frozen=True, slots=True, repr=False)
class Span:
    """The characters from `start` up to `end`. Lines and columns count from 1.

    In a procedure's body that has been expanded, `use` is the step that it stands for.
    """

    source: Source
    start: int
    end: int
    use: Span | None = None

    @property
    def outermost(self) -> Span:
        """Where this stands in the text of its program or rule: at the use that brings it in, if there is one."""
        return self.use.outermost if self.use else self

    @property
    def line(self) -> int:
        return self.source.line_of(self.start)

    @property
    def column(self) -> int:
        return self.start - self.source.line_starts[self.line - 1] + 1

    @property
    def text(self) -> str:
        return self.source.text[self.start : self.end]

    @property
    def place(self) -> str:
        """`FILE:LINE`, as run-time messages cite it."""
        return f"{self.source.name}:{self.line}"

    def __repr__(self) -> str:
        return f"{self.place}:{self.column}"


NOWHERE = Span(Source("<generated>", ""), 0, 0)


@dataclass(frozen=True, slots=True)
class Node:
    """Anything that stands somewhere in a source. Where it stands plays no part in equality."""

    span: Span = field(default=NOWHERE, compare=False, repr=False, kw_only=True)
