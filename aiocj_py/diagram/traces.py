"""The diagram of a trace: what did happen, which rule replaced which scope, and which handler took which fault."""

from __future__ import annotations

import json
from collections.abc import Iterable

from aiocj_py.diagram.model import Diagram, Entry, Item, Message, Note, roles_in
from aiocj_py.ir.data import Data
from aiocj_py.ir.events import CatchEvent, Event, FaultEvent, InteractionEvent, ScopeEvent, ShowEvent
from aiocj_py.ir.expression_printer import parenthesise
from aiocj_py.semantics.values import text

_MOST_PASSED_OVER = 3
_REASONS = {
    "condition": "its condition is false",
    "roles": "its roles do not fit",
    "environment": "the environment is down",
    "supporter": "a role supporter is down",
    "load": "its code did not load",
    "rollout": "it is not offered to this session",
}


def diagram_of_trace(events: Iterable[Event]) -> Diagram:
    items = tuple(map(_draw, events))
    return Diagram(roles_in(items), items)


def _draw(event: Event) -> Item:
    match event:
        case InteractionEvent(sender, receiver, operation, value):
            return Message(sender, receiver, operation + parenthesise(_value(value)))
        case ShowEvent(role, shown):
            return Note(role, ("show" + parenthesise(_value(shown)),), shown=True)
        case FaultEvent(role, kind, cause, place):
            return Note(role, (f"{kind} fault at {place}", cause), fault=True)
        case CatchEvent(role, fault, place):
            return Note(role, (f"the try at {place}", f"catches the fault at {fault}"), fault=True)
        case ScopeEvent(coordinator, participants, place, rule, passed_over):
            lines = [
                f"scope @{coordinator} at {place}",
                f"replaced by the rule at {rule}" if rule else "runs its own body",
            ]
            lines += [
                f"passed over {other.rule}: {_REASONS[other.reason]}" for other in passed_over[:_MOST_PASSED_OVER]
            ]
            if len(passed_over) > _MOST_PASSED_OVER:
                lines.append(f"passed over {len(passed_over) - _MOST_PASSED_OVER} more")
            return Entry(tuple(dict.fromkeys((coordinator, *participants))), tuple(lines), adapted=rule is not None)


def _value(value: Data) -> str:
    if isinstance(value, list | dict):  # with spaces, at which a long label can break
        return json.dumps(value, ensure_ascii=False, sort_keys=True)
    return f'"{value}"' if isinstance(value, str) else text(value)
