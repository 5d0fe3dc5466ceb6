"""An open session as JSON. `unpacking.py` reads it; a change to either is a new version of the format."""

from __future__ import annotations

from typing import Any

from aiocj_py.engines.simulator.effects import Asking, Effect, Sleeping
from aiocj_py.engines.simulator.session import Session
from aiocj_py.engines.simulator.state.code import Code
from aiocj_py.engines.simulator.state.values import Large
from aiocj_py.engines.simulator.tasks import Frame, Mark, Role, Task, Use
from aiocj_py.ir import processes as dpoc
from aiocj_py.ir.events import ShowEvent
from aiocj_py.semantics.evaluation import Request
from aiocj_py.semantics.values import Value


def pack_session(session: Session, code: Code, large: Large) -> dict[str, Any]:
    """Who waits for a message is left out: each such task says so again when it next has a turn."""
    return _Packer(session, code, large).session()


def pack_show(event: ShowEvent) -> list[Any]:
    return [event.role, event.text, str(event.place)]


class _Packer:
    def __init__(self, session: Session, code: Code, large: Large) -> None:
        self._session = session
        self._code = code
        self._value = large.pack
        self._tasks = {task: number for number, task in enumerate(session.tasks)}
        self._roles = {role: number for number, role in enumerate(session.roles.values())}
        self._uses: dict[int, Use] = {}

    def session(self) -> dict[str, Any]:
        session = self._session
        tasks = [self._task(task) for task in session.tasks]
        letters = [
            [key, letter.number, self._held(letter.value), self._mark(letter.mark)]
            for key, waiting in session.post.letters.items()
            for letter in waiting
        ]
        return {
            "key": session.key,
            "traced": session.traced,
            "count": session.count,
            "answered": session.answered,
            "showing": session.showing and pack_show(session.showing),
            "fatal": self._value(session.fatal),
            "tasks": tasks,
            "letters": letters,
            "roles": [self._role(role) for role in self._roles],
            "uses": [self._use(use) for use in self._uses.values()],
        }

    def _role(self, role: Role) -> dict[str, Any]:
        variables = {name: self._value(value) for name, value in role.variables.items()}
        return {"name": role.name, "new": self._session.roles.get(role.name) is not role, "variables": variables}

    def _use(self, use: Use) -> dict[str, Any]:
        """A rule goes with its source, so it stays chosen though its file is removed."""
        span = use.rule and use.rule.rule.span
        rule = span and {"file": span.source.name, "source": self._value(span.source.text), "offset": span.start}
        return {"number": use.number, "nesting": use.nesting, "crowded": use.crowded, "rule": rule}

    def _task(self, task: Task) -> dict[str, Any]:
        return {
            "parent": task.parent and self._tasks[task.parent],
            "stack": [self._frame(frame) for frame in task.stack],
            "mark": self._mark(task.mark),
            "tape": None if task.tape is None else [self._value(value) for value in task.tape],
            "effect": task.effect and self._effect(task.effect),
        }

    def _frame(self, frame: Frame) -> dict[str, Any]:
        actor, step = frame.actor, frame.step
        self._uses[actor.use.number] = actor.use
        packed = {
            "role": self._roles.setdefault(actor.role, len(self._roles)),
            "use": actor.use.number,
            "tries": actor.tries,
            "scopes": actor.scopes,
            "phase": frame.phase,
            "held": self._held(frame.held),
        }
        if isinstance(step, dpoc.Skip):
            return packed
        if frame.origin and isinstance(step, dpoc.Send | dpoc.Receive):
            packed["peer"] = step.receiver if isinstance(step, dpoc.Send) else step.sender
        whole = (actor.use.rule or self._code.program).network.processes[actor.role.name]
        return packed | {"step": self._code.number(whole, frame.origin or step)}

    def _held(self, held: Value | Use) -> Any:
        if not isinstance(held, Use):
            return self._value(held)
        self._uses[held.number] = held
        return {"use": held.number}

    def _mark(self, mark: Mark | None) -> list[Any] | None:
        return [mark.depth, mark.position, self._value(mark.fault)] if mark else None

    def _effect(self, effect: Effect) -> dict[str, Any]:
        head = {"number": effect.number, "deadline": effect.deadline}
        match effect.need:
            case Request(function, arguments, names, within):
                packed = [self._value(argument) for argument in arguments]
                return head | {"call": function, "arguments": packed, "names": names, "within": within}
            case Asking(prompt, within):
                return head | {"ask": prompt, "within": within}
            case Sleeping(seconds):
                return head | {"sleep": seconds}
