"""The steps whose variables a parallel branch may touch. Such an interaction must stay one atomic rendezvous."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import TypeAlias

from aiocj_py.ir.choreography import (
    Assign,
    Choreography,
    For,
    Interaction,
    Parallel,
    Scope,
    Sequence,
    Skip,
    Try,
    expressions,
    roles,
    walk,
)
from aiocj_py.ir.expressions import Variable, subexpressions

_Variable: TypeAlias = tuple[str, str]
"""A role, and a name."""


def crowded_steps(body: Choreography) -> set[int]:
    """The indices of such interactions; and of each scope with a participant in a parallel branch, and all in it."""
    crowded: set[int] = set()
    for step in walk(body):
        if isinstance(step, Parallel):
            _add_crowded(step, crowded)
    return crowded


def _add_crowded(parallel: Parallel, crowded: set[int]) -> None:
    touches = Counter(
        variable for branch in parallel.branches for variable in {each for step in walk(branch) for each in _uses(step)}
    )
    presence = Counter(role for branch in parallel.branches for role in roles(branch))
    exposed: set[str] = set()  # a rule may touch any variable of these roles
    for scope in walk(parallel):
        if isinstance(scope, Scope) and (shared := [role for role in roles(scope) if presence[role] > 1]):
            exposed.update(shared)
            crowded.update(step.index for step in walk(scope) if isinstance(step, Scope | Interaction))
    for step in walk(parallel):
        if isinstance(step, Interaction) and any(touches[each] > 1 or each[0] in exposed for each in _uses(step)):
            crowded.add(step.index)


def _uses(step: Choreography) -> Iterator[_Variable]:
    """What the step itself reads or writes."""
    if isinstance(step, Skip | Sequence | Parallel):
        return
    reader, writer = (step.sender, step.receiver) if isinstance(step, Interaction) else (step.role, step.role)
    for expression in expressions(step):
        yield from ((reader, part.name) for part in subexpressions(expression) if isinstance(part, Variable))
    if isinstance(step, Interaction | Assign | For | Try) and step.variable:
        yield writer, step.variable
