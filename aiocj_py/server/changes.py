"""Which sessions changed lately. However often one changes it has one entry, so a reader pays once for it."""

from __future__ import annotations

import secrets
from collections import OrderedDict
from itertools import takewhile

from aiocj_py.server import limits


class Changes:
    """`revision` counts changes. It starts again with each server, which `epoch` tells from the one before."""

    def __init__(self) -> None:
        self.epoch = secrets.token_hex(6)
        self.revision = 0
        self._latest: OrderedDict[str, int] = OrderedDict()
        self._horizon = 0

    def advance(self) -> int:
        self.revision += 1
        return self.revision

    def touch(self, session: str) -> int:
        self._latest[session] = self.advance()
        self._latest.move_to_end(session)
        if len(self._latest) > limits.MAX_CHANGES:
            _, self._horizon = self._latest.popitem(last=False)
        return self.revision

    def since(self, revision: int) -> list[str] | None:
        """The sessions that changed after it, latest first, or `None` if that is no longer known."""
        if not self._horizon <= revision <= self.revision:
            return None
        return list(takewhile(lambda session: self._latest[session] > revision, reversed(self._latest)))
