"""Calls that block, made off the event loop."""

from __future__ import annotations

import asyncio
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar

from aiocj_py.wire.workers import Workers

T = TypeVar("T")


class Pool:
    """Runs so many calls at once; the others wait their turn. One that never returns does not hold up the exit."""

    def __init__(self, size: int) -> None:
        self._turns = asyncio.Semaphore(size)
        self._workers = Workers()

    async def run(self, call: Callable[[], T]) -> T:
        loop = asyncio.get_running_loop()
        outcome: asyncio.Future[T] = loop.create_future()

        def settle(how: Callable[[Any], None], what: object) -> None:
            if not outcome.cancelled():
                how(what)

        def work() -> None:
            try:
                from_thread(loop, settle, outcome.set_result, call())
            except Exception as error:
                from_thread(loop, settle, outcome.set_exception, error)

        async with self._turns:
            self._workers.start(work)
            return await outcome


def from_thread(loop: asyncio.AbstractEventLoop, call: Callable[..., object], *arguments: object) -> None:
    with suppress(RuntimeError):  # the loop has closed, so nobody waits
        loop.call_soon_threadsafe(call, *arguments)
