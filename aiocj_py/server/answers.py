"""Answers in JSON, and the exception that refuses a request."""

from __future__ import annotations

from collections.abc import Mapping

from starlette.responses import Response

from aiocj_py.server.values import encode

_HEADERS = {
    401: {"WWW-Authenticate": "Bearer"},
    429: {"Retry-After": "1"},
    503: {"Retry-After": "1"},
}


class Json(Response):
    """A route gives one of these, so that FastAPI does not check and copy what is already in shape."""

    media_type = "application/json"

    def render(self, content: object) -> bytes:
        return encode(content)


class Refusal(Exception):
    """The request is not carried out. `details` are further fields of the answer."""

    def __init__(self, status: int, cause: str, details: Mapping[str, object] | None = None) -> None:
        super().__init__(cause)
        self.status = status
        self.details = details or {}

    def answer(self) -> Response:
        return Json({"error": str(self), **self.details}, self.status, _HEADERS.get(self.status))
