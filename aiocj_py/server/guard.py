"""What every request passes before a route sees it, and what every answer carries."""

from __future__ import annotations

import asyncio
import os
import re
import traceback
from base64 import b64encode
from collections.abc import Callable, Mapping
from hashlib import sha256

from starlette.requests import ClientDisconnect
from starlette.responses import HTMLResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from aiocj_py.errors import AiocjError
from aiocj_py.server import limits
from aiocj_py.server.access import Access
from aiocj_py.server.answers import Refusal
from aiocj_py.server.metrics import Metrics
from aiocj_py.server.values import check_body

_OPEN = {("GET", "/healthz"), ("HEAD", "/healthz"), ("POST", "/sign-in")}
_POLICY = (
    "default-src 'none'; script-src {script}; style-src {style}; img-src 'self' data:; font-src 'self'; "
    "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
    "require-trusted-types-for 'script'"
)
_HEADERS = {
    b"content-security-policy": _POLICY.format(script="'self'", style="'self'").encode(),
    b"x-content-type-options": b"nosniff",
    b"cross-origin-resource-policy": b"same-origin",
    b"referrer-policy": b"same-origin",
    b"cache-control": b"no-store",
}


class Guard:
    """A route gets a whole body that is sound JSON, whatever type it claimed, and `admitted` in its scope."""

    def __init__(
        self, app: ASGIApp, access: Access, sign_in_page: str, metrics: Metrics, note: Callable[[str], None]
    ) -> None:
        self._app = app
        self._access = access
        self._sign_in_page = sign_in_page
        self._metrics = metrics
        self._note = note

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        answering = False

        async def send_guarded(message: Message) -> None:
            nonlocal answering
            if message["type"] == "http.response.start":
                answering = True
                self._metrics.answered(message["status"])
                message["headers"] = list((_HEADERS | dict(message["headers"])).items())
            await send(message)

        self._metrics.requests += 1
        try:
            await self._pass(scope, receive, send_guarded)
        except Refusal as refusal:
            await refusal.answer()(scope, receive, send_guarded)
        except AiocjError as error:  # the system cannot do it now
            await Refusal(503, str(error)).answer()(scope, receive, send_guarded)
        except ClientDisconnect:
            pass
        except Exception as error:
            cause = f"internal error: {type(error).__name__}: {error}"
            self._note(traceback.format_exc() if os.environ.get("AIOCJ_DEBUG") else cause)
            if not answering:
                await Refusal(500, cause).answer()(scope, receive, send_guarded)
        finally:
            self._metrics.requests -= 1

    async def _pass(self, scope: Scope, receive: Receive, send: Send) -> None:
        method = scope["method"]
        headers = {name.decode("latin-1"): value.decode("latin-1") for name, value in scope["headers"]}
        self._access.check_host(headers.get("host", ""))
        self._access.check_origin(method, headers)
        scope["admitted"] = self._access.admits(headers)
        if not scope["admitted"] and (method, scope["path"]) not in _OPEN:
            return await self._turn_away(method, headers)(scope, receive, send)
        if self._metrics.requests > limits.MAX_REQUESTS:
            raise Refusal(429, f"too many requests are under way: the limit is {limits.MAX_REQUESTS}")
        unread = [{"type": "http.request", "body": await _body(headers, receive)}]
        # `curl -d` calls its data a form. The type would be no defence against other pages: `Origin` is.
        scope["headers"] = [(b"content-type", b"application/json"), *scope["headers"]]

        async def receive_again() -> Message:
            return unread.pop() if unread else await receive()

        return await self._app(scope, receive_again, send)

    def _turn_away(self, method: str, headers: Mapping[str, str]) -> Response:
        if method == "GET" and "text/html" in headers.get("accept", ""):
            page = self._sign_in_page
            policy = _POLICY.format(script=_hashes("script", page), style=_hashes("style", page))
            return HTMLResponse(page, 401, {"Content-Security-Policy": policy, "WWW-Authenticate": "Bearer"})
        fault = "the token is wrong" if "authorization" in headers else "no token was given"
        return Refusal(401, f"{fault}; send the server's AIOCJ_TOKEN as `Authorization: Bearer TOKEN`").answer()


def _hashes(tag: str, page: str) -> str:
    """What allows the page's inline elements of that kind, and no others."""
    digests = [sha256(text.encode()).digest() for text in re.findall(f"<{tag}>(.*?)</{tag}>", page, re.DOTALL)]
    return " ".join(f"'sha256-{b64encode(digest).decode()}'" for digest in digests) or "'none'"


async def _body(headers: Mapping[str, str], receive: Receive) -> bytes:
    body, more = bytearray(), True
    _check_size(int(headers.get("content-length", 0)))
    try:
        async with asyncio.timeout(limits.BODY_SECONDS):
            while more:
                message = await receive()
                if message["type"] == "http.disconnect":
                    raise ClientDisconnect
                body += message.get("body", b"")
                more = message.get("more_body", False)
                _check_size(len(body))
        if whole := bytes(body):
            check_body(whole)
    except TimeoutError:
        raise Refusal(408, f"the body did not arrive within {limits.BODY_SECONDS} s") from None
    except ValueError as error:
        raise Refusal(400, str(error)) from None
    return whole


def _check_size(size: int) -> None:
    if size > limits.MAX_BODY_BYTES:
        raise Refusal(413, f"the body is too large: the limit is {limits.MAX_BODY_BYTES:,} bytes")
