"""Openings: a first message that travels with the entry into a scope, and so costs no round trip of its own.

The projected processes stay as they are. Where a scope has two participants, and its code starts with a message from
the coordinator, neither role does anything between `sb` and that message. So one rendezvous can serve for both.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from aiocj_py.backend.expressions import is_plain
from aiocj_py.ir import processes as p
from aiocj_py.projection.compose import steps_of


@dataclass(frozen=True)
class Opening:
    """The `message` with which `sender` starts some code, and the `reply` that it then waits for, if any.

    The reply is brought to the sender, which cannot ask for it: nothing has yet shown it that the other's part runs.
    """

    sender: str
    message: p.Send
    reply: p.Channel | None = None


def find_opening(processes: Mapping[str, p.Process]) -> Opening | None:
    """The opening of a scope's body or of a rule. `choice.iol` uses it if its sender is the coordinator.

    The sender must do nothing that could be seen until the receiver has stored the message. So its next step is
    another interaction, or else it is the end of the code, where it waits for the acknowledgement.
    """
    if len(processes) != 2:
        return None
    for sender, process in processes.items():
        message = p.first_step(process)
        if not (isinstance(message, p.Send) and message.channel.is_written and is_plain(message.value)):
            continue
        awaited = p.first_step(processes[message.receiver])
        if not (isinstance(awaited, p.Receive) and awaited.channel == message.channel):
            continue
        match steps_of(process)[1:2]:
            case () | (p.Send(),):
                return Opening(sender, message)
            case (p.Receive(reply),) if reply.is_written:
                return Opening(sender, message, reply)
    return None
