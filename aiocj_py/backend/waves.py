"""Starts the branches of a wide parallel in waves.

Each waiting request takes a connection. Jolie's port queues only 50 that it has not yet accepted, and the system makes
any more try again a whole second later.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator

from aiocj_py.backend.units import own_steps
from aiocj_py.ir import processes as p

_SAFE_AT_ONCE = 45
_REQUESTS_IN_A_WAVE = 25
_MILLISECONDS_APART = 25


def delays(branches: Iterable[p.Process]) -> Iterator[int]:
    """For each branch, how many milliseconds it lets pass before it starts."""
    first_asked = [_first_asked(branch) for branch in branches]
    totals = Counter(first_asked)
    earlier: Counter[str | None] = Counter()
    for role in first_asked:
        is_crowded = role is not None and totals[role] > _SAFE_AT_ONCE
        yield earlier[role] // _REQUESTS_IN_A_WAVE * _MILLISECONDS_APART if is_crowded else 0
        earlier[role] += 1


def _first_asked(branch: p.Process) -> str | None:
    for step in own_steps(branch):
        match step:
            case p.Receive(sender=role) | p.JoinScope(coordinator=role):
                return role
            case p.FollowIf(decider=role) | p.FollowWhile(decider=role):
                return role
    return None
