"""The ASGI application: the guard, the routes, and the work that goes on beside them."""

from __future__ import annotations

import asyncio
from collections.abc import AsyncIterator, Callable, Mapping
from contextlib import asynccontextmanager
from importlib.metadata import version
from typing import Any

from fastapi import APIRouter, FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.routing import Match

from aiocj_py.diagnostics.wording import listing, quote
from aiocj_py.server import console
from aiocj_py.server.access import Access
from aiocj_py.server.adaptation import Adaptation
from aiocj_py.server.answers import Json, Refusal
from aiocj_py.server.feed import Feed
from aiocj_py.server.guard import Guard
from aiocj_py.server.program import Served
from aiocj_py.server.routes import changes, lists, operations, program, rules, sessions
from aiocj_py.server.service import Service

_ERROR = {
    "description": "`error` names the cause.",
    "content": {"application/json": {"schema": {"$ref": "#/components/schemas/Error"}}},
}
_METHODS = ("GET", "HEAD", "POST", "PUT", "DELETE")


def application(
    served: Served, service: Service, adaptation: Adaptation, access: Access, note: Callable[[str], None]
) -> FastAPI:
    feed = Feed(service, adaptation)

    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[None]:
        chores = (service.forget_surplus, service.cancel_overdue, feed.watch_health, feed.watch_adaptation)
        async with asyncio.TaskGroup() as group:
            tasks = [group.create_task(chore()) for chore in chores]
            yield
            for task in tasks:
                task.cancel()

    app = FastAPI(
        title="aiocj",
        summary="Sessions of one choreography, its rules and its environment",
        version=version("aiocj"),
        lifespan=lifespan,
        docs_url=None,  # these two pages load their scripts from another host
        redoc_url=None,
        redirect_slashes=False,
        responses={"4XX": _ERROR, "503": _ERROR},
        generate_unique_id_function=lambda route: route.name,
        exception_handlers={HTTPException: _unrouted, RequestValidationError: _invalid},
    )
    routes: APIRouter = app.router
    sessions.add(routes, service)
    lists.add(routes, service)
    changes.add(routes, feed)
    program.add(routes, served, service.registry, adaptation, access)
    rules.add(routes, adaptation)
    operations.add(routes, service, access)
    app.include_router(console.router, include_in_schema=False)
    page, metrics = console.sign_in_page(), service.registry.metrics
    app.add_middleware(Guard, access=access, sign_in_page=page, metrics=metrics, note=note)
    _complete_description(app, guarded=access.token is not None)
    return app


def _complete_description(app: FastAPI, *, guarded: bool) -> None:
    """Adds what the guard does, which FastAPI cannot see. Only on request, since describing is slow."""
    generate = app.openapi

    def describe() -> dict[str, Any]:
        description = generate()
        components = description["components"]
        components["schemas"]["Error"] = {
            "type": "object",
            "properties": {"error": {"type": "string"}},
            "required": ["error"],
        }
        if guarded:
            components["securitySchemes"] = {"token": {"type": "http", "scheme": "bearer"}}
            description["security"] = [{"token": []}]
        return description

    app.openapi = describe  # type: ignore[method-assign]


async def _unrouted(request: Request, error: HTTPException) -> Response:
    path = quote(request.scope["path"])
    if error.status_code == 405:
        allowed = [method for method in _METHODS if _is_routed(request, method)]
        cause = f"{path} takes {listing(allowed, 'or')}, and not {request.method}"
        return Json({"error": cause}, 405, {"Allow": ", ".join(allowed)})
    cause = f"there is nothing at {path}; /openapi.json lists the routes" if error.status_code == 404 else error.detail
    return Refusal(error.status_code, cause).answer()


def _is_routed(request: Request, method: str) -> bool:
    return any(route.matches({**request.scope, "method": method})[0] is Match.FULL for route in request.app.routes)


async def _invalid(_: Request, error: RequestValidationError) -> Response:
    return Refusal(422, "; ".join(map(_misfit, error.errors()[:3]))).answer()


def _misfit(error: Mapping[str, Any]) -> str:
    where, *path = error["loc"]
    what = f"{quote(str(path[0]))} in the {where}" if path else f"the {where}"
    match error["type"]:
        case "missing":
            return f"{what} is missing"
        case "extra_forbidden":
            return f"{what} is not a field of this request"
        case "model_type" | "model_attributes_type":
            return f"{what} should be a JSON object"
    subject, _, demand = error["msg"].partition(" should ")
    return f"{what} should {demand}" if demand else f"{what} is wrong: {subject}"
