"""Openings: a first message that travels with the entry into a scope, and so costs no round trip of its own.

The projected processes stay as they are. Where a scope has two participants, and its code starts with a message from
the coordinator, neither role does anything between `sb` and that message. So one rendezvous can serve for both.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from aiocj_py.backend.expressions import is_plain
from aiocj_py.backend.units import asked_early
from aiocj_py.ir import processes as p
from aiocj_py.projection.compose import sequence, steps_of


@dataclass(frozen=True)
class Opening:
    """A request for the message would have shown `sender` that the other's part is running, and so can be asked.

    Without one it may not ask first. So a `reply`, which it waits for straight away, is brought to it.
    """

    sender: str
    message: p.Send
    reply: p.Channel | None = None


def find_opening(processes: Mapping[str, p.Process]) -> Opening | None:
    """The opening of a scope's body or of a rule, for when its sender is the coordinator."""
    if len(processes) != 2:
        return None
    for sender, process in processes.items():
        message = p.first_step(process)
        if not (isinstance(message, p.Send) and message.channel.is_written and is_plain(message.value)):
            continue
        awaited = p.first_step(processes[message.receiver])
        if not (isinstance(awaited, p.Receive) and awaited.channel == message.channel):
            continue
        rest = sequence(steps_of(process)[1:], process.span)
        if isinstance(reply := p.first_step(rest), p.Receive) and reply.channel.is_written:
            return Opening(sender, message, reply.channel)
        if not asked_early({sender: rest, message.receiver: p.Skip()}):
            return Opening(sender, message)
    return None
