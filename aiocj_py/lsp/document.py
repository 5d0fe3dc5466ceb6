"""One version of one file's text, with all that is worked out from that text alone."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from lsprotocol import types
from pygls.workspace import PositionCodec

from aiocj_py.compiler import Compilation
from aiocj_py.diagnostics import CompileError, Edit
from aiocj_py.ir.choreography import Include, Module, Name, Procedure, Program, Rule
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
        """Every occurrence of a role's name outside the procedures, in steps that do not parse too."""
        return self._mentions[None]

    @cached_property
    def _mentions(self) -> dict[int | None, tuple[Name, ...]]:
        """By the start of the procedure that they are in."""
        module = self.module
        if not module.damage:
            return {None: module.role_mentions, **{each.span.start: each.role_mentions for each in module.procedures}}
        found: dict[int | None, list[Name]] = {None: [], **{each.span.start: [] for each in module.procedures}}
        for name in role_mentions(self.source, self.scan.tokens):
            procedure = self.procedure_at(name.span.start)
            found[procedure.span.start if procedure else None].append(name)
        return {start: tuple(names) for start, names in found.items()}

    def mentions_around(self, offset: int) -> tuple[Name, ...]:
        """Those of the procedure at this offset, whose roles are its own; or else those outside the procedures."""
        procedure = self.procedure_at(offset)
        return self._mentions[procedure.span.start if procedure else None]

    def procedure_at(self, offset: int) -> Procedure | None:
        procedures = self.module.procedures
        count = bisect_right(procedures, offset, key=lambda procedure: procedure.span.start)
        return procedures[count - 1] if count and offset <= procedures[count - 1].span.end else None

    def procedure_names(self) -> list[Name]:
        """Each occurrence of a procedure's name: first the declarations, then the uses."""
        return [*(each.name for each in self.module.procedures), *(use.procedure for use in self.module.uses)]

    def procedure_named_at(self, offset: int) -> tuple[Name, Procedure] | None:
        """The name at the offset, and the procedure that it declares or uses."""
        name = _name_at(self.procedure_names(), offset)
        return next(((name, each) for each in self.module.procedures if name and each.name == name), None)

    @cached_property
    def units(self) -> list[Program | Rule]:
        """In source order."""
        return sorted(self.module.units, key=_start)

    @cached_property
    def _starts(self) -> list[int]:
        return list(map(_start, self.units))

    def mention_at(self, offset: int) -> Name | None:
        return _name_at(self.mentions_around(offset), offset)

    def unit_at(self, offset: int) -> Program | Rule | None:
        """The last program or rule that starts before the offset, since one that is half-written has no end."""
        count = bisect_right(self._starts, offset)
        return self.units[count - 1] if count and not self.procedure_at(offset) else None

    def includes_at(self, offset: int) -> list[Include]:
        """A rule sees only its own. A procedure sees those of whatever uses it."""
        units = self.units if self.procedure_at(offset) else filter(None, [self.unit_at(offset)])
        return [include for unit in units for include in unit.includes]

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


def _name_at(names: Iterable[Name], offset: int) -> Name | None:
    return next((name for name in names if name.span.start <= offset <= name.span.end), None)


def _start(unit: Program | Rule) -> int:
    """A program's own span leaves out its includes and its preamble."""
    starter = [unit.starter] if isinstance(unit, Program) and unit.starter else []
    return min(part.span.start for part in (unit, *unit.includes, *starter))
