"""The steps of a scope: the choice of a rule, each participant's code, and the acknowledgements."""

from __future__ import annotations

from collections.abc import Callable

from aiocj_py.engines.simulator.adaptation import Adaptation
from aiocj_py.engines.simulator.messages import Messages, acknowledgement
from aiocj_py.engines.simulator.post import Letter, key_from, key_to
from aiocj_py.engines.simulator.session import Session
from aiocj_py.engines.simulator.steps import GO_ON, PAUSE, Next, World, compute
from aiocj_py.engines.simulator.tasks import Actor, Frame, Role, Task, Use
from aiocj_py.ir import processes as dpoc
from aiocj_py.ir.events import Place, ScopeEvent
from aiocj_py.ir.processes import Closing, JoinScope, LeadScope, scope_begin
from aiocj_py.limits import MAX_REPLACEMENT_DEPTH
from aiocj_py.semantics.evaluation import Context, evaluate
from aiocj_py.semantics.values import Fault, Value


class Scopes:
    def __init__(self, world: World, messages: Messages, adaptation: Adaptation, warn: Callable[[str], None]) -> None:
        self._world = world
        self._messages = messages
        self._adaptation = adaptation
        self._warn = warn

    def lead(self, session: Session, task: Task, frame: Frame, scope: LeadScope) -> Next:
        actor, others = frame.actor, scope.participants[1:]
        if frame.phase:
            task.stack.pop()
            silent = _closing(scope, frame.held)
            awaited = [role for role in others if silent != (role, actor.role.name)]
            session.fork(task, [acknowledgement(scope, actor, role) for role in awaited])
            return GO_ON
        use = None if task.mark else self._choose(session, task, frame, scope)
        for role in others:
            letter = Letter(session.number(), use, task.mark)
            self._messages.post(session, key_to(actor, scope_begin(scope.index), role), letter)
        if task.mark:
            task.stack.pop()
            return PAUSE
        frame.phase, frame.held = 1, use
        # New roles end before any `se` is accepted, or the step after the scope could overtake their last one.
        newcomers = [Role(name, {}) for name in dict.fromkeys(use.rule.new_roles if use and use.rule else ())]
        session.fork(task, [_code(scope, actor, role, use) for role in (actor.role, *newcomers)])
        return PAUSE

    def join(self, session: Session, task: Task, frame: Frame, scope: JoinScope) -> Next:
        actor = frame.actor
        if frame.phase == 0:
            return self._messages.take(session, task, key_from(actor, scope_begin(scope.index), scope.coordinator))
        task.stack.pop()
        if _closing(scope, frame.held) != (actor.role.name, scope.coordinator):
            task.stack.append(acknowledgement(scope, actor, scope.coordinator))
        task.stack.append(_code(scope, actor, actor.role, frame.held))
        return GO_ON

    def _choose(self, session: Session, task: Task, frame: Frame, scope: LeadScope) -> Use | None:
        role, nesting = frame.actor.role, frame.actor.use.nesting
        properties = compute(task, frame, _properties, scope)
        choice = self._adaptation.choose(scope.participants, properties, role.variables, self._warn, session)
        if rule := choice.rule:
            session.rules[id(rule)] = rule
            if nesting >= MAX_REPLACEMENT_DEPTH:
                raise Fault(
                    f"replacements nest more than {MAX_REPLACEMENT_DEPTH} deep; "
                    f"does the rule at {rule.rule.span.place} keep replacing a scope of its own?"
                )
        if session.traced:
            place, chosen = Place.of(scope.span), Place.of(rule.rule.span) if rule else None
            self._world.tell(session, ScopeEvent(role.name, scope.participants, place, chosen, choice.passed_over))
        crowded = scope.crowded or frame.actor.use.crowded
        return Use(session.number(), self._world.code_of(rule), nesting + 1, crowded) if rule else None


def _properties(scope: LeadScope, context: Context) -> dict[str, Value]:
    return {declared.name: evaluate(declared.value, context) for declared in scope.properties}


def _code(scope: LeadScope | JoinScope, outside: Actor, role: Role, use: Use | None) -> Frame:
    """What a role does in one entry into the scope."""
    code = use.rule.network.processes.get(role.name, dpoc.Skip(span=scope.span)) if use and use.rule else scope.body
    return Frame(code, Actor(role, use or outside.use, outside.tries, (*outside.scopes, scope.index)))


def _closing(scope: LeadScope | JoinScope, use: Use | None) -> Closing:
    return use.rule.network.closing if use and use.rule else scope.closing
