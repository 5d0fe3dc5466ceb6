"""What may differ between two builds of the same sources."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import PurePath

from aiocj_py.ir.source import Source, Span

PROTOCOL = 2
"""The version of what generated code, the run time and the middleware say to each other."""


@dataclass(frozen=True)
class Style:
    """The default is what `build` writes."""

    full_paths: bool = False
    """Cite sources as they were named. Otherwise only file names are kept, so a build is the same anywhere."""

    def file(self, source: Source) -> str:
        return source.name if self.full_paths else PurePath(source.name).name

    def place(self, span: Span) -> str:
        return f"{self.file(span.source)}:{span.line}"
