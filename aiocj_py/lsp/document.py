"""One version of one file's text, with all that is worked out from that text alone."""

from __future__ import annotations

import re
from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property

from lsprotocol import types
from pygls.workspace import PositionCodec

from aiocj_py.compiler import Compilation
from aiocj_py.diagnostics import CompileError, Edit
from aiocj_py.ir.choreography import Module, Name, Program, Rule
from aiocj_py.ir.source import Source, Span
from aiocj_py.lsp.mentions import role_mentions
from aiocj_py.syntax.generated.AiocParser import AiocParser as P
from aiocj_py.syntax.scanner import Scan, scan

_LINE_END = re.compile(r"\r\n?|\n")  # the protocol's line ends, and no others


@dataclass(frozen=True, eq=False)
class Document:
    """`text` is as the editor holds it. `codec` counts columns in the units that were agreed with the editor."""

    uri: str
    name: str
    text: str
    codec: PositionCodec
    version: int | None = None

    @cached_property
    def source(self) -> Source:
        return Source(self.name, _LINE_END.sub("\n", self.text))

    @cached_property
    def compilation(self) -> Compilation:
        return Compilation([self.source])

    @cached_property
    def module(self) -> Module:
        """Text that gives no tree at all is an empty module, and a damaged one."""
        nothing = Module(self.source, None, (), damage=(Span(self.source, 0, 0),))
        return next(iter(self.compilation.written_modules), nothing)

    @cached_property
    def is_program(self) -> bool:
        """Whether it holds a program, or the start of one that does not parse."""
        if self.module.program or not self.module.damage:
            return bool(self.module.program)
        return any(token.type in (P.AIOC, P.PREAMBLE) for token in self.scan.tokens)

    @cached_property
    def scan(self) -> Scan:
        try:
            return scan(self.source)
        except CompileError:
            return Scan()

    @cached_property
    def mentions(self) -> tuple[Name, ...]:
        """Every occurrence of a role's name, in steps that do not parse too."""
        if not self.module.damage:
            return self.module.role_mentions
        return tuple(role_mentions(self.source, self.scan.tokens))

    @cached_property
    def units(self) -> list[Program | Rule]:
        """In source order."""
        return sorted(self.module.units, key=_start)

    @cached_property
    def _starts(self) -> list[int]:
        return list(map(_start, self.units))

    def mention_at(self, offset: int) -> Name | None:
        return next((name for name in self.mentions if name.span.start <= offset <= name.span.end), None)

    def unit_at(self, offset: int) -> Program | Rule | None:
        """The last program or rule that starts before the offset, since one that is half-written has no end."""
        count = bisect_right(self._starts, offset)
        return self.units[count - 1] if count else None

    def creator_of(self, role: Name) -> Rule | None:
        """The rule around this mention, if it has the role among its `newRoles`."""
        unit = self.unit_at(role.span.start)
        return unit if isinstance(unit, Rule) and role in unit.new_roles else None

    def offset(self, position: types.Position) -> int:
        """A position past the end of its line, or of the text, stands for that end."""
        if position.line >= len(self.source.line_starts):
            return len(self.source.text)
        offset, units = self.source.line_starts[position.line], 0
        for character in self.source.line_text(position.line + 1):
            units += self.codec.client_num_units(character)
            if units > position.character:
                break
            offset += 1
        return offset

    def position(self, offset: int) -> types.Position:
        line = self.source.line_of(offset) - 1
        before = self.source.text[self.source.line_starts[line] : offset]
        return types.Position(line, len(before) if before.isascii() else self.codec.client_num_units(before))

    def range(self, span: Span) -> types.Range:
        return types.Range(self.position(span.start), self.position(span.end))

    def text_edit(self, edit: Edit) -> types.TextEdit:
        line_end = _LINE_END.search(self.text)
        return types.TextEdit(self.range(edit.span), edit.text.replace("\n", line_end[0] if line_end else "\n"))


def first_line(span: Span) -> Span:
    end = span.source.text.find("\n", span.start, span.end)
    return span if end < 0 else Span(span.source, span.start, end)


def _start(unit: Program | Rule) -> int:
    """A program's own span leaves out its includes and its preamble."""
    starter = [unit.starter] if isinstance(unit, Program) and unit.starter else []
    return min(part.span.start for part in (unit, *unit.includes, *starter))
