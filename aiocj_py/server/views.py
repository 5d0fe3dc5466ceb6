"""Sessions, steps and roles in the shapes of the API. The caller holds the registry's lock; what it gets is a copy."""

from __future__ import annotations

from itertools import islice
from typing import assert_never, cast

from aiocj_py.ir.events import CatchEvent, Event, FaultEvent, InteractionEvent, ScopeEvent, ShowEvent
from aiocj_py.server import shapes
from aiocj_py.server.session import Line, Role, Session, excerpt
from aiocj_py.server.steps import Step


def summary(session: Session) -> shapes.Summary:
    fault = session.end and session.end.fault
    if fault:
        fault = {name: excerpt(it) if isinstance(it, str) else it for name, it in fault.items() if name != "value"}
    return {
        "id": session.id,
        "status": session.status,
        "started": session.started,
        "ended": session.end.time if session.end else None,
        "revision": session.revision,
        "steps": session.steps.count,
        "open_prompts": len(session.prompts),
        "adapted": session.adapted,
        "fault": cast("shapes.Fault | None", fault),
    }


def whole(session: Session) -> shapes.Session:
    return {
        **summary(session),
        "fault": cast("shapes.Fault | None", session.end and session.end.fault),
        "input": session.input,
        "result": session.end.result if session.end else None,
        "shown": [{"role": line.role, "text": line.text} for line in session.shown],
        "shown_dropped": session.shown_dropped,
        "prompts": [
            {"id": name, "role": prompt.role, "text": prompt.text, "place": str(prompt.place)}
            for name, prompt in session.prompts.items()
        ],
    }


def step(held: Step) -> shapes.Step:
    view = _event(held.event)
    if held.omitted:
        view["omitted"] = True
    return view


def _event(event: Event) -> shapes.Step:
    place = str(event.place)
    match event:
        case InteractionEvent(sender, receiver, operation, value):
            return {
                "event": "interaction",
                "from": sender,
                "to": receiver,
                "operation": operation,
                "value": value,
                "place": place,
            }
        case ShowEvent(role, text):
            return {"event": "show", "role": role, "text": text, "place": place}
        case ScopeEvent(coordinator, participants, _, rule, passed_over):
            return {
                "event": "scope",
                "coordinator": coordinator,
                "participants": list(participants),
                "rule": str(rule) if rule else None,
                "passed_over": [{"rule": str(other.rule), "reason": other.reason} for other in passed_over],
                "place": place,
            }
        case FaultEvent(role, kind, cause):
            return {"event": "fault", "role": role, "kind": kind, "cause": cause, "place": place}
        case CatchEvent(role, fault):
            return {"event": "catch", "role": role, "fault": str(fault), "place": place}
    assert_never(event)


def role(name: str, held: Role, limit: int) -> shapes.Role:
    return {
        "role": name,
        "shown": list(map(_line, islice(reversed(held.shown), limit))),
        "prompts": [{"id": prompt, **_line(line)} for (_, prompt), line in islice(held.prompts.items(), limit)],
        "open_prompts": len(held.prompts),
    }


def _line(line: Line) -> shapes.Line:
    return {"session": line.session, "text": line.text, "place": str(line.place), "time": line.time}
