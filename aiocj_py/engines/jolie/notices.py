"""Passes on the notices of a starter's feed, each once, although a starter that starts again tells all anew."""

from __future__ import annotations

import time
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from aiocj_py.engines.interface import Ended, Happened, Listener, PromptClosed, Prompted, Started
from aiocj_py.engines.jolie.values import read_event
from aiocj_py.ir.data import Data
from aiocj_py.ir.events import Place


@dataclass
class _Told:
    """What the listener has heard of one session."""

    number: int
    shown: int = 0
    prompts: set[str] = field(default_factory=set)
    ended: bool = False


class Notices:
    def __init__(self, listener: Listener) -> None:
        self._listener = listener
        self._told: dict[str, _Told] = {}

    def forget(self, sessions: Iterable[str]) -> None:
        for session in sessions:
            if session in self._told and self._told[session].ended:
                del self._told[session]

    def retell(self, notices: list[Any]) -> None:
        """These tell the whole state, so a prompt or a session that they lack is gone."""
        held = {(notice[1], notice[2]) for notice in notices if notice[0] in ("started", "prompted")}
        for session, told in self._told.items():
            if (session, told.number) not in held and not told.ended:
                told.ended, cause = True, "the starter has come back without this session"
                fault: dict[str, Data] = {"kind": "Lost", "role": None, "place": None, "cause": cause, "value": None}
                self._listener(Ended(session, "failed", None, fault, time.time()))
            self.tell([["closed", session, prompt] for prompt in told.prompts if (session, prompt) not in held])
        self.tell(notices)

    def tell(self, notices: list[Any]) -> None:
        for kind, session, *details in notices:
            told = self._told.get(session)
            if kind == "started" and (told is None or told.number != details[0]):
                self._told[session] = _Told(details[0])
                self._listener(Started(session, details[1], details[2] / 1000))
            elif told:
                self._tell(kind, session, told, details)

    def _tell(self, kind: str, session: str, told: _Told, details: list[Any]) -> None:
        match kind, details:
            case "event", [event, clock]:
                self._listener(Happened(session, read_event(event), clock))
            case "shown", [number, event, clock] if number > told.shown:
                told.shown = number
                self._listener(Happened(session, read_event(event), clock))
            case "prompted", [prompt, role, text, place] if prompt not in told.prompts:
                told.prompts.add(prompt)
                self._listener(Prompted(session, prompt, role, text, Place.parse(place)))
            case "closed", [prompt] if prompt in told.prompts and not told.ended:
                told.prompts.remove(prompt)
                self._listener(PromptClosed(session, prompt))
            case "ended", [[status, result, fault, at]] if not told.ended:
                told.ended = True
                self._listener(Ended(session, status, result, fault, at / 1000))
