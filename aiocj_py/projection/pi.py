"""The paper's process-projection function π, for all roles in one pass.

π(I, S) is 1 wherever S is not a role of I, so each case yields only the roles of its own step. That keeps
the time in proportion to the result, however many roles there are.
"""

from __future__ import annotations

from collections.abc import Iterable

from aiocj_py.ir import choreography as dioc
from aiocj_py.ir import processes as dpoc
from aiocj_py.ir.expressions import Literal
from aiocj_py.ir.processes import Channel, Process, Purpose, auxiliary_channel
from aiocj_py.ir.source import Span
from aiocj_py.ir.system import Network
from aiocj_py.projection.compose import parallel, sequence


def project(choreography: dioc.Choreography) -> Network:
    """The paper's proj. The choreography must be annotated; it need not be connected."""
    return Network(_pi(choreography))


def _pi(step: dioc.Choreography) -> dict[str, Process]:
    span = step.span
    match step:
        case dioc.Skip():
            return {}
        case dioc.Assign():
            return {step.role: dpoc.Assign(step.index, step.variable, step.value, step.path, span=span)}
        case dioc.Throw():
            return {step.role: dpoc.Throw(step.index, step.value, span=span)}
        case dioc.Show():
            return {step.role: dpoc.Show(step.index, step.value, span=span)}
        case dioc.Interaction():
            channel = Channel(step.index, step.operation, Purpose.REPAIR if step.added else Purpose.USER)
            return {
                step.sender: dpoc.Send(channel, step.value, step.receiver, span=span),
                step.receiver: dpoc.Receive(channel, step.variable, step.sender, span=span),
            }
        case dioc.Sequence(steps):
            return {role: sequence(parts, span) for role, parts in _by_role(steps).items()}
        case dioc.Parallel(branches):
            return {role: parallel(parts, span) for role, parts in _by_role(branches).items()}
        case dioc.If():
            return _conditional(step)
        case dioc.While() | dioc.For():
            return _loop(step)
        case dioc.Try():
            return _try(step)
        case dioc.Scope():
            return _scope(step)


def _by_role(steps: Iterable[dioc.Choreography]) -> dict[str, list[Process]]:
    parts: dict[str, list[Process]] = {}
    for step in steps:
        for role, process in _pi(step).items():
            parts.setdefault(role, []).append(process)
    return parts


def _conditional(step: dioc.If) -> dict[str, Process]:
    decider, span, skip = step.role, step.span, dpoc.Skip(span=step.span)
    then, otherwise = _pi(step.then), _pi(step.otherwise)
    followers = [role for role in then | otherwise if role != decider]
    cnd = auxiliary_channel(step.index, Purpose.BRANCH)
    network: dict[str, Process] = {
        decider: dpoc.If(
            step.index,
            step.guard,
            sequence([_tell(cnd, True, followers, span), then.get(decider, skip)], span),
            sequence([_tell(cnd, False, followers, span), otherwise.get(decider, skip)], span),
            tuple(followers),
            span=span,
        )
    }
    for role in followers:
        network[role] = dpoc.FollowIf(cnd, decider, then.get(role, skip), otherwise.get(role, skip), span=span)
    return network


def _loop(step: dioc.While | dioc.For) -> dict[str, Process]:
    decider, span = step.role, step.span
    body = _pi(step.body)
    followers = [role for role in body if role != decider]
    wb, we = auxiliary_channel(step.index, Purpose.LOOP), auxiliary_channel(step.index, Purpose.TURN_END)
    turn = sequence(
        [_tell(wb, True, followers, span), body.get(decider, dpoc.Skip()), _hear(we, followers, span)], span
    )
    loop = (
        dpoc.While(step.index, step.guard, turn, span=span)
        if isinstance(step, dioc.While)
        else dpoc.For(step.index, step.variable, step.value, turn, span=span)
    )
    network = {decider: sequence([loop, _tell(wb, False, followers, span)], span)}
    for role in followers:
        network[role] = dpoc.FollowWhile(wb, decider, _acknowledged(body[role], we, decider, span), span=span)
    return network


def _try(step: dioc.Try) -> dict[str, Process]:
    """The body; an acknowledgement from each of its roles; and a conditional on whether there was a fault."""
    coordinator, span, skip = step.role, step.span, dpoc.Skip(span=step.span)
    body, handler = _pi(step.body), _pi(step.handler)
    members = [role for role in body if role != coordinator]
    followers = [role for role in handler if role != coordinator]
    te, cnd = auxiliary_channel(step.index, Purpose.TRY_END), auxiliary_channel(step.index, Purpose.BRANCH)
    network: dict[str, Process] = {
        coordinator: dpoc.LeadTry(
            step.index,
            step.variable,
            sequence([body.get(coordinator, skip), _hear(te, members, span)], span),
            sequence([_tell(cnd, True, followers, span), handler.get(coordinator, skip)], span),
            _tell(cnd, False, followers, span),
            tuple(followers),
            span=span,
        )
    }
    for role in members:
        network[role] = dpoc.JoinTry(
            step.index, coordinator, _acknowledged(body[role], te, coordinator, span), span=span
        )
    for role in followers:
        follower = dpoc.FollowIf(cnd, coordinator, handler[role], skip, span=span)
        network[role] = sequence([network.get(role, skip), follower], span)
    return network


def _scope(step: dioc.Scope) -> dict[str, Process]:
    coordinator, span, skip = step.role, step.span, dpoc.Skip(span=step.span)
    body = _pi(step.body)
    participants = tuple(dict.fromkeys((coordinator, *body, *step.extra_roles)))
    network: dict[str, Process] = {
        coordinator: dpoc.LeadScope(step.index, participants, step.properties, body.get(coordinator, skip), span=span)
    }
    for role in participants[1:]:
        network[role] = dpoc.JoinScope(step.index, coordinator, body.get(role, skip), span=span)
    return network


def _tell(channel: Channel, decision: bool, followers: list[str], span: Span) -> Process:
    value = Literal(decision, span=span)
    return parallel((dpoc.Send(channel, value, role, span=span) for role in followers), span)


def _hear(channel: Channel, senders: list[str], span: Span) -> Process:
    return parallel((dpoc.Receive(channel, None, role, span=span) for role in senders), span)


def _acknowledged(body: Process, channel: Channel, receiver: str, span: Span) -> Process:
    return sequence([body, dpoc.Send(channel, Literal(None, span=span), receiver, span=span)], span)
