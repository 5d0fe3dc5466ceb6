"""What `aiocj rules` and `aiocj env` have changed since the command line, which lasts with the state.

Each change is kept with what it replaced. If a later command line gives something else for that name, that holds.
"""

from __future__ import annotations

import json
from typing import Any

from aiocj_py.compiler import Compilation
from aiocj_py.engines.simulator.adaptation import Adaptation, Audience, HeldFile
from aiocj_py.ir.source import Source


class Changes:
    """Made while the adaptation is still as the command line gave it."""

    def __init__(self, adaptation: Adaptation) -> None:
        self._adaptation = adaptation
        self._given = self._contents()

    def pack(self) -> str:
        now = self._contents()
        return json.dumps({kind: _differences(given, now[kind]) for kind, given in self._given.items()})

    def apply(self, packed: str) -> None:
        adaptation = self._adaptation
        changes = {
            kind: [(name, new) for name, old, new in changed if self._given[kind].get(name) == old]
            for kind, changed in json.loads(packed).items()
        }
        for name, file in changes["files"]:
            if file is None:
                adaptation.remove_file(name)
            else:
                (rules,) = Compilation([Source(file["origin"], file["source"])], repair=True).system.rule_files
                adaptation.add_files([HeldFile.of(rules, Audience(file["percent"], file["since"]))])
        for name, value in changes["environment"]:
            if value is None:
                adaptation.unset(name)
            else:
                adaptation.set({name: value})

    def _contents(self) -> dict[str, dict[str, Any]]:
        files = {
            file.name: {
                "origin": file.source.name,
                "source": file.source.text,
                "percent": file.audience.percent,
                "since": file.audience.since,
            }
            for file in self._adaptation.files()
        }
        return {"files": files, "environment": self._adaptation.environment()}


def _differences(old: dict[str, Any], new: dict[str, Any]) -> list[tuple[str, Any, Any]]:
    return [(name, old.get(name), new.get(name)) for name in new | old if old.get(name) != new.get(name)]
