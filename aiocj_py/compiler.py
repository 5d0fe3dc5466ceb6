"""The pipeline from sources to projected processes. Each stage is a lazy property, which every command shares."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from aiocj_py.analysis.annotation import annotate_module
from aiocj_py.analysis.declarations import check_declarations
from aiocj_py.analysis.fit import check_fit
from aiocj_py.analysis.names import check_names
from aiocj_py.analysis.repair import repair_module
from aiocj_py.analysis.unconnected import check_connectedness
from aiocj_py.analysis.uses import at_uses
from aiocj_py.analysis.variables import check_variables
from aiocj_py.diagnostics import CompileError, Diagnostic
from aiocj_py.ir.choreography import Module
from aiocj_py.ir.source import Source
from aiocj_py.syntax.builder import second_program
from aiocj_py.syntax.parser import parse
from aiocj_py.syntax.reading import read_file

if TYPE_CHECKING:
    from aiocj_py.ir.system import System


def check_together(modules: Sequence[Module]) -> list[Diagnostic]:
    """The warnings about a program and its rules as a whole. They rest on what is absent, so they need all the text."""
    if any(module.damage for module in modules):
        return []
    return list(at_uses([*check_variables(modules), *check_fit(modules)]))


class Compilation:
    """At most one program, and any rules, in command-line order.

    With `repair`, sequences that are not connected are repaired. Without it they are errors, unless
    `require_connected` is off: then they are compiled as they stand, to show what goes wrong.
    """

    def __init__(self, sources: Sequence[Source], *, repair: bool = False, require_connected: bool = True) -> None:
        self.sources = tuple(sources)
        self.repair = repair
        self.require_connected = require_connected
        self._unread: tuple[Diagnostic, ...] = ()

    @classmethod
    def of_files(
        cls, paths: Iterable[str | os.PathLike[str]], *, repair: bool = False, require_connected: bool = True
    ) -> Compilation:
        """A file that cannot be read becomes a diagnostic. One that is named twice counts once."""
        sources: list[Source] = []
        unread: list[Diagnostic] = []
        distinct: dict[str, str | os.PathLike[str]] = {}
        for path in paths:
            distinct.setdefault(os.path.realpath(path), path)
        for path in distinct.values():
            try:
                sources.append(read_file(path).source)
            except CompileError as refusal:
                unread += refusal.diagnostics
        compilation = cls(sources, repair=repair, require_connected=require_connected)
        compilation._unread = tuple(unread)
        return compilation

    @cached_property
    def _parsed(self) -> list[tuple[Module | None, tuple[Diagnostic, ...]]]:
        return [parse(source) for source in self.sources]

    @cached_property
    def written_modules(self) -> tuple[Module, ...]:
        """The modules as written: annotated, and never repaired. After a syntax error they are partial."""
        return tuple(annotate_module(module) for module, _ in self._parsed if module)

    @cached_property
    def modules(self) -> tuple[Module, ...]:
        """The modules, annotated, and repaired if that was asked for."""
        return tuple(map(repair_module, self.written_modules)) if self.repair else self.written_modules

    @cached_property
    def own_diagnostics(self) -> tuple[Diagnostic, ...]:
        """What is wrong with each file, whatever other files it is given with."""
        found = [diagnostic for _, diagnostics in self._parsed for diagnostic in diagnostics]
        for module in self.written_modules:
            found += [*check_declarations(module), *check_names(module)]
            if self.require_connected and not self.repair:
                found += check_connectedness(module)
        return tuple(at_uses(found))

    @cached_property
    def diagnostics(self) -> tuple[Diagnostic, ...]:
        """Every error and warning, by file and then by place."""
        programs = [module.program for module in self.written_modules if module.program]
        found = [*(second_program(other, programs[0]) for other in programs[1:]), *self.own_diagnostics]
        if not self._unread and len(self.written_modules) == len(self.sources):
            found += check_together(self.written_modules)
        order = {source.name: number for number, source in enumerate(self.sources)}
        found.sort(key=lambda diagnostic: (order[diagnostic.span.source.name], diagnostic.span.start))
        return (*self._unread, *found)

    @property
    def ok(self) -> bool:
        return not any(diagnostic.is_error for diagnostic in self.diagnostics)

    @cached_property
    def system(self) -> System:
        """The processes that ship. Raises `CompileError` if the sources have errors."""
        return self._project(optimise=True)

    @cached_property
    def paper_system(self) -> System:
        """The paper's projection, with every auxiliary message. Raises `CompileError` if the sources have errors."""
        return self._project(optimise=False)

    def _project(self, *, optimise: bool) -> System:
        from aiocj_py.projection.system import project_system  # `check` starts faster without it

        if not self.ok:
            raise CompileError(self.diagnostics)
        return project_system(self.modules, optimise=optimise)
