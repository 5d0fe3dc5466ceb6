"""What the API does to the rules and the environment. Like `service.py`, it blocks only off the event loop."""

from __future__ import annotations

from collections import OrderedDict
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial
from pathlib import PurePath
from typing import Any, TypeVar, cast

from aiocj_py.compiler import Compilation
from aiocj_py.control.client import Control, ListedFile
from aiocj_py.control.rollout import Rollout
from aiocj_py.control.runs import Running
from aiocj_py.diagnostics.json_report import json_report
from aiocj_py.diagnostics.wording import quote
from aiocj_py.engines.interface import Sessions
from aiocj_py.errors import AiocjError
from aiocj_py.server import limits, shapes
from aiocj_py.server.answers import Refusal
from aiocj_py.server.blocking import Pool
from aiocj_py.server.program import Served
from aiocj_py.server.registry import Registry
from aiocj_py.syntax.reading import BYTE_ORDER_MARK, source_of

T = TypeVar("T")

_CALLS = 8


class Adaptation:
    """`revision` is the registry's when they last changed."""

    def __init__(self, engine: Sessions, served: Served, registry: Registry) -> None:
        self.revision = 0
        self._engine = engine
        self._served = served
        self._registry = registry
        self._calls = Pool(_CALLS)
        self._compiler = Pool(1)  # more at once would only take time from the sessions
        self._seen: object = None
        self._texts: OrderedDict[str, str] = OrderedDict()

    @property
    def possible(self) -> bool:
        return self._engine.adaptation is not None

    @property
    def contracts(self) -> Mapping[str, Any]:
        """A deployment has its own, which serve where its sources were not given."""
        if not self._served.program and (running := self._engine.adaptation) and running.contracts:
            return running.contracts
        return self._served.contracts

    async def sources(self) -> dict[str, str]:
        """Those that are served, and the latest rule files. Withdrawn ones are among them, since steps name them."""
        if self.possible:
            with suppress(AiocjError):  # those that were seen before are better than none
                await self.rules()
        served = {source.name: source.text for source in self._served.compilation.sources}
        return served | self._texts

    async def rules(self) -> list[ListedFile]:
        files = await self._call(Control.list_rules)
        for file in files:
            if file.source is not None:
                self._remember(file.origin, file.source)
        return files

    async def check(self, name: str, text: str, *, repair: bool) -> shapes.Report:
        return await self._compiler.run(partial(self._report, _draft(name, text, repair=repair)))

    async def add(self, name: str, text: str, rollout: Rollout, *, repair: bool) -> shapes.Added:
        self._running()
        if name == PurePath(self._served.name or "").name:
            raise Refusal(409, f"{quote(name)} is the program's own file; give the rule file another name")
        draft = _draft(name, text, repair=repair)
        report = await self._compiler.run(partial(self._report, draft))
        diagnostics = report["diagnostics"]
        if first := next((found for found in diagnostics if found["severity"] == "error"), None):
            cause = f"{name}:{first['line']}:{first['column']}: {first['message']}"
            raise Refusal(422, cause, {"diagnostics": diagnostics})
        if not any(module.rules for module in draft.written_modules):
            raise Refusal(422, f"{name} holds no rules", {"diagnostics": diagnostics})
        (file,) = await self._compiler.run(lambda: draft.system.rule_files)
        await self._change(lambda control: control.add_rules(draft, rollout))
        self._registry.add_roles(role for rule in file.rules for role in rule.new_roles)
        self._remember(name, file.source.text)
        return {"name": name, "rules": len(file.rules), "diagnostics": diagnostics}

    async def remove(self, name: str) -> None:
        if not await self._change(lambda control: control.remove_rules(name)):
            raise Refusal(404, f"there is no rule file {quote(name)}")

    async def variables(self) -> dict[str, str]:
        return await self._call(Control.variables)

    async def set(self, name: str, value: str) -> None:
        await self._change(lambda control: control.set({name: value}))

    async def unset(self, name: str) -> None:
        if not await self._change(lambda control: control.unset(name)):
            raise Refusal(404, f"{quote(name)} is not set")

    async def look_for_change(self) -> None:
        now = (await self.rules(), await self.variables())
        if now != self._seen:
            self._seen = now
            self.revision = self._registry.advance()

    def _remember(self, name: str, text: str) -> None:
        self._texts[name] = text
        self._texts.move_to_end(name)
        if len(self._texts) > limits.MAX_RULE_SOURCES:
            self._texts.popitem(last=False)

    def _report(self, draft: Compilation) -> shapes.Report:
        return cast(shapes.Report, json_report(self._served.diagnose(draft, self.contracts)))

    def _running(self) -> Running:
        if running := self._engine.adaptation:
            return running
        raise Refusal(409, "the program has no scopes, so it has no rules and no environment")

    async def _call(self, operation: Callable[[Control], T]) -> T:
        return await self._calls.run(partial(operation, Control(self._running())))

    async def _change(self, operation: Callable[[Control], T]) -> T:
        result = await self._call(operation)
        self.revision = self._registry.advance()
        return result


def _draft(name: str, text: str, *, repair: bool) -> Compilation:
    return Compilation([source_of(name, text.removeprefix(BYTE_ORDER_MARK))], repair=repair)
