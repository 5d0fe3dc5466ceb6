"""Projection of a program and its rules, each alone: a rule knows nothing of the scope that it will replace."""

from __future__ import annotations

from collections.abc import Sequence

from aiocj_py.ir.choreography import Module, Program, Rule
from aiocj_py.ir.system import ProjectedProgram, ProjectedRule, RuleFile, System
from aiocj_py.projection.optimise import optimise_program, optimise_rule
from aiocj_py.projection.pi import project
from aiocj_py.projection.receipts import clear_receipts


def project_system(modules: Sequence[Module], *, optimise: bool = True) -> System:
    """Project annotated modules, of which at most one holds a program. Without `optimise`, it is the paper's form."""
    program = next((module.program for module in modules if module.program), None)
    return System(
        _project_program(program, optimise) if program else None,
        tuple(
            RuleFile(module.source, tuple(_project_rule(rule, optimise) for rule in module.rules))
            for module in modules
            if module.rules
        ),
    )


def _project_program(program: Program, optimise: bool) -> ProjectedProgram:
    network = project(program.body)
    return ProjectedProgram(program, clear_receipts(optimise_program(network), program) if optimise else network)


def _project_rule(rule: Rule, optimise: bool) -> ProjectedRule:
    network = project(rule.body)
    new_roles = {name.text for name in rule.new_roles}
    return ProjectedRule(rule, clear_receipts(optimise_rule(network, new_roles), rule) if optimise else network)
