"""Projection of a program and its rules, each alone: a rule knows nothing of the scope that it will replace."""

from __future__ import annotations

from collections.abc import Sequence

from aiocj_py.ir.choreography import Choreography, Module
from aiocj_py.ir.system import Network, ProjectedProgram, ProjectedRule, RuleFile, System
from aiocj_py.projection.pi import project


def project_system(modules: Sequence[Module], *, optimise: bool = True) -> System:
    """Project annotated modules, of which at most one holds a program. Without `optimise`, it is the paper's form."""

    def network(body: Choreography) -> Network:
        return project(body)

    program = next((module.program for module in modules if module.program), None)
    return System(
        ProjectedProgram(program, network(program.body)) if program else None,
        tuple(
            RuleFile(module.source, tuple(ProjectedRule(rule, network(rule.body)) for rule in module.rules))
            for module in modules
            if module.rules
        ),
    )
