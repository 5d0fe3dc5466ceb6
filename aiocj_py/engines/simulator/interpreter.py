"""What each kind of process does, one turn of one task at a time.

A step that faults marks its task, and is then tried again: what a marked step does is what a faulting one must do.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, cast

from aiocj_py.engines.simulator.adaptation import Adaptation
from aiocj_py.engines.simulator.effects import Need, Suspended
from aiocj_py.engines.simulator.messages import Messages
from aiocj_py.engines.simulator.scopes import Scopes
from aiocj_py.engines.simulator.session import Session
from aiocj_py.engines.simulator.steps import BLOCK, GO_ON, PAUSE, Next, World, compute
from aiocj_py.engines.simulator.tasks import Actor, Frame, Mark, Task
from aiocj_py.ir import processes as dpoc
from aiocj_py.ir.events import CatchEvent, FaultEvent, Place, ShowEvent
from aiocj_py.semantics.evaluation import Context, evaluate
from aiocj_py.semantics.paths import items, update
from aiocj_py.semantics.values import Fault, Value, fault_record, text, thrown, truth


class Interpreter:
    def __init__(self, world: World, adaptation: Adaptation, warn: Callable[[str], None]) -> None:
        self._world = world
        messages = self._messages = Messages(world)
        scopes = Scopes(world, messages, adaptation, warn)
        self._steps: dict[type, Callable[[Session, Task, Frame, Any], Next]] = {
            dpoc.Skip: _skip,
            dpoc.Sequence: _sequence,
            dpoc.Parallel: _parallel,
            dpoc.Assign: _assign,
            dpoc.Show: self._show,
            dpoc.Throw: _throw,
            dpoc.If: self._conditional,
            dpoc.While: _while,
            dpoc.For: _for,
            dpoc.LeadTry: self._lead_try,
            dpoc.JoinTry: _join_try,
            dpoc.Send: messages.send,
            dpoc.Receive: messages.receive,
            dpoc.FollowIf: messages.follow,
            dpoc.FollowWhile: messages.follow,
            dpoc.LeadScope: scopes.lead,
            dpoc.JoinScope: scopes.join,
        }

    def turn(self, session: Session) -> None:
        """Draw a task, and run it until it has done one step that others could see, or must wait."""
        task = session.draw()
        stack, outcome = task.stack, GO_ON
        while outcome is GO_ON and stack and not task.children:
            frame = stack[-1]
            try:
                outcome = self._steps[type(frame.step)](session, task, frame, frame.step)
            except Suspended as suspended:
                outcome = self._world.perform(session, task, cast(Need, suspended.need))
            except (Fault, MemoryError) as fault:
                self.fail(session, task, fault if isinstance(fault, Fault) else Fault("out of memory"))
            if session.fatal:
                return
        if outcome is BLOCK or task.children:
            task.asleep = True
        elif stack:
            session.ready.append(task)
        else:
            session.retire(task)

    def fail(self, session: Session, task: Task, fault: Fault) -> None:
        """The step that the task is at has faulted."""
        step, actor = cast(Any, task.stack[-1].step), task.stack[-1].actor
        index = step.channel.index if isinstance(step, dpoc.Send) else step.index
        task.tape = None
        task.mark = Mark(actor.tries, (*actor.scopes, index), fault_record(fault, actor.role.name, step.span.place))
        if session.traced:
            self._world.tell(session, FaultEvent(actor.role.name, fault.kind, fault.cause, Place.of(step.span)))
        if not actor.tries:
            session.fatal = task.mark.fault

    def _show(self, session: Session, task: Task, frame: Frame, step: dpoc.Show) -> Next:
        if not task.mark:
            shown = text(compute(task, frame, evaluate, step.value))
            self._world.tell(session, ShowEvent(frame.actor.role.name, shown, Place.of(step.span)))
        task.stack.pop()
        return PAUSE

    def _conditional(self, session: Session, task: Task, frame: Frame, step: dpoc.If) -> Next:
        if task.mark:
            return self._messages.abandon(session, task, frame, step)
        frame.step = step.then if truth(compute(task, frame, evaluate, step.guard)) else step.otherwise
        return PAUSE

    def _lead_try(self, session: Session, task: Task, frame: Frame, step: dpoc.LeadTry) -> Next:
        if not frame.phase:
            return _enter_try(task, frame, step)
        mark, actor = task.mark, frame.actor
        if mark and mark.depth <= actor.tries:
            return self._messages.abandon(session, task, frame, step)
        task.stack[-1] = Frame(step.handler if mark else step.otherwise, actor)
        if mark:
            task.mark = None
            actor.role.store(step.variable, mark.fault)
            if session.traced:
                origin = Place.parse(text(mark.fault["place"]))
                self._world.tell(session, CatchEvent(actor.role.name, origin, Place.of(step.span)))
        return PAUSE


def _skip(session: Session, task: Task, frame: Frame, step: dpoc.Skip) -> Next:
    task.stack.pop()
    return GO_ON


def _sequence(session: Session, task: Task, frame: Frame, step: dpoc.Sequence) -> Next:
    following = Frame(step.steps[frame.phase], frame.actor)
    frame.phase += 1
    if frame.phase == len(step.steps):
        task.stack.pop()
    task.stack.append(following)
    return GO_ON


def _parallel(session: Session, task: Task, frame: Frame, step: dpoc.Parallel) -> Next:
    task.stack.pop()
    session.forked = True
    session.fork(task, [Frame(branch, frame.actor) for branch in step.branches])
    return GO_ON


def _assign(session: Session, task: Task, frame: Frame, step: dpoc.Assign) -> Next:
    if not task.mark:
        role = frame.actor.role
        if step.path:
            *keys, part = compute(task, frame, _keys_and_value, step)
            role.store(step.variable, update(role.variables.get(step.variable or ""), keys, part))
        else:
            role.store(step.variable, compute(task, frame, evaluate, step.value))
    task.stack.pop()
    return PAUSE


def _keys_and_value(step: dpoc.Assign, context: Context) -> list[Value]:
    return [evaluate(expression, context) for expression in (*step.path, step.value)]


def _throw(session: Session, task: Task, frame: Frame, step: dpoc.Throw) -> Next:
    if not task.mark:
        raise thrown(compute(task, frame, evaluate, step.value))
    task.stack.pop()
    return PAUSE


def _while(session: Session, task: Task, frame: Frame, step: dpoc.While) -> Next:
    if not task.mark and truth(compute(task, frame, evaluate, step.guard)):
        task.stack.append(Frame(step.body, frame.actor))
    else:
        task.stack.pop()
    return PAUSE


def _for(session: Session, task: Task, frame: Frame, step: dpoc.For) -> Next:
    if not (task.mark or frame.phase):
        frame.held = compute(task, frame, evaluate, step.value)
    if task.mark or frame.phase == len(listed := items(frame.held)):
        task.stack.pop()
    else:
        frame.actor.role.store(step.variable, listed[frame.phase])
        frame.phase += 1
        task.stack.append(Frame(step.body, frame.actor))
    return PAUSE


def _enter_try(task: Task, frame: Frame, step: dpoc.LeadTry | dpoc.JoinTry) -> Next:
    frame.phase, outside = 1, frame.actor
    task.stack.append(Frame(step.body, Actor(outside.role, outside.use, outside.tries + 1, outside.scopes)))
    return GO_ON


def _join_try(session: Session, task: Task, frame: Frame, step: dpoc.JoinTry) -> Next:
    if not frame.phase:
        return _enter_try(task, frame, step)
    if task.mark and task.mark.depth > frame.actor.tries:
        task.mark = None
    task.stack.pop()
    return GO_ON
