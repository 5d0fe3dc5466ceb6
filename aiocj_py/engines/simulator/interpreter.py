"""What each kind of process does, as steps for the scheduler."""

from __future__ import annotations

from collections.abc import Generator, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from typing import NoReturn

from aiocj_py.engines.simulator.adaptation import Adaptation
from aiocj_py.engines.simulator.rendezvous import Exchange, Key
from aiocj_py.engines.simulator.scheduler import PAUSE, Scheduler, Signal, Steps, Task
from aiocj_py.hosting.failures import RunFailure, Wait
from aiocj_py.hosting.host import Host
from aiocj_py.ir import processes as dpoc
from aiocj_py.ir.events import InteractionEvent, Place, ScopeEvent
from aiocj_py.ir.expressions import Expression, Value
from aiocj_py.ir.processes import Channel, Closing, Process, Purpose, scope_begin, scope_end
from aiocj_py.ir.system import Network, ProjectedRule
from aiocj_py.limits import MAX_REPLACEMENT_DEPTH
from aiocj_py.semantics.evaluation import Context, Fault, Request, evaluate
from aiocj_py.semantics.values import text, truth

_WAITS_FOR = {
    Purpose.REPAIR: "the message that repair added",
    Purpose.BRANCH: "the choice of a branch",
    Purpose.LOOP: "the loop's decision",
    Purpose.TURN_END: "the end of the loop's turn",
    Purpose.SCOPE_BEGIN: "the start of the scope",
    Purpose.SCOPE_END: "the end of the scope",
}


class _WouldBlock(Exception):
    """The evaluation has come to a call or a question, so it must start again on a thread of its own."""


def _would_block(*_: object) -> NoReturn:
    raise _WouldBlock


@dataclass(frozen=True, slots=True)
class _Actor:
    """A role as it runs one piece of code. All of a role's actors share its `variables`."""

    role: str
    variables: dict[str, Value]
    exchange: Exchange
    depth: int = 0  # how many replacements hold this code
    context: Context = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "context", Context(self.variables, call=_would_block, ask=_would_block))

    def store(self, variable: str | None, value: Value) -> None:
        if variable is not None:
            self.variables[variable] = value

    def to(self, receiver: str, channel: Channel) -> Key:
        return (channel.index, channel.operation, self.role, receiver)

    def of(self, sender: str, channel: Channel) -> Key:
        return (channel.index, channel.operation, sender, self.role)


@dataclass(frozen=True, slots=True)
class _Replacement:
    """One use of a rule: what a coordinator's `sb` message carries when the scope adapts."""

    network: Network
    exchange: Exchange
    depth: int


@dataclass(slots=True)
class _Standing:
    """Where a task is, kept in parts: it is put into words only if the run is stuck."""

    role: str
    step: Process
    verb: str = "is running"
    channel: Channel | None = None
    peer: str = ""


class Interpreter:
    def __init__(self, scheduler: Scheduler, adaptation: Adaptation, host: Host) -> None:
        self._scheduler = scheduler
        self._adaptation = adaptation
        self._host = host
        self._roots: dict[str, Task] = {}
        self.forked = False
        """Whether some role has run parallel branches."""

    def start(self, network: Network) -> None:
        exchange = Exchange(self._scheduler)
        for role, process in network.processes.items():
            self._roots[role] = self._scheduler.spawn(self._execute(process, _Actor(role, {}, exchange)))

    def waits(self) -> Iterator[Wait]:
        """Where each branch of each role stands."""
        seen = set()
        for task in self._scheduler.tasks:
            if not task.children and isinstance(at := task.note, _Standing):
                seen.add(at.role)
                what = _WAITS_FOR.get(at.channel.purpose, at.channel.operation) if at.channel else ""
                yield Wait(at.role, Place.of(at.step.span), at.verb.format(what=what, peer=at.peer))
        for role, task in self._roots.items():
            if role not in seen:
                yield Wait(role, None, "is running" if task in self._scheduler.tasks else "has ended")

    def _execute(self, process: Process, actor: _Actor) -> Steps:
        match process:
            case dpoc.Send():
                yield from self._send(process, actor)
            case dpoc.Receive(channel, variable, sender):
                self._awaits(process, actor, channel, sender)
                yield from actor.exchange.receive(actor.of(sender, channel), partial(actor.store, variable))
            case dpoc.Assign(_, variable, value):
                actor.store(variable, (yield from self._local(value, process, actor)))
            case dpoc.Sequence(steps):
                for step in steps:
                    yield self._execute(step, actor)
            case dpoc.Parallel(branches):
                self.forked = True
                yield from self._scheduler.together(self._execute(branch, actor) for branch in branches)
            case dpoc.Show(_, value):
                shown = text((yield from self._local(value, process, actor)))
                self._host.show(actor.role, shown, Place.of(process.span))
            case dpoc.If(_, guard, then, otherwise):
                holds = truth((yield from self._local(guard, process, actor)))
                yield self._execute(then if holds else otherwise, actor)
            case dpoc.While(_, guard, body):
                while truth((yield from self._local(guard, process, actor))):
                    yield self._execute(body, actor)
            case dpoc.FollowIf(_, _, then, otherwise, then_implied, otherwise_implied):
                implied = {True: then if then_implied else None, False: otherwise if otherwise_implied else None}
                yield self._execute(then if (yield from self._follow(process, actor, implied)) else otherwise, actor)
            case dpoc.FollowWhile(_, _, body, turn_implied):
                while (yield from self._follow(process, actor, {True: body if turn_implied else None})):
                    yield self._execute(body, actor)
            case dpoc.LeadScope():
                yield from self._lead(process, actor)
            case dpoc.JoinScope():
                yield from self._join(process, actor)

    def _awaits(self, step: Process, actor: _Actor, channel: Channel, sender: str) -> None:
        self._scheduler.current.note = _Standing(actor.role, step, "waits for {what} from {peer}", channel, sender)

    def _offers(self, step: Process, actor: _Actor, channel: Channel, receiver: str) -> None:
        self._scheduler.current.note = _Standing(actor.role, step, "waits to send {what} to {peer}", channel, receiver)

    def _send(self, send: dpoc.Send, actor: _Actor) -> Steps:
        key = actor.to(send.receiver, send.channel)
        self._offers(send, actor, send.channel, send.receiver)
        yield from actor.exchange.meet(key)
        value = yield from self._evaluate(send.value, send, actor)
        actor.exchange.deliver(key, value)
        if send.channel.purpose is Purpose.USER and self._host.tracing:
            place = Place.of(send.span)
            self._host.trace(InteractionEvent(actor.role, send.receiver, send.channel.operation, value, place))

    def _follow(
        self, step: dpoc.FollowIf | dpoc.FollowWhile, actor: _Actor, implied: dict[bool, Process | None]
    ) -> Generator[Signal, None, bool]:
        """Learn a decision: from its own message, or from the first message of a branch that implies it."""
        self._awaits(step, actor, step.channel, step.decider)
        told = actor.of(step.decider, step.channel)
        openings = {_opening(branch, actor): decision for decision, branch in implied.items() if branch}
        if openings and (key := (yield from actor.exchange.first_offered([told, *openings]))) != told:
            return openings[key]
        return truth((yield from actor.exchange.take(told)))

    def _lead(self, scope: dpoc.LeadScope, actor: _Actor) -> Steps:
        rule = yield from self._choose(scope, actor)
        replacement = _Replacement(rule.network, Exchange(self._scheduler), actor.depth + 1) if rule else None
        others = scope.participants[1:]
        yield from self._scheduler.together(self._begin(scope, actor, role, replacement) for role in others)
        newcomers = [_Actor(role, {}, actor.exchange) for role in dict.fromkeys(rule.new_roles if rule else ())]
        # New roles end before any `se` is accepted, or the step after the scope could overtake their last one.
        yield from self._scheduler.together(self._part(scope, one, replacement) for one in (actor, *newcomers))
        closing = _closing(scope, replacement)
        yield from self._scheduler.together(
            self._execute(dpoc.Receive(scope_end(scope.index), None, role, span=scope.span), actor)
            for role in others
            if closing != (role, actor.role)
        )

    def _choose(self, scope: dpoc.LeadScope, actor: _Actor) -> Generator[Signal, None, ProjectedRule | None]:
        self._scheduler.current.note = _Standing(actor.role, scope)
        yield PAUSE
        properties = {}
        for declared in scope.properties:
            properties[declared.name] = yield from self._evaluate(declared.value, scope, actor)
        choice = self._adaptation.choose(scope.participants, properties, actor.variables, self._host.warn)
        if choice.rule and actor.depth >= MAX_REPLACEMENT_DEPTH:
            cause = (
                f"replacements nest more than {MAX_REPLACEMENT_DEPTH} deep; "
                f"does the rule at {choice.rule.rule.span.place} keep replacing a scope of its own?"
            )
            raise RunFailure.fault(actor.role, scope.span.place, cause)
        if self._host.tracing:
            chosen = Place.of(choice.rule.rule.span) if choice.rule else None
            self._host.trace(
                ScopeEvent(actor.role, scope.participants, Place.of(scope.span), chosen, choice.passed_over)
            )
        return choice.rule

    def _begin(self, scope: dpoc.LeadScope, actor: _Actor, role: str, replacement: _Replacement | None) -> Steps:
        self._offers(scope, actor, scope_begin(scope.index), role)
        yield from actor.exchange.send(actor.to(role, scope_begin(scope.index)), replacement)

    def _join(self, scope: dpoc.JoinScope, actor: _Actor) -> Steps:
        self._awaits(scope, actor, scope_begin(scope.index), scope.coordinator)
        replacement = yield from actor.exchange.take(actor.of(scope.coordinator, scope_begin(scope.index)))
        yield self._part(scope, actor, replacement)
        if _closing(scope, replacement) != (actor.role, scope.coordinator):
            self._offers(scope, actor, scope_end(scope.index), scope.coordinator)
            yield from actor.exchange.send(actor.to(scope.coordinator, scope_end(scope.index)), None)

    def _part(self, scope: dpoc.LeadScope | dpoc.JoinScope, actor: _Actor, replacement: _Replacement | None) -> Steps:
        """What this role does in one entry into the scope."""
        if replacement is None:
            return self._execute(scope.body, actor)
        code = replacement.network.processes.get(actor.role, dpoc.Skip())
        return self._execute(code, replace(actor, exchange=replacement.exchange, depth=replacement.depth))

    def _local(self, expression: Expression, step: Process, actor: _Actor) -> Generator[Signal, None, Value]:
        """Evaluate as a step of its own, which any other task may precede."""
        self._scheduler.current.note = _Standing(actor.role, step)
        yield PAUSE
        return (yield from self._evaluate(expression, step, actor))

    def _evaluate(self, expression: Expression, step: Process, actor: _Actor) -> Generator[Signal, None, Value]:
        try:
            try:
                return evaluate(expression, actor.context)
            except _WouldBlock:
                at = self._scheduler.current.note = _Standing(actor.role, step)
            context = Context(actor.variables, call=partial(self._call, at), ask=partial(self._ask, at))
            return (yield from self._scheduler.aside(partial(evaluate, expression, context)))
        except Fault as fault:
            raise RunFailure.fault(actor.role, step.span.place, str(fault)) from fault
        except MemoryError:
            raise RunFailure.fault(actor.role, step.span.place, "out of memory") from None

    def _call(self, at: _Standing, request: Request) -> Value:
        function, arguments = request.function, request.arguments
        if function not in self._host.stand_ins:
            raise Fault(
                f"the simulator cannot call the included function {function}. Define a Python function "
                f"{function} in a file and pass that with --functions FILE.py, or call the real service "
                "with --engine jolie"
            )
        at.verb, at.peer = "waits for the function {peer}", function
        return self._host.call(function, arguments)

    def _ask(self, at: _Standing, prompt: str, within: float | None) -> Value:
        at.verb = "waits for its user's answer"
        return self._host.ask(at.role, prompt)


def _closing(scope: dpoc.LeadScope | dpoc.JoinScope, replacement: _Replacement | None) -> Closing:
    return replacement.network.closing if replacement else scope.closing


def _opening(branch: Process, actor: _Actor) -> Key:
    """The message that starts a branch whose decision is implied."""
    match dpoc.first_step(branch):
        case dpoc.Receive(channel, _, sender):
            return actor.of(sender, channel)
        case dpoc.JoinScope() as scope:
            return actor.of(scope.coordinator, scope_begin(scope.index))
    raise AssertionError("an implied branch starts with a message from the decider")
