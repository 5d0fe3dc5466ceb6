"""Commits in groups: while one is being written, all that the sessions do gathers for the next."""

from __future__ import annotations

import math
import threading
import time
from collections.abc import Callable, Iterable
from functools import partial
from queue import SimpleQueue

from aiocj_py.engines.interface import Ended, Notice
from aiocj_py.engines.simulator.loop import Loop
from aiocj_py.engines.simulator.session import Session
from aiocj_py.engines.simulator.state.database import Away, Change
from aiocj_py.engines.simulator.state.store import Store

_MOST_HELD = 5_000
_SECONDS_TO_RETRY = 0.5
_SECONDS_TO_WRITE = 15.0
_SECONDS_TO_CLOSE = 5.0


class Journal:
    """All but `problem` and `close` is for the loop's thread. To stop is to crash: nothing more is written."""

    def __init__(self, store: Store, loop: Loop, note: Callable[[str], None]) -> None:
        self.store = store
        self._refusal: str | None = None
        self._writing_since = math.inf
        self._loop = loop
        self._note = note
        self._changes: list[Change] = []
        self._changed: dict[Session, None] = {}
        self._held: list[Callable[[], object]] = []
        self._busy = False
        self._closed = threading.Event()
        self._groups: SimpleQueue[tuple[list[Change], list[Callable[[], object]]] | None] = SimpleQueue()
        self._writer = threading.Thread(target=self._write_all, name="aiocj-journal", daemon=True)
        self._writer.start()

    def close(self) -> None:
        self._closed.set()
        self._groups.put(None)
        self._writer.join(_SECONDS_TO_CLOSE)

    @property
    def problem(self) -> str | None:
        """Why nothing can be written now."""
        silent = time.monotonic() - self._writing_since > _SECONDS_TO_WRITE
        return self._refusal or (f"the state in {self.store.database.name} does not answer" if silent else None)

    @property
    def is_behind(self) -> bool:
        """Whether sessions should wait for it, rather than pile up more."""
        return len(self._held) >= _MOST_HELD

    def save(self, session: Session) -> None:
        """Have the next commit store the session as it then stands."""
        self._changed[session] = None
        self._plan()

    def record(self, session: Session, notice: Notice) -> None:
        self.change(self.store.noticed(notice))
        if isinstance(notice, Ended):
            self._changed.pop(session, None)
        else:
            self.save(session)

    def change(self, changes: Iterable[Change]) -> None:
        self._changes.extend(changes)
        self._plan()

    def then(self, action: Callable[[], object]) -> None:
        """Do this once all that came before it is on disk."""
        self._held.append(action)
        self._plan()

    def _plan(self) -> None:
        if not self._busy:
            self._busy = True
            self._loop.soon(self._commit)

    def _commit(self) -> None:
        for session in self._changed:
            self._changes.extend(self.store.standing(session))
        self._groups.put((self._changes, self._held))
        self._changes, self._changed, self._held = [], {}, []

    def _committed(self, held: list[Callable[[], object]]) -> None:
        for action in held:
            action()
        self._busy = False
        if self._changes or self._changed or self._held:
            self._plan()

    def _write_all(self) -> None:
        try:
            while (group := self._groups.get()) and self._write(group[0]):
                self._loop.soon(partial(self._committed, group[1]))
        except BaseException as error:
            self._loop.soon(partial(_throw, error))
        finally:
            self.store.database.close()

    def _write(self, changes: list[Change]) -> bool:
        """Keep trying until it is written, or we are closed."""
        failures, self._writing_since = 0, time.monotonic()
        while changes:
            try:
                self.store.database.write(changes)
                break
            except Away as away:
                failures += 1
                if failures == 1:  # a connection that was lost while idle is no problem yet
                    continue
                if not self._refusal:
                    self._note(f"Sessions are waiting: {away}")
                self._refusal = str(away)
            if self._closed.wait(_SECONDS_TO_RETRY):
                return False
        self._writing_since = math.inf
        if self._refusal:
            self._refusal = None
            self._note("The state can be written again, and sessions go on.")
        return True


def _throw(error: BaseException) -> None:
    raise error
