"""Whether two parallel branches of one role could ever compete for a message.

In a correct projection they cannot, since every step has an index of its own. Then an auxiliary message that can
be delivered stays so until it is, and the verifier need not try it in every order.
"""

from __future__ import annotations

from aiocj_py.ir.processes import (
    FollowIf,
    FollowWhile,
    JoinScope,
    LeadScope,
    Parallel,
    Process,
    Receive,
    Send,
    children,
    first_step,
    walk,
)
from aiocj_py.ir.system import Network

_Contact = tuple[int, frozenset[str]]
"""An index, and the two roles that talk under it."""


def has_rivals(network: Network) -> bool:
    # A message that selects a branch competes with the decision that it stands for.
    stands_for: dict[_Contact, _Contact] = {}
    for role, process in network.processes.items():
        for part in walk(process):
            for branch in _implied_branches(part):
                for contact in _contacts(first_step(branch), role):
                    (decision,) = _contacts(part, role)
                    if stands_for.setdefault(contact, decision)[1] != contact[1]:
                        return True  # selected by another role than the decider, and so at any time

    for role, process in network.processes.items():
        for part in walk(process):
            if isinstance(part, Parallel):
                each = [
                    {stands_for.get(contact, contact) for step in walk(branch) for contact in _contacts(step, role)}
                    for branch in children(part)
                ]
                if sum(map(len, each)) > len(set().union(*each)):
                    return True
    return False


def _implied_branches(process: Process) -> list[Process]:
    if isinstance(process, FollowIf):
        return [process.then] * process.then_implied + [process.otherwise] * process.otherwise_implied
    return [process.body] if isinstance(process, FollowWhile) and process.implied else []


def _contacts(process: Process, role: str) -> list[_Contact]:
    match process:
        case Send(channel, _, peer) | Receive(channel, _, peer) | FollowIf(channel, peer) | FollowWhile(channel, peer):
            return [(channel.index, frozenset({role, peer}))]
        case JoinScope(index, peer):
            return [(index, frozenset({role, peer}))]
        case LeadScope(index, participants):
            return [(index, frozenset({role, peer})) for peer in participants[1:]]
    return []
