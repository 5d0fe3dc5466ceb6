"""What is served, as far as the server was told, and how a draft of a rule file fits it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import PurePath
from typing import Any

from aiocj_py.analysis.contracts import check_contracts, contracts_json
from aiocj_py.compiler import Compilation, check_together
from aiocj_py.diagnostics import Diagnostic
from aiocj_py.ir.system import ProjectedProgram


@dataclass(frozen=True)
class Served:
    """A deployment may be served without its sources. `compilation` is then of no file."""

    engine: str
    roles: tuple[str, ...]
    compilation: Compilation

    @property
    def program(self) -> ProjectedProgram | None:
        return self.compilation.system.program

    @property
    def name(self) -> str | None:
        return self.program.program.span.source.name if self.program else None

    @cached_property
    def contracts(self) -> dict[str, Any]:
        return contracts_json(self.compilation.modules)

    def diagnose(self, draft: Compilation, contracts: Mapping[str, Any]) -> list[Diagnostic]:
        """What is wrong with that one file, given those that are served, of which it replaces its namesake."""
        (source,) = draft.sources
        modules = draft.written_modules
        others = [
            module
            for module in self.compilation.written_modules
            if module.program or PurePath(module.source.name).name != source.name
        ]
        found = list(draft.own_diagnostics)
        if not any(diagnostic.is_error for diagnostic in found):
            found += [warning for warning in check_together([*others, *modules]) if warning.span.source is source]
            found += check_contracts(modules, contracts)
        return sorted(found, key=lambda diagnostic: diagnostic.span.start)
