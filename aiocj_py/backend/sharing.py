"""Which variables parallel branches share. The run time holds those from the fork to the join, with a lock."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from aiocj_py.backend.units import own_steps
from aiocj_py.ir import processes as p
from aiocj_py.ir.expressions import Expression, Variable, subexpressions


@dataclass(frozen=True)
class Variables:
    """Some of a role's variables. A rule may use any, so where there is a scope it is `all` of them."""

    names: frozenset[str] = frozenset()
    all: bool = False

    def __contains__(self, name: object) -> bool:
        return name is not None and (self.all or name in self.names)

    def __bool__(self) -> bool:
        return self.all or bool(self.names)

    def reads(self, *expressions: Expression) -> int:
        """How often those read one of these."""
        return sum(name in self for name in _read(expressions)) if self else 0


NONE, ALL = Variables(), Variables(all=True)


def shared_in(parallel: p.Parallel) -> Variables:
    """Those that one branch sets and another uses, in this parallel or in one inside it."""
    if _has_scope(parallel):
        return ALL
    shared: set[str] = set()
    for fork in (step for step in own_steps(parallel) if isinstance(step, p.Parallel)):
        users = Counter(name for branch in fork.branches for name in _used(branch))
        shared |= {name for name in written(fork).names if users[name] > 1}
    return Variables(frozenset(shared))


def written(process: p.Process) -> Variables:
    targets = (
        step.variable for step in own_steps(process) if isinstance(step, p.Assign | p.Receive | p.For | p.LeadTry)
    )
    return ALL if _has_scope(process) else Variables(frozenset(filter(None, targets)))


def evaluated(step: p.Process) -> tuple[Expression, ...]:
    match step:
        case p.Assign():
            return (*step.path, step.value)
        case p.Show() | p.Send() | p.For() | p.Throw():
            return (step.value,)
        case p.If() | p.While():
            return (step.guard,)
        case p.LeadScope():
            return tuple(named.value for named in step.properties)
    return ()


def _used(process: p.Process) -> set[str]:
    return {name for step in own_steps(process) for name in _read(evaluated(step))} | written(process).names


def _read(expressions: Iterable[Expression]) -> Iterable[str]:
    return (part.name for whole in expressions for part in subexpressions(whole) if isinstance(part, Variable))


def _has_scope(process: p.Process) -> bool:
    return any(isinstance(step, p.LeadScope | p.JoinScope) for step in own_steps(process))
