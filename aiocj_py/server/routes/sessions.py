"""Starting, reading, answering and cancelling one session."""

from functools import partial
from typing import Annotated, Any

from fastapi import APIRouter, Path, Query, Request, Response
from pydantic import Field

from aiocj_py.server import limits, shapes, views
from aiocj_py.server.answers import Json
from aiocj_py.server.routes import Body
from aiocj_py.server.service import Service
from aiocj_py.server.session import Session

SessionId = Annotated[str, Path(alias="id")]
Wait = Annotated[
    float,
    Query(
        ge=0,
        allow_inf_nan=False,
        description="Answer as soon as the session is not `running`, or after so many seconds, "
        f"or after {limits.MAX_WAIT_SECONDS}.",
    ),
]


class Start(Body):
    input: Any = Field(None, description="Any JSON. It is the value of the program's input variable.")
    id: str | None = Field(
        None,
        pattern=r"^[A-Za-z0-9_][A-Za-z0-9._:@+=~-]*$",
        max_length=128,
        description="A name of your own, which makes the request safe to repeat.",
    )


class Answer(Body):
    role: str
    text: str
    prompt: str | None = Field(None, description="The `id` of a prompt. By default, the role's oldest.")


async def _hang_up(request: Request) -> None:
    while (await request.receive())["type"] != "http.disconnect":
        pass


def add(routes: APIRouter, service: Service) -> None:
    async def settled(session: Session, wait: float, request: Request, status: int = 200) -> Response:
        await service.wait(session, wait, partial(_hang_up, request))
        with service.registry.lock:
            view = views.whole(session)
        return Json(view, status, {"Location": f"/sessions/{session.id}"} if status == 201 else None)

    @routes.post(
        "/sessions",
        status_code=201,
        response_model=shapes.Session,
        responses={200: {"model": shapes.Session, "description": "It had been started, with the same input."}},
    )
    async def start_session(request: Request, start: Start | None = None, wait: Wait = 0) -> Response:
        """A known `id` starts nothing: the answer is 200 with the same input, and 409 with another."""
        start = start or Start.model_construct()
        session, started = await service.start(start.id, start.input)
        return await settled(session, wait, request, 201 if started else 200)

    @routes.get("/sessions/{id}", response_model=shapes.Session)
    async def get_session(request: Request, name: SessionId, wait: Wait = 0) -> Response:
        """An ended session is held until newer ones take its place."""
        return await settled(service.session(name), wait, request)

    @routes.delete("/sessions/{id}", response_model=shapes.Session)
    async def cancel_session(request: Request, name: SessionId, wait: Wait = 0) -> Response:
        """Ends it at every role. One that has ended stays as it is."""
        session = service.session(name)
        await service.cancel(session)
        return await settled(session, wait, request)

    @routes.post("/sessions/{id}/answers", response_model=shapes.Session)
    async def answer_prompt(request: Request, name: SessionId, answer: Answer, wait: Wait = 0) -> Response:
        """Answers an open `getInput` of that role. The answer is 409 if it has none."""
        session = service.session(name)
        await service.answer(session, answer.role, answer.text, answer.prompt)
        return await settled(session, wait, request)

    @routes.get("/sessions/{id}/positions", response_model=shapes.Positions)
    async def get_positions(name: SessionId) -> Response:
        """Where each branch of each role stands now."""
        positions: list[shapes.Position] = [
            {"role": wait.role, "place": str(wait.place) if wait.place else None, "activity": wait.activity}
            for wait in await service.where(service.session(name))
        ]
        return Json(shapes.Positions(positions=positions))
