"""Values and events as the run time sends them: a scalar as itself, and all else as JSON."""

from __future__ import annotations

import json
from typing import Any

from aiocj_py.hosting.failures import Wait
from aiocj_py.ir.data import Data
from aiocj_py.ir.events import CatchEvent, Event, FaultEvent, InteractionEvent, PassedOver, Place, ScopeEvent, ShowEvent
from aiocj_py.wire.sodep import Tree


def write_value(value: Data) -> Tree:
    return Tree(json.dumps(value).encode() if isinstance(value, list | dict) else value)


def read_value(tree: Tree) -> Data:
    value: Data = json.loads(tree.value) if isinstance(tree.value, bytes) else tree.scalar
    return value


def read_event(event: list[Any]) -> Event:
    kind, place, details = event[0], Place.parse(event[1]), event[2]
    match kind:
        case "interaction":
            return InteractionEvent(details[0], details[1], details[2], details[3], place)
        case "scope":
            participants, rule, passed = details
            reasons = tuple(PassedOver(Place.parse(other), reason) for other, reason in passed)
            return ScopeEvent(participants[0], tuple(participants), place, rule and Place.parse(rule), reasons)
        case "fault":
            return FaultEvent(details[0], details[1], details[2], place)
        case "catch":
            return CatchEvent(details[0], Place.parse(details[1]), place)
    return ShowEvent(details[0], details[1], place)


def read_waits(waits: list[Any]) -> list[Wait]:
    return [Wait(role, place and Place.parse(place), activity) for role, place, activity in waits]
