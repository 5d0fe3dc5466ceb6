"""What operators and browsers need: health, metrics, and signing in."""

from fastapi import APIRouter, Request, Response
from prometheus_client import CONTENT_TYPE_PLAIN_0_0_4
from starlette.responses import PlainTextResponse

from aiocj_py.server import shapes
from aiocj_py.server.access import Access
from aiocj_py.server.answers import Json, Refusal
from aiocj_py.server.routes import Body
from aiocj_py.server.service import Service


class SignIn(Body):
    token: str


def add(routes: APIRouter, service: Service, access: Access) -> None:
    @routes.head("/healthz", include_in_schema=False)
    @routes.get("/healthz", response_model=shapes.Health, openapi_extra={"security": []})
    async def get_health(request: Request) -> Response:
        """200 while every role is up, and otherwise 503. It needs no token, but says what is wrong only with one."""
        if problems := await service.problems():
            raise Refusal(503, "; ".join(problems) if request.scope["admitted"] else "sessions cannot go on now")
        return Json(shapes.Health(status="up"))

    @routes.get("/metrics", response_class=PlainTextResponse, responses={200: {"description": "Prometheus text"}})
    async def get_metrics() -> Response:
        """Counts of sessions and of answers, how long sessions took, and what this process uses."""
        text = service.registry.metrics.text(up=not await service.problems())
        return Response(text, media_type=CONTENT_TYPE_PLAIN_0_0_4)

    @routes.post("/sign-in", status_code=204, openapi_extra={"security": []})
    async def sign_in(request: Request, body: SignIn) -> Response:
        """Trades the token for a cookie that stands for it, and that no script can read."""
        if not access.is_token(body.token):
            raise Refusal(401, "the token is wrong")
        response = Response(status_code=204)
        if access.token:
            secure = request.headers.get("origin", "").startswith("https:")  # behind a proxy, only the page knows
            response.set_cookie(access.cookie_name, access.cookie, secure=secure, httponly=True, samesite="strict")
        return response

    @routes.delete("/sign-in", status_code=204)
    async def sign_out() -> Response:
        """Has the browser drop the cookie."""
        response = Response(status_code=204)
        response.delete_cookie(access.cookie_name, httponly=True, samesite="strict")
        return response
