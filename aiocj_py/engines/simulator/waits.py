"""Where a session stands, in words."""

from __future__ import annotations

from collections.abc import Iterator

from aiocj_py.engines.simulator.effects import Asking, Sleeping
from aiocj_py.engines.simulator.session import Session
from aiocj_py.engines.simulator.tasks import Task
from aiocj_py.hosting.failures import Wait
from aiocj_py.ir import processes as dpoc
from aiocj_py.ir.events import Place
from aiocj_py.ir.processes import Channel, Purpose
from aiocj_py.semantics.evaluation import Request

_WAITS_FOR = {
    Purpose.REPAIR: "the message that repair added",
    Purpose.BRANCH: "the choice of a branch",
    Purpose.LOOP: "the loop's decision",
    Purpose.TURN_END: "the end of the loop's turn",
    Purpose.SCOPE_BEGIN: "the start of the scope",
    Purpose.SCOPE_END: "the end of the scope",
    Purpose.TRY_END: "the end of the try",
}


def waits(session: Session) -> Iterator[Wait]:
    """One for each branch of each role."""
    seen = set()
    for task in session.tasks:
        if task.stack and not task.children:
            frame = task.stack[-1]
            step = frame.step.steps[frame.phase] if isinstance(frame.step, dpoc.Sequence) else frame.step
            seen.add(frame.actor.role.name)
            yield Wait(frame.actor.role.name, Place.of(step.span), _activity(task))
    for role in session.roles:
        if role not in seen:
            yield Wait(role, None, "has ended")


def _activity(task: Task) -> str:
    match task.effect and task.effect.need:
        case Request(function):
            return f"waits for the function {function}"
        case Asking():
            return "waits for its user's answer"
        case Sleeping():
            return "sleeps"
    match task.asleep and task.stack[-1].step:
        case dpoc.Send(channel, _, receiver):
            return f"waits to send {_message(channel)} to {receiver}"
        case dpoc.Receive(channel, _, sender) | dpoc.FollowIf(channel, sender) | dpoc.FollowWhile(channel, sender):
            return f"waits for {_message(channel)} from {sender}"
        case dpoc.JoinScope(index, coordinator):
            return f"waits for {_message(dpoc.scope_begin(index))} from {coordinator}"
    return "is running"


def _message(channel: Channel) -> str:
    return _WAITS_FOR.get(channel.purpose, channel.operation)
