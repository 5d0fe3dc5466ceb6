"""Removal of the receipts that tell a sender nothing new.

Before: a network in which each send is a rendezvous, projected from a connected choreography. After: a weakly
bisimilar one, in which these are letters that the sender posts without waiting:

- Each decision. A guard is evaluated only once all before it is done, so its followers are as good as waiting.
- Each `we` and `te`. No last action of a loop or a `try` relies on what their sender would learn.
- Any other message, if what its sender does next is to hear something that cannot be sent until this has been taken;
  or to acknowledge to the same receiver.
  The value is then computed early, so it must be a literal or a variable, or else the sender must *have the turn*:
  it knows that all before this step is done, and whether that faulted.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from aiocj_py.analysis.connectedness import Connectedness
from aiocj_py.ir import choreography as dioc
from aiocj_py.ir.expressions import Literal, Variable
from aiocj_py.ir.processes import (
    FollowIf,
    FollowWhile,
    For,
    JoinScope,
    LeadScope,
    LeadTry,
    Parallel,
    Process,
    Purpose,
    Receive,
    Send,
    Sequence,
    While,
    first_step,
    map_children,
)
from aiocj_py.ir.system import Network
from aiocj_py.projection.crowding import crowded_steps

_ACKNOWLEDGEMENTS = (Purpose.TURN_END, Purpose.TRY_END)
_NEVER_AWAITED = (Purpose.BRANCH, Purpose.LOOP, *_ACKNOWLEDGEMENTS)


class _Next(NamedTuple):
    """What a role does next: hear from one that has the turn, or else hear from each of `senders`.

    At the end of a rule that it `closes`, it does whatever follows the scope.
    """

    hears_turn: bool = False
    senders: frozenset[str] = frozenset()
    closes: bool = False

    def confirms(self, receiver: str) -> bool:
        return self.hears_turn or receiver in self.senders


_ACTS = _Next()
_HEARS_TURN = _Next(hears_turn=True)


def clear_receipts(network: Network, unit: dioc.Program | dioc.Rule) -> Network:
    """The network is that of `unit`. If that is not connected, no role can be said to have the turn."""
    connectedness = Connectedness(unit.body)
    if any(connectedness.gaps()):
        return network
    with_turn, crowded = _sent_with_turn(unit.body, connectedness), crowded_steps(unit.body)

    def last(role: str) -> _Next:
        if isinstance(unit, dioc.Program):
            return _HEARS_TURN  # the roles meet after the last step
        return _Next(closes=network.closing is not None and network.closing[0] == role)

    processes = network.processes.items()
    cleared = {role: _Pass(role, with_turn, crowded).visit(process, last(role)) for role, process in processes}
    return replace(network, processes=cleared)


def _sent_with_turn(body: dioc.Choreography, connectedness: Connectedness) -> set[int]:
    """The interactions whose sender is in each last action before them.

    At the start of a branch, a turn or a scope any role has the turn, since it has just been told to start.
    """
    found: set[int] = set()

    def visit(step: dioc.Choreography, informed: set[str] | None) -> None:
        match step:
            case dioc.Interaction() if informed is None or step.sender in informed:
                found.add(step.index)
            case dioc.Sequence() if parts := connectedness.nonempty(step.steps):
                visit(parts[0], informed)
                for before, part in pairwise(parts):
                    visit(part, set.intersection(*map(set, connectedness.ends(before).last)))
            case dioc.Try():
                visit(step.body, informed)
                visit(step.handler, None)
            case _:
                for child in dioc.children(step):
                    visit(child, informed if isinstance(step, dioc.Parallel) else None)

    visit(body, None)
    return found


@dataclass(frozen=True)
class _Pass:
    role: str
    with_turn: set[int]
    crowded: set[int]

    def visit(self, process: Process, after: _Next) -> Process:
        match process:
            case Send():
                return self._send(process, after)
            case Sequence(steps):
                following = [*map(self._first, steps[1:]), after]
                return replace(process, steps=tuple(map(self.visit, steps, following)))
            case While() | For():
                after = _ACTS
            case FollowWhile():
                after = _HEARS_TURN
            case LeadTry(_, _, body, handler, otherwise):
                handler, otherwise = self.visit(handler, after), self.visit(otherwise, after)
                return replace(process, body=self.visit(body, _ACTS), handler=handler, otherwise=otherwise)
            case LeadScope(index, participants):
                process, after = replace(process, crowded=index in self.crowded), _Next(senders=frozenset(participants))
            case JoinScope(_, coordinator, _, closing):
                process = replace(process, receipt=not after.confirms(coordinator))
                after = after if closing == (self.role, coordinator) else _ACTS
        return map_children(process, lambda child: self.visit(child, after))

    def _send(self, send: Send, after: _Next) -> Send:
        channel = send.channel
        if channel.purpose in _NEVER_AWAITED:
            return replace(send, receipt=False)
        if channel.purpose is Purpose.USER and channel.index in self.crowded:
            return send
        if not (isinstance(send.value, Literal | Variable) or channel.index in self.with_turn):
            return send
        return replace(send, receipt=not after.confirms(send.receiver), closes=after.closes)

    def _first(self, process: Process) -> _Next:
        match first_step(process):
            case Receive(channel, _, sender):
                return _Next(channel.is_written and channel.index in self.with_turn, frozenset({sender}))
            case Send(channel, _, receiver) if channel.purpose in _ACKNOWLEDGEMENTS:
                return _Next(senders=frozenset({receiver}))  # it takes this last, so what went before needs no receipt
            case FollowIf() | FollowWhile() | JoinScope():
                return _HEARS_TURN
            case Parallel(branches):
                firsts = [self._first(branch) for branch in branches]
                if all(isinstance(each, Receive) and each.channel.purpose in _ACKNOWLEDGEMENTS for each in branches):
                    return _Next(senders=frozenset().union(*(first.senders for first in firsts)))
                others = [first.senders for first in firsts if not first.hears_turn]
                return _Next(senders=frozenset.intersection(*others)) if others else _HEARS_TURN
        return _ACTS
