"""Which roles are sure to be done with some code once certain others are.

Every message is a rendezvous. So if each action with which B can end is a message to or from C, then B is done
by the time that C is, and needs no message of its own to say so. This holds of any projection, connected or not.
Marks go both ways, so C has B's mark by then too. `receipts` later clears only receipts that leave all this true.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from aiocj_py.ir.processes import (
    Closing,
    FollowIf,
    FollowWhile,
    If,
    JoinScope,
    JoinTry,
    LeadScope,
    LeadTry,
    Parallel,
    Process,
    Receive,
    Send,
    Sequence,
    Skip,
)


class _End(NamedTuple):
    """An action with which a process can end. One that it takes alone has no `peer`."""

    peer: str | None
    sends: bool = False


_ALONE = frozenset({_End(None)})


def _ends(process: Process) -> frozenset[_End]:
    match process:
        case Skip():
            return frozenset()
        case Send(receiver=peer) | JoinScope(coordinator=peer):  # a scope ends in `se`, or in its closing message
            return frozenset({_End(peer, sends=True)})
        case Receive(sender=peer) | FollowWhile(decider=peer):
            return frozenset({_End(peer)})
        case Sequence(steps):
            return _ends(steps[-1])
        case Parallel(branches):
            return frozenset().union(*map(_ends, branches))
        case If():
            return (_ends(process.then) or _ALONE) | (_ends(process.otherwise) or _ALONE)
        case LeadTry():
            return (_ends(process.handler) or _ALONE) | (_ends(process.otherwise) or _ALONE)
        case JoinTry():
            return _ends(process.body)
        case FollowIf():
            told = frozenset({_End(process.decider)})
            return (_ends(process.then) or told) | (_ends(process.otherwise) or told)
        case LeadScope():  # a rule may replace the body, so only the acknowledgements are certain
            return frozenset(map(_End, process.participants[1:])) or _ALONE
    return _ALONE


def must_acknowledge(processes: Mapping[str, Process], done: Iterable[str]) -> set[str]:
    """The roles that must say that they are done, for all to be known done once those in `done` are."""
    ends = {role: _ends(process) for role, process in processes.items()}
    unsure = {role: {end.peer for end in ends[role]} for role in processes if ends[role]}
    dependants: dict[str | None, list[str]] = {}
    for role, peers in unsure.items():
        for peer in peers:
            dependants.setdefault(peer, []).append(role)

    def learn(known: list[str]) -> None:
        while known:
            unsure.pop(role := known.pop(), None)
            for dependant in dependants.pop(role, []):
                if dependant in unsure:
                    unsure[dependant].discard(role)
                    if not unsure[dependant]:
                        known.append(dependant)

    learn(list(done))
    needed = set()
    # Those that end alone must speak in any case. Of two that end with each other, either will do.
    for role in [*dependants.get(None, []), *reversed(ends)]:
        if role in unsure:
            needed.add(role)
            learn([role])
    return needed


def closing(processes: Mapping[str, Process]) -> Closing:
    """`(S, R)` if a message from S to R is always the last thing that any of these processes does."""
    ends = {role: _ends(process) for role, process in processes.items()}
    for sender, found in ends.items():
        if len(found) == 1:
            ((receiver, sends),) = found
            if receiver is not None and sends and ends[receiver] == {_End(sender)}:
                return None if must_acknowledge(processes, (sender, receiver)) else (sender, receiver)
    return None
