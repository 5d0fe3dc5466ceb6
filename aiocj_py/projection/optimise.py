"""Removal of the auxiliary messages that tell a role nothing new, which the paper leaves as future work.

Before: the paper's projection. After: a weakly bisimilar network, without

- a decision (`cnd`, `wb`) for a role whose sole first action in that branch is to hear from the decider;
- an end of turn (`we`) from a role that is sure to be done once the decider has heard from the rest;
- an end of scope (`se`) from a role whose message to the coordinator is the last of the code that was chosen.
  Only the coordinator knows which code that is, so this pass just records each body's `closing`.
"""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, field, replace

from aiocj_py.ir.expressions import Literal
from aiocj_py.ir.processes import (
    Channel,
    Closing,
    FollowIf,
    FollowWhile,
    For,
    If,
    JoinScope,
    JoinTry,
    LeadScope,
    LeadTry,
    Parallel,
    Process,
    Purpose,
    Receive,
    Send,
    Sequence,
    Skip,
    While,
    first_step,
    walk,
)
from aiocj_py.ir.system import Network
from aiocj_py.projection.compose import parallel, sequence, steps_of
from aiocj_py.projection.endings import closing, must_acknowledge


def optimise_program(network: Network) -> Network:
    plan = _plan(network)
    return Network({role: _rewrite(process, role, plan) for role, process in network.processes.items()})


def optimise_rule(network: Network, new_roles: Collection[str]) -> Network:
    """New roles are no participants of the scope: the coordinator always waits for them to end."""
    last = closing(network.processes)
    of_participants = last is not None and not any(role in new_roles for role in last)
    return replace(optimise_program(network), closing=last if of_participants else None)


@dataclass
class _Plan:
    """What to leave out, by the index of the construct. Both ends of a message read it, and so agree."""

    implied: set[tuple[int, str, bool]] = field(default_factory=set)  # with the follower and the decision
    silent: set[tuple[int, str]] = field(default_factory=set)  # with the follower that sends no `we`
    closings: dict[int, Closing] = field(default_factory=dict)

    def drops(self, channel: Channel, follower: str) -> bool:
        return channel.purpose is Purpose.TURN_END and (channel.index, follower) in self.silent


def _plan(network: Network) -> _Plan:
    plan = _Plan()
    turns: dict[tuple[int, str], dict[str, Process]] = {}
    bodies: dict[int, dict[str, Process]] = {}
    for role, process in network.processes.items():
        for part in walk(process):
            match part:
                case FollowIf(channel, decider):
                    for decision, branch in (True, part.then), (False, part.otherwise):
                        if _starts_by_hearing(branch, decider):
                            plan.implied.add((channel.index, role, decision))
                case FollowWhile(channel, decider, body):
                    if _starts_by_hearing(body, decider):
                        plan.implied.add((channel.index, role, True))
                    before_we = sequence(steps_of(body)[:-1], part.span)
                    turns.setdefault((channel.index, decider), {})[role] = before_we
                case LeadScope() | JoinScope():
                    bodies.setdefault(part.index, {})[role] = part.body
    for (index, decider), turn in turns.items():
        plan.silent.update((index, role) for role in turn.keys() - must_acknowledge(turn, [decider]))
    plan.closings = {index: closing(body) for index, body in bodies.items()}
    return plan


def _starts_by_hearing(branch: Process, decider: str) -> bool:
    match first_step(branch):
        case Receive(channel, _, sender):
            return sender == decider and channel.is_written
        case JoinScope(_, coordinator):
            return coordinator == decider
    return False


def _rewrite(process: Process, role: str, plan: _Plan) -> Process:
    def visit(part: Process) -> Process:
        match part:
            case Send(Channel(index, _, Purpose.BRANCH | Purpose.LOOP), Literal(bool(decision)), follower):
                return Skip() if (index, follower, decision) in plan.implied else part
            case Send():
                return Skip() if plan.drops(part.channel, role) else part
            case Receive():
                return Skip() if plan.drops(part.channel, part.sender) else part
            case Sequence(steps):
                return sequence([visit(step) for step in steps], part.span)
            case Parallel(branches):
                return parallel([visit(branch) for branch in branches], part.span)
            case If():
                return replace(part, then=visit(part.then), otherwise=visit(part.otherwise))
            case LeadTry():
                return replace(
                    part, body=visit(part.body), handler=visit(part.handler), otherwise=visit(part.otherwise)
                )
            case While() | For() | JoinTry():
                return replace(part, body=visit(part.body))
            case FollowIf(Channel(index)):
                return replace(
                    part,
                    then=visit(part.then),
                    otherwise=visit(part.otherwise),
                    then_implied=(index, role, True) in plan.implied,
                    otherwise_implied=(index, role, False) in plan.implied,
                )
            case FollowWhile(Channel(index)):
                return replace(part, body=visit(part.body), implied=(index, role, True) in plan.implied)
            case LeadScope() | JoinScope():
                return replace(part, body=visit(part.body), closing=plan.closings[part.index])
        return part

    return visit(process)
