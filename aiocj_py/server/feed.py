"""The stream of changes, as server-sent events."""

from __future__ import annotations

import asyncio
import re
import time
from collections.abc import AsyncGenerator
from contextlib import suppress

from aiocj_py.errors import AiocjError
from aiocj_py.server import shapes, views
from aiocj_py.server.adaptation import Adaptation
from aiocj_py.server.service import Service
from aiocj_py.server.values import encode

_BEAT_SECONDS = 0.2
_WATCH_SECONDS = 1
_SILENCE_SECONDS = 15


class Feed:
    """A stream holds no queue. At each beat it asks what changed since its last, so a slow reader costs nothing."""

    def __init__(self, service: Service, adaptation: Adaptation) -> None:
        self.streams = 0
        self._service = service
        self._registry = service.registry
        self._adaptation = adaptation
        self._problems: list[str] = []

    async def events(self, last_id: str) -> AsyncGenerator[bytes, None]:
        changes = self._registry.changes
        resumed = re.fullmatch(rf"{changes.epoch}-([0-9]{{1,18}})", last_id)
        sent = int(resumed[1]) if resumed else -1
        yield b"retry: 1000\n\n"
        spoke = time.monotonic()
        while not self._service.stopping:
            if sent != changes.revision:
                change, sent = self._since(sent)
                yield b"id: %s-%d\ndata: %s\n\n" % (changes.epoch.encode(), sent, encode(change))
                spoke = time.monotonic()
            elif time.monotonic() - spoke > _SILENCE_SECONDS:  # a proxy would close it
                yield b":\n\n"
                spoke = time.monotonic()
            await asyncio.sleep(_BEAT_SECONDS)

    def _since(self, revision: int) -> tuple[shapes.Change, int]:
        registry = self._registry
        with registry.lock:
            names = registry.changes.since(revision)
            held = {name: registry.held(name) for name in names or ()}
            change = shapes.Change(
                reset=names is None,
                sessions=[views.summary(session) for session in held.values() if session],
                forgotten=[name for name, session in held.items() if not session],
                counts=dict(registry.counts),
                roles=[name for name, role in registry.roles.items() if role.revision > revision],
                adaptation=self._adaptation.revision > revision,
                problems=self._problems,
            )
            return change, registry.changes.revision

    async def watch_health(self) -> None:
        """For ever, while anyone listens: no notice tells of this."""
        while True:
            await asyncio.sleep(_WATCH_SECONDS)
            if self.streams and (problems := await self._service.problems()) != self._problems:
                self._problems = problems
                self._registry.advance()

    async def watch_adaptation(self) -> None:
        """Likewise. `aiocj rules` and `aiocj env` go past this server."""
        while self._adaptation.possible:
            await asyncio.sleep(_WATCH_SECONDS)
            if self.streams:
                with suppress(AiocjError):
                    await self._adaptation.look_for_change()
