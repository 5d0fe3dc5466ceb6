"""Starts the branches of a wide parallel in waves.

Each waiting request takes a connection. Jolie's port queues only 50 that it has not yet accepted, and the system makes
any more try again a whole second later.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator

from aiocj_py.ir import processes as p

_REQUESTS_IN_A_WAVE = 25
_MILLISECONDS_APART = 25


def delays(branches: Iterable[p.Process]) -> Iterator[int]:
    """For each branch, how many milliseconds it lets pass before it starts."""
    requests: Counter[str] = Counter()
    for branch in branches:
        match p.first_step(branch):
            case (
                p.Receive(sender=asked)
                | p.FollowIf(decider=asked)
                | p.FollowWhile(decider=asked)
                | p.JoinScope(coordinator=asked)
            ):
                yield requests[asked] // _REQUESTS_IN_A_WAVE * _MILLISECONDS_APART
                requests[asked] += 1
            case _:
                yield 0
