"""The warning of a variable that is read but never set."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

from aiocj_py.analysis.flow import own_reads
from aiocj_py.diagnostics import Code, Diagnostic
from aiocj_py.diagnostics.wording import did_you_mean, listing, other_case, quote
from aiocj_py.ir.choreography import Assign, For, Interaction, Module, Program, Rule, Try, starter_of, walk
from aiocj_py.ir.expressions import Variable, subexpressions

_MOST_SUGGESTIONS = 100
_CONSTANTS = {"true": "true", "false": "false", "null": "null", "none": "null", "nil": "null", "void": "null"}


def writes(unit: Program | Rule) -> Iterator[tuple[str, str]]:
    """Each role and variable that a step or the session's input sets. `show` sets none."""
    if isinstance(unit, Program) and unit.input and (starter := starter_of(unit)):
        yield starter, unit.input.text
    for step in walk(unit.body):
        if isinstance(step, Interaction | Assign | For | Try) and step.variable:
            yield (step.receiver if isinstance(step, Interaction) else step.role), step.variable


def _reads(unit: Program | Rule) -> Iterator[tuple[str, Variable]]:
    """Each read of a variable, with the role that makes it. The starter reads the result."""
    for step in walk(unit.body):
        yield from own_reads(step)
    if isinstance(unit, Program) and unit.result and (starter := starter_of(unit)):
        yield starter, Variable(unit.result.text, span=unit.result.span)


def check_variables(modules: Sequence[Module]) -> Iterator[Diagnostic]:
    """A program and its rules share each role's state, so what any of them sets counts for all."""
    units = [unit for module in modules for unit in module.units]
    has_program = any(module.program for module in modules)
    by_role: dict[str, dict[str, None]] = defaultdict(dict)
    owners: dict[str, dict[str, None]] = defaultdict(dict)
    for unit in units:
        for role, name in writes(unit):
            by_role[role][name] = owners[name][role] = None

    for unit in units:
        new_roles = {name.text for name in unit.new_roles} if isinstance(unit, Rule) else set()
        reported: set[tuple[str, str]] = set()
        for role, variable in _reads(unit):
            name = variable.name
            # Without the program, only the state of a new role is known: it starts empty.
            if name in by_role[role] or (role, name) in reported or not (has_program or role in new_roles):
                continue
            reported.add((role, name))
            hint = "set it first; if a rule sets it, give that rule's file too"
            if twin := other_case(role, owners.get(name, ())):
                hint = f"did you mean the role {quote(twin)}? Capitals count, so {quote(role)} is another"
            elif constant := _CONSTANTS.get(name.lower()):
                hint = f"did you mean `{constant}`?"
            elif name in owners:
                hint = f"each role has its own variables, and this one is set only at {listing(owners[name])}; send it"
            elif len(reported) <= _MOST_SUGGESTIONS:
                hint = did_you_mean(name, by_role[role], hint)
            message = f"{role} reads {quote(name)} but never sets it, so it is void"
            yield Diagnostic(Code.UNSET_VARIABLE, variable.span, message, hint)
        if isinstance(unit, Rule) and has_program:
            for part in subexpressions(unit.condition):
                if isinstance(part, Variable) and part.name not in owners:
                    message = f"no role ever sets {quote(part.name)}, so it is void"
                    hint = (
                        f'a string is written `"{part.name}"`, a property `N.{part.name}`, '
                        f"and a variable of the environment `E.{part.name}`"
                    )
                    if part.name in ("n", "e", "N", "E"):
                        hint = f"did you mean `{part.name.upper()}.name`? It has a capital, and no space"
                    yield Diagnostic(Code.UNSET_VARIABLE, part.span, message, did_you_mean(part.name, owners, hint))
