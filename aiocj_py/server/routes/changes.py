"""The route of the stream of changes."""

from typing import Annotated

from fastapi import APIRouter, Header, Response
from starlette.responses import StreamingResponse
from starlette.types import Receive, Scope, Send

from aiocj_py.server import limits, shapes
from aiocj_py.server.answers import Refusal
from aiocj_py.server.feed import Feed


def add(routes: APIRouter, feed: Feed) -> None:
    class Stream(StreamingResponse):
        media_type = "text/event-stream"

        async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
            if feed.streams >= limits.MAX_STREAMS:
                raise Refusal(429, f"too many streams are open: the limit is {limits.MAX_STREAMS}")
            feed.streams += 1
            try:
                await super().__call__(scope, receive, send)
            finally:
                feed.streams -= 1

    @routes.get("/changes", response_class=Stream, responses={200: {"model": shapes.Change}})
    async def stream_changes(last_event_id: Annotated[str, Header()] = "") -> Response:
        """Server-sent events, at most five a second, whose data is this JSON. `Last-Event-ID` resumes a stream."""
        return Stream(feed.events(last_event_id), headers={"X-Accel-Buffering": "no"})
