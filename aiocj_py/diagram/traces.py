"""The diagram of a trace: what did happen, and which rule replaced which scope."""

from __future__ import annotations

from collections.abc import Iterable

from aiocj_py.diagram.model import Diagram, Entry, Item, Message, Note, roles_in
from aiocj_py.ir.events import Event, InteractionEvent, ScopeEvent, ShowEvent
from aiocj_py.ir.expression_printer import parenthesise
from aiocj_py.ir.expressions import Value
from aiocj_py.semantics.values import text

_MOST_PASSED_OVER = 3
_REASONS = {
    "condition": "its condition is false",
    "roles": "its roles do not fit",
    "environment": "the environment is down",
    "supporter": "a role supporter is down",
    "load": "its code did not load",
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


def _value(value: Value) -> str:
    return f'"{value}"' if isinstance(value, str) else text(value)
