"""What comes in pages: sessions, the steps of one, and what a role's user sees."""

import heapq
from collections.abc import Iterable
from itertools import accumulate, chain
from typing import Annotated

from fastapi import APIRouter, Query, Response

from aiocj_py.server import limits, shapes, views
from aiocj_py.server.answers import Json
from aiocj_py.server.routes.sessions import SessionId
from aiocj_py.server.service import Service
from aiocj_py.server.session import Session, Status
from aiocj_py.server.steps import Bookmark

Limit = Annotated[int, Query(ge=1, le=limits.MAX_PAGE)]
_AFTER = "The `next` of the page before."
SessionCursor = Annotated[str | None, Query(pattern=r"^[0-9]{1,20}-([0-9a-f]{2})+$", description=_AFTER)]
StepCursor = Annotated[str | None, Query(pattern=r"^[0-9a-f]+-[0-9]+(-[0-9]{1,9}){2}$", description=_AFTER)]


def add(routes: APIRouter, service: Service) -> None:
    registry = service.registry

    @routes.get("/sessions", response_model=shapes.Sessions)
    async def list_sessions(
        status: Annotated[list[Status], Query(default_factory=list, description="Repeatable.")],
        search: Annotated[str, Query(description="Text that the `id` holds.")] = "",
        brief: Annotated[bool, Query(description="Leave out the values and the texts.")] = False,
        limit: Limit = 100,
        after: SessionCursor = None,
    ) -> Response:
        """Newest first. A page of large sessions may be shorter than `limit`, so go by `next`."""
        with registry.lock:
            held: Iterable[Session] = [*chain(reversed(registry.open.values()), reversed(registry.ended.values()))]
        held = (session for session in held if search in session.id and (not status or session.status in status))
        if after:
            moment, _, name = after.partition("-")
            last = (int(moment), bytes.fromhex(name))
            held = (session for session in held if _rank(session) < last)
        found = heapq.nlargest(limit + 1, held, key=_rank)
        page = found[:limit] if brief else _affordable(found[:limit])
        following = None
        if len(found) > len(page):
            started, encoded = _rank(page[-1])
            following = f"{started}-{encoded.hex()}"
        view = views.summary if brief else views.whole
        with registry.lock:
            sessions = [view(session) for session in page if not status or session.status in status]
            counts = dict(registry.counts)
        return Json(shapes.Sessions(sessions=sessions, next=following, counts=counts))

    @routes.get("/sessions/{id}/steps", response_model=shapes.Steps)
    async def list_steps(
        name: SessionId,
        limit: Limit = limits.MAX_PAGE,
        after: StepCursor = None,
    ) -> Response:
        """Ask again with `after` while there are `more`, and whenever the session has changed."""
        session = service.session(name)
        life = f"{registry.changes.epoch}-{_rank(session)[0]}-"  # a later server, or session of this name, starts anew
        with registry.lock:
            offset, steps, reached = session.steps.page(_bookmark(after or "", life), limit)
            total, dropped = len(session.steps), session.steps.count - len(session.steps)
        page = shapes.Steps(
            offset=offset,
            steps=list(map(views.step, steps)),
            next=f"{life}{reached.offset}-{reached.arrivals}",
            more=reached.offset < total,
            total=total,
            dropped=dropped,
            traced=registry.traced,
            resumed=session.resumed,
        )
        return Json(page)

    @routes.get("/roles/{role}", response_model=shapes.Role)
    async def get_role(role: str, limit: Limit = 100) -> Response:
        """What was shown to its user, and its open prompts, across sessions."""
        held = service.role(role, refusal=404)
        with registry.lock:
            view = views.role(role, held, limit)
        return Json(view)


def _rank(session: Session) -> tuple[int, bytes]:
    """An order that holds across restarts, so that a page's `next` does too."""
    return int(session.started * 1e6), session.id.encode()


def _bookmark(cursor: str, life: str) -> Bookmark:
    return Bookmark(*map(int, cursor.removeprefix(life).split("-"))) if cursor.startswith(life) else Bookmark()


def _affordable(sessions: list[Session]) -> list[Session]:
    """As many as a page's memory allows, and at least one."""
    loads = accumulate(session.weight for session in sessions)
    return sessions[: max(1, sum(load <= limits.PAGE_MEMORY for load in loads))]
