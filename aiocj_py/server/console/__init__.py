"""The web console: files that are served as they are, and that know the system only by its documented API."""

from __future__ import annotations

from functools import cache
from hashlib import sha256
from pathlib import Path

from fastapi import APIRouter, HTTPException, Request, Response

_FOLDER = Path(__file__).parent
# Not `mimetypes`, which heeds the system's settings: a browser refuses a module of any other type.
_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}

router = APIRouter()


@router.get("/")
async def page(request: Request) -> Response:
    return await file("index.html", request)


@router.get("/console/{name:path}")
async def file(name: str, request: Request) -> Response:
    if name not in _files():
        raise HTTPException(404, "the console has no such file")
    content = _files()[name]
    # The browser asks each time, so it needs the token each time, and never mixes the files of two versions.
    headers = {"ETag": f'"{sha256(content).hexdigest()[:32]}"', "Cache-Control": "private, no-cache"}
    if request.headers.get("If-None-Match") == headers["ETag"]:
        return Response(status_code=304, headers=headers)
    return Response(content, headers=headers, media_type=_TYPES[Path(name).suffix])


def sign_in_page() -> str:
    return (_FOLDER / "sign_in.html").read_text(encoding="utf-8")


@cache
def _files() -> dict[str, bytes]:
    """A request's path is only ever looked up here, so it cannot name any other file."""
    static = _FOLDER / "static"
    return {
        path.relative_to(static).as_posix(): path.read_bytes() for path in static.rglob("*") if path.suffix in _TYPES
    }
