"""A network as Jolie services: one for each role of each unit."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

from aiocj_py.backend.expressions import ExpressionWriter
from aiocj_py.backend.layout import lay_out
from aiocj_py.backend.openings import find_opening
from aiocj_py.backend.statements import StatementWriter
from aiocj_py.backend.style import Style
from aiocj_py.backend.templates import render
from aiocj_py.backend.units import own_steps, part_port, scope_units, unit_name
from aiocj_py.backend.wiring import Wiring
from aiocj_py.ir import processes as p
from aiocj_py.ir.choreography import Include


@dataclass(frozen=True)
class _Peer:
    name: str
    port: str
    operations: Iterable[str]


class ServiceWriter:
    """Writes the services of one program or one rule."""

    def __init__(self, processes: Mapping[str, p.Process], includes: Iterable[Include], style: Style) -> None:
        self._processes = processes
        self._includes = {function.text: include for include in includes for function in include.functions}
        self._style = style
        self._scopes = scope_units(processes)

    @cached_property
    def _wiring(self) -> Wiring:
        """Of the top of a program, which is entered with no message."""
        return Wiring(self._processes)

    @property
    def has_scopes(self) -> bool:
        return bool(self._scopes)

    def role(self, role: str, origin: str, launch: Mapping[str, object]) -> str:
        """The main service of a role of a program."""
        values = self._values(role, self._processes[role], self._wiring, embedded=False)
        return render("role.ol", origin=origin, direct=self._style.direct, **launch, **values)

    def rule_parts(self, origin: str) -> dict[str, str]:
        """The sub-service for each role of a rule."""
        return self._parts(self._processes, origin)

    def scope_parts(self) -> dict[tuple[str, str], str]:
        """The sub-service for each participant of each scope, by the unit's name and the role's."""
        parts = {}
        for index, unit in self._scopes.items():
            for role, text in self._parts(unit.processes, f"the scope at {self._style.place(unit.span)}").items():
                parts[unit_name(index), role] = text
        return parts

    def _parts(self, processes: Mapping[str, p.Process], origin: str) -> dict[str, str]:
        wiring = Wiring(processes, find_opening(processes))
        return {
            role: render("part.ol", name=role, origin=origin, **self._values(role, process, wiring, embedded=True))
            for role, process in processes.items()
        }

    def _values(self, role: str, process: p.Process, wiring: Wiring, *, embedded: bool) -> dict[str, object]:
        scope_ports = [part_port(s.index) for s in own_steps(process) if isinstance(s, p.LeadScope | p.JoinScope)]
        expressions = ExpressionWriter("my.vars" if embedded or scope_ports else None, self._includes)
        writer = StatementWriter(role, wiring, expressions, self._scopes, self._style)
        return {
            "body": lay_out(writer.branch(process), 2),
            "opening": lay_out(opening, 4) if (opening := writer.opening()) else "",
            "scope_ports": scope_ports,
            "timed": self._style.timed,
            "offers": wiring.offers[role],
            "lanes": sorted(set(wiring.offers[role].values())),
            "peers": [_Peer(peer, wiring.ports[peer], asked) for peer, asked in wiring.asks[role].items()],
        }
