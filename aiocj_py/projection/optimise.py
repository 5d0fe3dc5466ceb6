"""Removal of the auxiliary messages that tell a role nothing new, which the paper leaves as future work.

Before: the paper's projection. After: a weakly bisimilar network, without

- a decision (`cnd`, `wb`) for a role whose sole first action in that branch is to hear from the decider;
- an end of turn (`we`) from a role that is sure to be done once the decider has heard from the rest,
  unless a turn may pass without waiting for that role, which could then fall behind without bound;
- an end of `try` (`te`) from a role that is sure to be done once the coordinator has heard from the rest;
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
    JoinScope,
    JoinTry,
    LeadScope,
    Parallel,
    Process,
    Purpose,
    Receive,
    Send,
    Sequence,
    Skip,
    first_step,
    map_children,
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
    silent: set[tuple[int, str]] = field(default_factory=set)  # with the role that sends no `we` or `te`
    closings: dict[int, Closing] = field(default_factory=dict)

    def drops(self, channel: Channel, follower: str) -> bool:
        return channel.purpose in (Purpose.TURN_END, Purpose.TRY_END) and (channel.index, follower) in self.silent


def _plan(network: Network) -> _Plan:
    plan = _Plan()
    turns: dict[tuple[int, str], dict[str, Process]] = {}
    tries: dict[tuple[int, str], dict[str, Process]] = {}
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
                    turns.setdefault((channel.index, decider), {})[role] = _unacknowledged(body)
                case JoinTry(index, coordinator, body):
                    tries.setdefault((index, coordinator), {})[role] = _unacknowledged(body)
                case LeadScope() | JoinScope():
                    bodies.setdefault(part.index, {})[role] = part.body
    for (index, coordinator), members in tries.items():
        plan.silent.update((index, role) for role in members.keys() - must_acknowledge(members, [coordinator]))
    for (index, decider), turn in turns.items():
        awaited = {role for role, process in turn.items() if _is_awaited(process, role, plan, in_try=False)}
        done = [decider, *(role for role in turn if role not in awaited)]
        plan.silent.update((index, role) for role in awaited - must_acknowledge(turn, done))
    plan.closings = {index: closing(body) for index, body in bodies.items()}
    return plan


def _unacknowledged(body: Process) -> Process:
    return sequence(steps_of(body)[:-1], body.span)


def _is_awaited(process: Process, role: str, plan: _Plan, *, in_try: bool) -> bool:
    """Whether the role always does more than take decisions, which need no receipt. In a `try`, one may be abandon."""
    match process:
        case Sequence(parts) | Parallel(parts):
            return any(_is_awaited(part, role, plan, in_try=in_try) for part in parts)
        case FollowIf(_, _, then, otherwise):
            return not in_try and all(_is_awaited(part, role, plan, in_try=False) for part in (then, otherwise))
        case JoinScope():
            return not in_try
        case JoinTry(_, _, body):
            return _is_awaited(body, role, plan, in_try=True)
        case Send(channel):
            return not plan.drops(channel, role)
    return not isinstance(process, Skip | FollowWhile)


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
        return map_children(part, visit)

    return visit(process)
