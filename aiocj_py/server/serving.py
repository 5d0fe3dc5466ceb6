"""A server's life: take the port, start the system, answer until something ends it, and say what was left."""

from __future__ import annotations

import socket
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from itertools import islice
from typing import NoReturn, TypeAlias

from aiocj_py.diagnostics.wording import count, listing
from aiocj_py.engines.interface import Listener, Sessions
from aiocj_py.server.access import Access
from aiocj_py.server.adaptation import Adaptation
from aiocj_py.server.app import application
from aiocj_py.server.listening import Endpoint, url
from aiocj_py.server.program import Served
from aiocj_py.server.registry import Registry
from aiocj_py.server.service import Bounds, Service

Start: TypeAlias = Callable[[Listener], AbstractContextManager[Sessions]]

_MOST_LISTED = 10
_LOOK_SECONDS = 0.25
_SWITCH_SECONDS = 0.001


@dataclass(frozen=True)
class Settings:
    """`names` are the further names that it answers to. `fate` says what becomes of sessions that it leaves open."""

    endpoint: Endpoint
    names: Sequence[str]
    bounds: Bounds
    traced: bool
    fate: str
    token: str | None = field(repr=False)


def serve(
    served: Served,
    start: Start,
    settings: Settings,
    note: Callable[[str], None],
) -> NoReturn:
    """Raises what ended the system, or `KeyboardInterrupt`."""
    # A request changes threads several times, and each time waits this long for a simulated role that is busy.
    sys.setswitchinterval(_SWITCH_SECONDS)
    registry = Registry(served.roles, traced=settings.traced)
    endpoint = settings.endpoint
    with endpoint.bound() as port, start(registry.hear) as engine:
        registry.live = True
        service = Service(engine, registry, settings.bounds)
        app = application(served, service, Adaptation(engine, served, registry), _access(settings, port), note)
        try:
            with endpoint.listening(port, app, service.stop) as is_listening:
                if resumed := len(registry.open):
                    note(f"Going on with {count(resumed, 'unfinished session')}.")
                note(f"Serving {served.name or 'the deployment'} at {url(port)}")
                while is_listening():
                    if failure := engine.failure(_LOOK_SECONDS):
                        raise failure
                raise RuntimeError("the HTTP server stopped by itself")
        finally:
            note("\n".join(_unfinished(registry, settings.fate)))


def _access(settings: Settings, port: socket.socket) -> Access:
    wide = settings.endpoint.wide
    names = [*settings.names, *([socket.gethostname()] if wide else [])]
    return Access(port.getsockname()[1], settings.token, frozenset(name.lower().rstrip(".") for name in names), wide)


def _unfinished(registry: Registry, fate: str) -> Iterator[str]:
    with registry.lock:
        total = len(registry.open)
        asked = {
            session.id: list(dict.fromkeys(prompt.role for prompt in session.prompts.values()))
            for session in islice(registry.open.values(), _MOST_LISTED)
        }
    if not total:
        yield "No session was unfinished."
        return
    yield f"{count(total, 'session')} {'was' if total == 1 else 'were'} unfinished, and {fate}:"
    for name, roles in asked.items():
        yield f"  {name} was " + (f"waiting for an answer at {listing(roles)}" if roles else "running")
    if total > len(asked):
        yield f"  and {total - len(asked)} more"
