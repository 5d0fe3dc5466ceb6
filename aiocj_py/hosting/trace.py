"""The trace of a run: one JSON object for each line, the same on every engine."""

from __future__ import annotations

import json
import math
import threading
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any, get_args

from aiocj_py.errors import AiocjError
from aiocj_py.ir.data import Data
from aiocj_py.ir.events import (
    CatchEvent,
    Event,
    FaultEvent,
    InteractionEvent,
    PassedOver,
    Place,
    Reason,
    ScopeEvent,
    ShowEvent,
)
from aiocj_py.semantics.values import text

VERSION = 1

_LINE_BREAKS = {
    code: f"\\u{code:04x}" for code in (0x85, 0x2028, 0x2029)
}  # legal in JSON, but some readers split there


def to_json(event: Event) -> dict[str, Any]:
    """The event as a trace holds it."""
    head: dict[str, Any] = {"version": VERSION}
    match event:
        case InteractionEvent(sender, receiver, operation, value, place):
            head |= {"event": "interaction", "from": sender, "to": receiver, "operation": operation}
            return head | {"value": _finite(value)} | _place_json(place)
        case ShowEvent(role, shown, place):
            return head | {"event": "show", "role": role, "text": shown} | _place_json(place)
        case ScopeEvent(coordinator, participants, place, rule, passed_over):
            head |= {"event": "scope", "coordinator": coordinator, "participants": list(participants)}
            choice = {
                "rule": _place_json(rule) if rule else None,
                "passed_over": [_place_json(other.rule) | {"reason": other.reason} for other in passed_over],
            }
            return head | _place_json(place) | choice
        case FaultEvent(role, kind, cause, place):
            return head | {"event": "fault", "role": role, "kind": kind, "cause": cause} | _place_json(place)
        case CatchEvent(role, fault, place):
            return head | {"event": "catch", "role": role, "fault": _place_json(fault)} | _place_json(place)


def _finite(value: Data) -> Data:
    """JSON has no NaN or Infinity, so those are written as text."""
    match value:
        case list():
            return [_finite(item) for item in value]
        case dict():
            return {name: _finite(item) for name, item in value.items()}
        case float() if not math.isfinite(value):
            return text(value)
    return value


def _place_json(place: Place) -> dict[str, Any]:
    return {"file": place.file, "line": place.line}


class TraceWriter:
    """Writes from any thread, and flushes each line, so that a run that is killed leaves a trace that reads."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._lock = threading.Lock()
        try:
            # A lone surrogate has no UTF-8, and its backslash form is also its JSON escape.
            self._file = path.open("w", encoding="utf-8", errors="backslashreplace", newline="\n")
        except OSError as error:
            raise self._failure(error) from None

    def write(self, event: Event) -> None:
        line = json.dumps(to_json(event), ensure_ascii=False, allow_nan=False)
        with self._lock:
            if self._file.closed:
                return
            try:
                self._file.write((line if line.isascii() else line.translate(_LINE_BREAKS)) + "\n")
                self._file.flush()
            except OSError as error:
                raise self._failure(error) from None

    def close(self) -> None:
        with self._lock, suppress(OSError):  # only a write that has already failed leaves anything to flush
            self._file.close()

    def _failure(self, error: OSError) -> AiocjError:
        return AiocjError(f"cannot write the trace to {self._path}: {error.strerror}")


def read_trace(path: Path) -> Iterator[Event]:
    """The events of a trace file. Kinds of event and fields that a later release may add are left out."""
    try:
        with path.open(encoding="utf-8-sig", newline="\n") as lines:
            for number, line in enumerate(lines, 1):
                if line.strip() and (event := _read_line(line, f"{path}:{number}")):
                    yield event
    except OSError as error:
        raise AiocjError(f"cannot read {path}: {error.strerror}") from None
    except UnicodeDecodeError:
        raise AiocjError(f"{path} is not a trace: it is not UTF-8 text") from None


def _read_line(line: str, where: str) -> Event | None:
    try:
        record = json.loads(line)
    except (ValueError, RecursionError):
        raise AiocjError(f"{where}: this line is not JSON; a trace is what `aiocj run --trace` writes") from None
    try:
        if (version := _field(record, "version", int)) != VERSION:
            raise AiocjError(f"{where}: the trace has version {version}, and this aiocj reads version {VERSION}")
        return _from_json(record)
    except ValueError as error:
        raise AiocjError(f"{where}: this line is not an event of a trace: {error}") from None


def _from_json(record: dict[str, Any]) -> Event | None:
    match _field(record, "event", str):
        case "interaction":
            sender, receiver, operation = (_field(record, name, str) for name in ("from", "to", "operation"))
            value = _field(record, "value", bool, int, float, str, list, dict, type(None))
            return InteractionEvent(sender, receiver, operation, value, _place(record))
        case "show":
            return ShowEvent(_field(record, "role", str), _field(record, "text", str), _place(record))
        case "fault":
            role, kind, cause = (_field(record, name, str) for name in ("role", "kind", "cause"))
            return FaultEvent(role, kind, cause, _place(record))
        case "catch":
            return CatchEvent(_field(record, "role", str), _place(_field(record, "fault", dict)), _place(record))
        case "scope":
            participants = tuple(_field(record, "participants", list))
            if not all(isinstance(role, str) for role in participants):
                raise ValueError('"participants" holds something that is not a name')
            rule = _field(record, "rule", dict, type(None))
            return ScopeEvent(
                _field(record, "coordinator", str),
                participants,
                _place(record),
                None if rule is None else _place(rule),
                tuple(map(_passed_over, _field(record, "passed_over", list))),
            )
    return None


def _passed_over(record: Any) -> PassedOver:
    if (reason := _field(record, "reason", str)) not in get_args(Reason):
        raise ValueError(f"{reason!r} is no reason to pass over a rule")
    return PassedOver(_place(record), reason)


def _place(record: Any) -> Place:
    return Place(_field(record, "file", str), _field(record, "line", int))


def _field(record: Any, name: str, *kinds: type) -> Any:
    if not isinstance(record, dict) or name not in record:
        raise ValueError(f'"{name}" is missing')
    if type(record[name]) not in kinds:
        raise ValueError(f'"{name}" has the wrong type')
    return record[name]
