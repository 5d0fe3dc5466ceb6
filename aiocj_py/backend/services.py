"""A network as Jolie services: one for each role of each unit."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from aiocj_py.backend import sharing
from aiocj_py.backend.expressions import ExpressionWriter
from aiocj_py.backend.layout import Comment, Statement, conditional, lay_out
from aiocj_py.backend.manifest import role_variable
from aiocj_py.backend.messages import Meeting, plan_meetings
from aiocj_py.backend.shapes import Shapes, infer_shapes
from aiocj_py.backend.statements import BranchWriter, ServiceParts, Tried
from aiocj_py.backend.style import Style
from aiocj_py.backend.templates import render
from aiocj_py.backend.units import ScopeUnit, scope_units, unit_name
from aiocj_py.ir import processes as p
from aiocj_py.ir.choreography import Include
from aiocj_py.ir.system import ProjectedProgram, ProjectedRule


def program_services(program: ProjectedProgram, style: Style) -> dict[str, dict[str, str]]:
    """For each role, its main file and those of its scopes, by their paths in its folder."""
    processes, source = program.network.processes, program.program
    writer = _Writer(scope_units(processes), _by_function(source.includes), style)
    given = source.input.text if source.input else None
    shapes = infer_shapes(processes, [(program.starter, given)] if given and processes else [])
    scoped = {role for unit in writer.scopes.values() for role in unit.processes}
    writers = {
        role: ExpressionWriter(shapes[role], writer.includes, "me", in_tree=role in scoped) for role in processes
    }
    top = _Variant.of(processes, writers)
    files = {}
    for role in processes:
        parts, variable = writer.parts(role), top.writers[role].variable
        body, end = top.write(parts, Tried.NO), "me"
        if role == program.starter:
            body[:0] = [f"{variable(given)} = entry.input"] if given else []
            end += f" {{ result = {variable(source.result.text)} }}" if source.result else ""
        main = _render(
            "role.ol",
            parts,
            [*body, f"end@Role( {end} )()"],
            origin=style.file(source.span.source),
            location=f"aiocj:{role_variable(role)}",
            has_scopes=bool(writer.scopes),
            port="PortWithScopes" if writer.scopes else "Port",
        )
        files[role] = {f"{role}.ol": main}
    for index, unit in writer.scopes.items():
        for role, text in writer.scope(unit, [unit.crowded], Tried.NO).items():
            files[role][f"scopes/{unit_name(index)}.ol"] = text
    return files


def rule_services(rule: ProjectedRule, style: Style) -> dict[str, str]:
    """Each sub-service, by its name within the rule: `Buyer`, or `scope3.Buyer`."""
    processes = rule.network.processes
    writer = _Writer(scope_units(processes), _by_function(rule.rule.includes), style)
    services = writer.sub_services(
        processes, f"the rule at {style.place(rule.rule.span)}", [False, True], Tried.PERHAPS
    )
    for index, unit in writer.scopes.items():
        texts = writer.scope(unit, [True] if unit.crowded else [False, True], Tried.PERHAPS)
        services |= {f"{unit_name(index)}.{role}": text for role, text in texts.items()}
    return services


@dataclass(frozen=True)
class _Variant:
    """A unit, written for one way of holding its roles' variables."""

    processes: Mapping[str, p.Process]
    writers: Mapping[str, ExpressionWriter]
    meetings: Mapping[p.Channel, Meeting]

    @classmethod
    def of(cls, processes: Mapping[str, p.Process], writers: Mapping[str, ExpressionWriter]) -> _Variant:
        return cls(processes, writers, plan_meetings(processes, writers))

    def write(self, parts: ServiceParts, tried: Tried) -> list[Statement]:
        return BranchWriter(parts, self.meetings, self.writers[parts.role], tried).write(self.processes[parts.role])


@dataclass(frozen=True)
class _Writer:
    scopes: Mapping[int, ScopeUnit]
    includes: Mapping[str, Include]
    style: Style

    def parts(self, role: str) -> ServiceParts:
        return ServiceParts(role, self.scopes, self.style)

    def scope(self, unit: ScopeUnit, crowding: Sequence[bool], tried: Tried) -> dict[str, str]:
        origin = f"the scope at {self.style.place(unit.span)}"
        return self.sub_services(unit.processes, origin, crowding, Tried.YES if unit.tried else tried)

    def sub_services(
        self, processes: Mapping[str, p.Process], origin: str, crowding: Sequence[bool], tried: Tried
    ) -> dict[str, str]:
        """`crowding` is whether it runs beside a parallel branch: both, where only its entry can tell."""
        variants = {}
        for crowded in crowding:
            shared = sharing.ALL if crowded else sharing.NONE
            writer = ExpressionWriter(Shapes(), self.includes, "me", shared)
            variants[crowded] = _Variant.of(processes, dict.fromkeys(processes, writer))
        texts = {}
        for role in processes:
            parts = self.parts(role)
            bodies = [_handing_back(variant.write(parts, tried), crowded) for crowded, variant in variants.items()]
            if len(bodies) > 1:
                alone, beside = bodies
                note = Comment("The same, where a parallel branch may touch the variables.")
                bodies = [[conditional("!entry.crowded", alone, [note, *beside])]]
            texts[role] = _render("sub_service.ol", parts, bodies[0], origin=origin)
        return texts


def _handing_back(body: list[Statement], crowded: bool) -> list[Statement]:
    if crowded:
        return [*body, "end@Role( me )( entry )"]
    return ["my << entry.vars", *body, "end@Role( me { vars -> my } )( entry )"]


def _render(template: str, parts: ServiceParts, body: Sequence[Statement], **values: object) -> str:
    definitions = [lay_out([definition], 1) for definition in parts.definitions]
    return render(template, name=parts.role, definitions=definitions, body=lay_out(body, 2), **values)


def _by_function(includes: Iterable[Include]) -> dict[str, Include]:
    return {function.text: include for include in includes for function in include.functions}
