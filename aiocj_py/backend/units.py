"""Units: the pieces of a network that become services of their own.

The top of a program or of a rule is one unit, and the body of each scope is another. The roles of a unit
exchange messages only with each other's service for that same unit.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from aiocj_py.ir import processes as p
from aiocj_py.ir.source import Span


@dataclass
class ScopeUnit:
    """It is `crowded` if any participant runs it beside a parallel branch, and `tried` if a `try` is around it."""

    span: Span
    outer: ScopeUnit | None
    crowded: bool = False
    tried: bool = False
    processes: dict[str, p.Process] = field(default_factory=dict)


def scope_units(processes: Mapping[str, p.Process]) -> dict[int, ScopeUnit]:
    """The body of every scope, however deep, by its index."""
    units: dict[int, ScopeUnit] = {}

    def visit(step: p.Process, role: str, outer: ScopeUnit | None, crowded: bool, tried: bool) -> None:
        if isinstance(step, p.LeadScope | p.JoinScope):
            outer = units.setdefault(step.index, ScopeUnit(step.span, outer, tried=tried))
            outer.crowded |= crowded
            outer.processes[role] = step.body
        for child in p.children(step):
            in_try = isinstance(step, p.LeadTry | p.JoinTry) and child is step.body
            visit(child, role, outer, crowded or isinstance(step, p.Parallel), tried or in_try)

    for role, process in processes.items():
        visit(process, role, None, False, False)
    for _, unit in sorted(units.items()):  # a scope's index is below those inside it
        unit.crowded |= bool(unit.outer and unit.outer.crowded)
    return dict(sorted(units.items()))


def own_steps(process: p.Process) -> Iterator[p.Process]:
    """Like `walk`, but it stays out of the bodies of scopes."""
    pending = [process]
    while pending:
        yield (step := pending.pop())
        pending.extend(reversed(own_children(step)))


def own_children(step: p.Process) -> tuple[p.Process, ...]:
    return () if isinstance(step, p.LeadScope | p.JoinScope) else p.children(step)


def unit_name(index: int) -> str:
    return f"scope{index}"
