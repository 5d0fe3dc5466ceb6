"""How the two ends of each message of a unit meet. `java/aiocj/session/Interactions.java` has the letters."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace

from aiocj_py.backend.expressions import ExpressionWriter
from aiocj_py.backend.sharing import Variables, shared_in
from aiocj_py.backend.units import own_children
from aiocj_py.ir import processes as p
from aiocj_py.ir.expressions import has_effects


@dataclass(frozen=True)
class Meeting:
    """What comes before and after the letter that has the value."""

    receipt: bool
    ready: bool = False
    """The sender computes the value only once the receiver has said that it is there."""
    offer: bool = False
    """The receiver says so only once the sender has."""
    sender_locks: bool = False
    receiver_locks: bool = False


def operation(channel: p.Channel) -> str:
    return channel.operation if channel.purpose is p.Purpose.USER else f"{channel.operation}*"


def implying(branch: p.Process) -> p.Channel:
    """The message with which a branch starts, and which selects it."""
    first = p.first_step(branch)
    assert isinstance(first, p.Receive | p.JoinScope)
    return first.channel if isinstance(first, p.Receive) else p.scope_begin(first.index)


def plan_meetings(
    processes: Mapping[str, p.Process], writers: Mapping[str, ExpressionWriter]
) -> dict[p.Channel, Meeting]:
    """For each interaction that was written. `writers` are those with which each role's code starts."""
    sends: dict[p.Channel, tuple[str, p.Send, ExpressionWriter]] = {}
    stores_shared: set[p.Channel] = set()
    implied: set[p.Channel] = set()

    def visit(step: p.Process, role: str, writer: ExpressionWriter) -> None:
        match step:
            case p.Send(channel) if channel.is_written:
                sends[channel] = role, step, writer
            case p.Receive(channel, variable) if variable in writer.shared:
                stores_shared.add(channel)
            case p.FollowIf():
                branches = (step.then, step.then_implied), (step.otherwise, step.otherwise_implied)
                implied.update(implying(branch) for branch, is_implied in branches if is_implied)
            case p.FollowWhile(implied=True):
                implied.add(implying(step.body))
        inner = enter(step, writer)
        for child in own_children(step):
            visit(child, role, inner)

    for role, process in processes.items():
        visit(process, role, writers[role])
    return {
        channel: _meeting(role, send, writer, channel in stores_shared, channel in implied)
        for channel, (role, send, writer) in sends.items()
    }


def enter(step: p.Process, writer: ExpressionWriter) -> ExpressionWriter:
    """The writer for what is inside the step. Only the outermost parallel shares variables: for those inside it too."""
    if isinstance(step, p.Parallel) and not writer.shared and (shared := _shared(step)):
        return replace(writer, shared=shared)
    return writer


def is_auxiliary(step: p.Process) -> bool:
    """Whether it is an auxiliary message, or the same one to or from several roles."""
    parts = step.branches if isinstance(step, p.Parallel) else (step,)
    kinds = {(type(part), part.channel) if isinstance(part, p.Send | p.Receive) else None for part in parts}
    return len(kinds) == 1 and (kind := kinds.pop()) is not None and not kind[1].is_written


def _shared(parallel: p.Parallel) -> Variables | None:
    return None if is_auxiliary(parallel) else shared_in(parallel)


def _meeting(sender: str, send: p.Send, writer: ExpressionWriter, stores_shared: bool, is_implied: bool) -> Meeting:
    reads_shared = writer.shared.reads(send.value) > 0
    is_rendezvous = send.receipt or reads_shared or stores_shared
    if not is_rendezvous or writer.is_plain(send.value):
        return Meeting(receipt=is_rendezvous)
    sender_locks = reads_shared and not has_effects(send.value)
    receiver_locks = sender_locks and stores_shared and send.receiver < sender
    return Meeting(
        receipt=stores_shared and not receiver_locks,
        ready=True,
        offer=is_implied or receiver_locks,
        sender_locks=sender_locks,
        receiver_locks=receiver_locks,
    )
