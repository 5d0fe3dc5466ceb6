"""An open session from the JSON that `packing.py` made of it."""

from __future__ import annotations

from typing import Any, cast

from aiocj_py.engines.simulator.effects import Asking, Effect, Need, Sleeping
from aiocj_py.engines.simulator.messages import acknowledgement
from aiocj_py.engines.simulator.post import Letter
from aiocj_py.engines.simulator.session import Session
from aiocj_py.engines.simulator.state.code import Code
from aiocj_py.engines.simulator.state.values import Large
from aiocj_py.engines.simulator.tasks import Actor, Frame, Mark, Role, Task, Use
from aiocj_py.ir import processes as dpoc
from aiocj_py.ir.events import Place, ShowEvent
from aiocj_py.ir.source import Source
from aiocj_py.semantics.evaluation import Request
from aiocj_py.semantics.values import Record, Value


def unpack_session(name: str, started: float, packed: dict[str, Any], code: Code, large: Large) -> Session:
    session = Session(name, started, None, traced=packed["traced"])
    _Unpacker(packed, code, large).fill(session)
    return session


def unpack_show(packed: list[Any]) -> ShowEvent:
    role, text, place = packed
    return ShowEvent(role, text, Place.parse(place))


class _Unpacker:
    def __init__(self, packed: dict[str, Any], code: Code, large: Large) -> None:
        self._packed = packed
        self._code = code
        self._value = large.unpack
        self._roles = [self._role(role) for role in packed["roles"]]
        self._uses = {use["number"]: self._use(use) for use in packed["uses"]}

    def fill(self, session: Session) -> None:
        packed = self._packed
        session.key, session.count, session.answered = packed["key"], packed["count"], packed["answered"]
        session.showing = packed["showing"] and unpack_show(packed["showing"])
        session.fatal = cast("Record | None", self._value(packed["fatal"]))
        session.roles = {
            role.name: role for role, was in zip(self._roles, packed["roles"], strict=True) if not was["new"]
        }
        for key, number, value, mark in packed["letters"]:
            session.post.put(tuple(key), Letter(number, self._held(value), self._mark(mark)))
        tasks: list[Task] = []
        for task in packed["tasks"]:
            tasks.append(self._task(task, None if task["parent"] is None else tasks[task["parent"]]))
        for task in tasks:
            session.tasks[task] = None
            task.asleep = True
            if task.effect:
                session.effects[task.effect.number] = task
            elif not task.children:
                session.wake(task)

    def _role(self, packed: dict[str, Any]) -> Role:
        return Role(packed["name"], {name: self._value(value) for name, value in packed["variables"].items()})

    def _use(self, packed: dict[str, Any]) -> Use:
        if rule := packed["rule"]:
            rule = self._code.rule_at(Source(rule["file"], str(self._value(rule["source"]))), rule["offset"])
        return Use(packed["number"], rule, packed["nesting"], packed["crowded"])

    def _task(self, packed: dict[str, Any], parent: Task | None) -> Task:
        task = Task([self._frame(frame) for frame in packed["stack"]], self._mark(packed["mark"]), parent)
        if parent:
            parent.children += 1
        if packed["tape"] is not None:
            task.tape = [self._value(value) for value in packed["tape"]]
        if effect := packed["effect"]:
            task.effect = Effect(effect["number"], self._need(effect), effect["deadline"])
        return task

    def _frame(self, packed: dict[str, Any]) -> Frame:
        actor = Actor(self._roles[packed["role"]], self._uses[packed["use"]], packed["tries"], tuple(packed["scopes"]))
        if "step" not in packed:
            return Frame(dpoc.Skip(), actor)
        whole = (actor.use.rule or self._code.program).network.processes[actor.role.name]
        step = self._code.step(whole, packed["step"])
        if "peer" in packed and isinstance(step, dpoc.LeadScope | dpoc.JoinScope):
            return acknowledgement(step, actor, packed["peer"])
        return Frame(step, actor, packed["phase"], self._held(packed["held"]))

    def _held(self, packed: Any) -> Value | Use:
        return self._uses[packed["use"]] if isinstance(packed, dict) and "use" in packed else self._value(packed)

    def _mark(self, packed: list[Any] | None) -> Mark | None:
        return Mark(packed[0], tuple(packed[1]), cast(Record, self._value(packed[2]))) if packed else None

    def _need(self, packed: dict[str, Any]) -> Need:
        if "call" in packed:
            arguments = tuple([self._value(argument) for argument in packed["arguments"]])
            return Request(packed["call"], arguments, tuple(packed["names"]), packed["within"])
        return Asking(packed["ask"], packed["within"]) if "ask" in packed else Sleeping(packed["sleep"])
