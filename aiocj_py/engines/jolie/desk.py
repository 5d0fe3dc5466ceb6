"""The sessions of a system on Jolie, as its starter has them. The other end is `java/aiocj/desk/Counter.java`."""

from __future__ import annotations

import json
import threading
from collections.abc import Sequence
from typing import Any, Self

from aiocj_py.control.runs import Running
from aiocj_py.engines.interface import Listener, Unavailable
from aiocj_py.engines.jolie.console import Console
from aiocj_py.engines.jolie.notices import Notices
from aiocj_py.engines.jolie.values import read_waits
from aiocj_py.errors import AiocjError
from aiocj_py.hosting.failures import Wait
from aiocj_py.ir.address import Address
from aiocj_py.ir.data import Data
from aiocj_py.ir.expressions import Long
from aiocj_py.wire.sodep import Client, SodepFault, Tree

_SECONDS_TO_ANSWER = 20.0
_SECONDS_TO_CHECK = 2.0
_PAUSE = 0.05


class Desk:
    """A thread follows the starter's feed, and starts over from the whole state if the starter has started again."""

    def __init__(
        self,
        starter: Address,
        secret: str,
        listener: Listener,
        adaptation: Running | None,
        console: Console | None = None,
    ) -> None:
        self.adaptation = adaptation
        self._starter, self._secret, self._console = starter, secret, console
        self._client = Client(starter.host, starter.port, timeout=_SECONDS_TO_ANSWER)
        self._notices = Notices(listener)
        self._heard = threading.Condition()
        self._feed, self._seen = "", 0
        self._watches = 0
        self._closed = threading.Event()
        self._refusal: AiocjError | None = None

    def __enter__(self) -> Self:
        threading.Thread(target=self._follow, name="aiocj-feed", daemon=True).start()
        return self

    def __exit__(self, *_: object) -> None:
        with self._heard:
            self._closed.set()
            self._heard.notify_all()
        self._client.close()

    def is_up(self) -> bool:
        """Whether the listener has heard all that the starter held."""
        return bool(self._feed)

    def start(self, session: str, input: Data, *, traced: bool) -> bool:
        return bool(self._change("open", session=session, input=json.dumps(input), traced=traced))

    def answer(self, session: str, prompt: str, text: str) -> bool:
        return bool(self._change("answer", session=session, prompt=prompt, text=text))

    def cancel(self, session: str) -> None:
        self._change("cancel", session=session)

    def forget(self, sessions: Sequence[str]) -> None:
        self._call("forget", session=list(sessions))
        with self._heard:
            self._notices.forget(sessions)

    def where(self, session: str) -> list[Wait]:
        return read_waits(self._call("where", session=session))

    def problems(self) -> list[str]:
        try:
            return list(self._call("problems", _SECONDS_TO_CHECK))
        except Unavailable as trouble:
            return [str(trouble)]

    def failure(self, seconds: float) -> AiocjError | None:
        if self._console:
            return self._console.failure if self._console.wait(seconds) else None
        self._closed.wait(seconds)
        return self._refusal

    def _call(self, operation: str, seconds: float | None = None, /, **fields: Any) -> Any:
        starter = f"the starter at {self._starter.host}:{self._starter.port}"
        try:
            return json.loads(
                self._client.call(operation, Tree.of(secret=self._secret, **fields), timeout=seconds).text
            )
        except SodepFault as fault:
            if fault.name in ("Refused", "NotServing"):
                self._refusal = AiocjError(f"{starter} refused: {fault.data.text}")
            raise Unavailable(fault.data.text or fault.name) from None
        except OSError as error:
            raise Unavailable(f"cannot reach {starter}: {error.strerror or error}") from None

    def _change(self, operation: str, /, **fields: Any) -> Any:
        """Returns once the listener has heard of it."""
        outcome, (feed, position) = self._call(operation, **fields)
        with self._heard:
            under_way = self._watches + 1  # any later one tells of it, though the starter has started again

            def is_told() -> bool:
                return (self._feed == feed and self._seen >= position) or self._watches > under_way

            if not self._heard.wait_for(is_told, _SECONDS_TO_ANSWER):
                raise Unavailable("the starter went away before it had told of this; ask again")
        return outcome

    def _follow(self) -> None:
        while not self._closed.is_set():
            try:
                (is_whole, notices), position = self._call("watch", feed=self._feed, seen=Long(self._seen))
            except Unavailable:
                self._closed.wait(_PAUSE)
                continue
            with self._heard:
                if not self._closed.is_set():
                    (self._notices.retell if is_whole else self._notices.tell)(notices)
                    self._feed, self._seen = position
                    self._watches += 1
                    self._heard.notify_all()
