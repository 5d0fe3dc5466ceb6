"""Units: the pieces of a network that become services of their own.

The top of a program or of a rule is one unit, and the body of each scope is another. The roles of a unit
exchange messages only with each other's service for that same unit.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from aiocj_py.ir import processes as p
from aiocj_py.ir.source import Span


@dataclass(frozen=True)
class ScopeUnit:
    span: Span
    processes: dict[str, p.Process] = field(default_factory=dict)


def scope_units(processes: Mapping[str, p.Process]) -> dict[int, ScopeUnit]:
    """The body of every scope, however deep, by its index."""
    units: dict[int, ScopeUnit] = {}
    for role, process in processes.items():
        for step in p.walk(process):
            if isinstance(step, p.LeadScope | p.JoinScope):
                units.setdefault(step.index, ScopeUnit(step.span)).processes[role] = step.body
    return dict(sorted(units.items()))


def own_steps(process: p.Process) -> Iterator[p.Process]:
    """Like `walk`, but it stays out of the bodies of scopes."""
    pending = [process]
    while pending:
        yield (step := pending.pop())
        if not isinstance(step, p.LeadScope | p.JoinScope):
            pending.extend(reversed(p.children(step)))


def unit_name(index: int) -> str:
    return f"scope{index}"


def part_port(index: int) -> str:
    """Parallel branches share a port's location, so each scope has a port of its own."""
    return f"Part_{index}"


def asked_early(processes: Mapping[str, p.Process]) -> list[str]:
    """The roles that another may ask for a message before it has itself been asked by them.

    A request needs a session to land in, so the coordinator has these open theirs before it tells anyone to start.
    """
    early: set[str] = set()

    def visit(step: p.Process, heard: frozenset[str]) -> frozenset[str]:
        """`heard` are the roles that have surely asked this one for something, and so are there."""
        match step:
            case p.Send():
                return heard | {step.receiver}
            case p.LeadScope():
                return heard.union(step.participants)
            case p.Receive(sender=asked) | p.JoinScope(coordinator=asked):
                early.update({asked} - heard)
            case p.Sequence(steps):
                for part in steps:
                    heard = visit(part, heard)
            case p.Parallel(branches):
                return heard.union(*(visit(branch, heard) for branch in branches))
            case p.If() | p.FollowIf():
                if isinstance(step, p.FollowIf):
                    early.update({step.decider} - heard)
                return visit(step.then, heard) & visit(step.otherwise, heard)
            case p.While() | p.FollowWhile():
                if isinstance(step, p.FollowWhile):
                    early.update({step.decider} - heard)
                visit(step.body, heard)
        return heard

    for process in processes.values():
        visit(process, frozenset())
    return [role for role in processes if role in early]
