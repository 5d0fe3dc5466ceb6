"""The steps that send and receive, and how marks travel with them."""

from __future__ import annotations

from aiocj_py.engines.simulator.post import Key, Letter, key_from, key_to
from aiocj_py.engines.simulator.session import Session
from aiocj_py.engines.simulator.steps import BLOCK, GO_ON, PAUSE, Next, World, compute
from aiocj_py.engines.simulator.tasks import Actor, Frame, Task, Use, least
from aiocj_py.ir import processes as dpoc
from aiocj_py.ir.events import InteractionEvent, Place
from aiocj_py.ir.expressions import Literal
from aiocj_py.ir.processes import Process, Purpose, auxiliary_channel, scope_begin, scope_end
from aiocj_py.semantics.evaluation import evaluate
from aiocj_py.semantics.values import to_data

_DECISIONS = (Purpose.BRANCH, Purpose.LOOP)


def acknowledgement(scope: dpoc.LeadScope | dpoc.JoinScope, actor: Actor, peer: str) -> Frame:
    """One end of an `se` message, which no step stands for."""
    channel, span = scope_end(scope.index), scope.span
    if isinstance(scope, dpoc.LeadScope):
        return Frame(dpoc.Receive(channel, None, peer, span=span), actor, origin=scope)
    return Frame(dpoc.Send(channel, Literal(None), peer, scope.receipt, span=span), actor, origin=scope)


class Messages:
    def __init__(self, world: World) -> None:
        self._world = world

    def send(self, session: Session, task: Task, frame: Frame, step: dpoc.Send) -> Next:
        post, key = session.post, key_to(frame.actor, step.channel, step.receiver)
        receiver = None if key in post.letters else post.receivers.get(key)
        receipt = step.receipt or (frame.actor.use.crowded and step.channel.purpose is Purpose.USER)
        if receipt and not receiver:
            post.senders[key] = task
            session.wake(post.watchers.get(key))
            return BLOCK
        met = receiver.mark if receiver and receipt else None
        # A marked follower must still go the way that its decider goes, to drain that branch.
        skipped = task.mark or (met and step.channel.purpose not in _DECISIONS)
        value = None if skipped else compute(task, frame, evaluate, step.value)
        post.senders.pop(key, None)
        self.post(session, key, Letter(session.number(), value, task.mark))
        task.mark = least(task.mark, met)
        task.stack.pop()
        return PAUSE

    def abandon(self, session: Session, task: Task, frame: Frame, step: dpoc.If | dpoc.LeadTry) -> Next:
        """What a marked role does in place of a decision."""
        channel = auxiliary_channel(step.index, Purpose.BRANCH)
        for follower in step.followers:
            self.post(session, key_to(frame.actor, channel, follower), Letter(session.number(), None, task.mark))
        task.stack.pop()
        return PAUSE

    def post(self, session: Session, key: Key, letter: Letter) -> None:
        """A receiver that is waiting takes it in this same step."""
        post = session.post
        if key not in post.letters and (receiver := post.receivers.pop(key, None)):
            self._accept(session, receiver, letter)
            session.wake(receiver)
        else:
            post.put(key, letter)
            session.wake(post.watchers.get(key))

    def receive(self, session: Session, task: Task, frame: Frame, step: dpoc.Receive) -> Next:
        return self.take(session, task, key_from(frame.actor, step.channel, step.sender))

    def take(self, session: Session, task: Task, key: Key) -> Next:
        post = session.post
        if letter := post.take(key):
            self._accept(session, task, letter)
            return PAUSE
        session.wake(post.senders.get(key))
        post.receivers[key] = task
        return BLOCK

    def follow(self, session: Session, task: Task, frame: Frame, step: dpoc.FollowIf | dpoc.FollowWhile) -> Next:
        """Learn a decision: from its own message, or from the first message of a branch that implies it."""
        told = key_from(frame.actor, step.channel, step.decider)
        if isinstance(step, dpoc.FollowIf):
            branches = ((True, step.then, step.then_implied), (False, step.otherwise, step.otherwise_implied))
            ways = {_first_key(branch, frame.actor): decision for decision, branch, implied in branches if implied}
        else:
            ways = {_first_key(step.body, frame.actor): True} if step.implied else {}
        if not ways:
            return self.take(session, task, told)
        keys, watchers = (told, *ways), session.post.watchers
        if (first := session.post.earliest(keys)) is None:
            watchers.update(dict.fromkeys(keys, task))
            return BLOCK
        for key in keys:
            watchers.pop(key, None)
        if first == told:
            return self.take(session, task, told)
        _go(task, ways[first])
        return GO_ON

    def _accept(self, session: Session, task: Task, letter: Letter) -> None:
        """End the task's wait for this letter. From a marked sender, a decision or an `sb` says "abandon"."""
        frame = task.stack[-1]
        step, role, value = frame.step, frame.actor.role, letter.value
        task.mark = least(task.mark, letter.mark)
        if letter.mark:
            task.stack.pop()
        elif isinstance(step, dpoc.JoinScope):
            frame.phase, frame.held = 1, value
        elif not isinstance(step, dpoc.Receive):
            _go(task, value is True)
        else:
            task.stack.pop()
            if not (task.mark or isinstance(value, Use)):
                role.store(step.variable, value)
                if session.traced and step.channel.purpose is Purpose.USER:
                    operation, place = step.channel.operation, Place.of(step.span)
                    self._world.tell(
                        session, InteractionEvent(step.sender, role.name, operation, to_data(value), place)
                    )


def _go(task: Task, decision: bool) -> None:
    frame = task.stack[-1]
    match frame.step:
        case dpoc.FollowIf(_, _, then, otherwise):
            frame.step = then if decision else otherwise
        case dpoc.FollowWhile(_, _, body) if decision:
            task.stack.append(Frame(body, frame.actor))
        case _:
            task.stack.pop()


def _first_key(branch: Process, actor: Actor) -> Key:
    """The message that starts a branch whose decision is implied."""
    match dpoc.first_step(branch):
        case dpoc.Receive(channel, _, sender):
            return key_from(actor, channel, sender)
        case dpoc.JoinScope(index, coordinator):
            return key_from(actor, scope_begin(index), coordinator)
    raise AssertionError("an implied branch starts with a message from the decider")
