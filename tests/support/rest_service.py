"""A FastAPI service on loopback ports, for the REST calls of every engine."""

import asyncio
import gzip
import socket
import threading
import zlib
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote

import trustme
import uvicorn
from fastapi import FastAPI, Request, Response
from fastapi.responses import RedirectResponse, StreamingResponse
from starlette.convertors import PathConvertor, register_url_convertor

METHODS = ["GET", "POST", "PUT", "PATCH", "DELETE"]
JSON = "application/json"


class _Anything(PathConvertor):
    regex = "(?s:.*)"  # `path` stops at a line break


def application():
    register_url_convertor("anything", _Anything())
    app = FastAPI()
    arrivals = []

    @app.api_route("/echo{rest:anything}", methods=METHODS)
    async def echo(request: Request):
        """The path is split before it is decoded, so that a slash in a segment is told from one between two."""
        segments = [unquote(segment) for segment in request.scope["raw_path"].decode().split("/")[2:]]
        body = await request.json() if request.headers.get("content-type", "").startswith(JSON) else None
        return {"method": request.method, "path": segments, "query": request.query_params.multi_items(), "body": body}

    @app.get("/header")
    async def header(request: Request, name: str):
        return request.headers.get(name)

    @app.post("/say")
    async def say(request: Request):
        """Answers as it is told to."""
        told = await request.json()
        body = (told.get("text", "") * told.get("times", 1)).encode(told.get("charset", "utf-8"))
        headers = {"Content-Type": told.get("type", JSON)}
        if coding := told.get("coding"):
            body = {"gzip": gzip.compress, "deflate": zlib.compress}[coding](body, 1)
            headers["Content-Encoding"] = coding
        if told.get("chunked"):
            return StreamingResponse(iter([body[:3], body[3:]]), told.get("status", 200), headers)
        return Response(body, told.get("status", 200), headers)

    @app.api_route("/redirect/{status}", methods=METHODS)
    async def redirect(status: int, to: str):
        return RedirectResponse(to, status)

    @app.get("/circle")
    async def circle():
        return RedirectResponse("/circle")

    @app.get("/meet")
    async def meet(of: int):
        """Answers only once that many calls are under way."""
        arrivals.append(None)
        enough = -(-len(arrivals) // of) * of
        while len(arrivals) < enough:
            await asyncio.sleep(0.01)
        return 1

    @app.get("/silent")
    async def silent(request: Request):
        while not await request.is_disconnected():
            await asyncio.sleep(0.05)

    @app.get("/trickle")
    async def trickle():
        async def drops():
            while True:
                yield b" "
                await asyncio.sleep(0.05)

        return StreamingResponse(drops())

    return app


@dataclass(frozen=True)
class Service:
    """Origins of one application. `hasty` closes an idle connection at once, and nothing listens at `closed`.

    `trusted` and `misnamed` have certificates from the authority in `authority`, and `untrusted` from another.
    """

    plain: str
    hasty: str
    closed: str
    trusted: str
    misnamed: str
    untrusted: str
    authority: Path


@contextmanager
def listening(app, **settings):
    """Gives the port."""
    config = uvicorn.Config(app, log_level="critical", lifespan="off", timeout_graceful_shutdown=1, **settings)
    server = uvicorn.Server(config)
    with socket.create_server(("127.0.0.1", 0), backlog=512) as listener:
        thread = threading.Thread(target=server.run, args=([listener],), daemon=True)
        thread.start()
        try:
            yield listener.getsockname()[1]
        finally:
            server.should_exit = True
            thread.join()


@contextmanager
def rest_service(folder):
    app, ours, theirs = application(), trustme.CA(), trustme.CA()
    ours.cert_pem.write_to_path(folder / "authority.pem")
    with ExitStack() as stack:

        def origin(scheme="http", **settings):
            return f"{scheme}://localhost:{stack.enter_context(listening(app, **settings))}"

        def secure(name, authority, host):
            authority.issue_cert(host).private_key_and_cert_chain_pem.write_to_path(folder / name)
            return origin("https", ssl_certfile=str(folder / name))

        unused = stack.enter_context(socket.socket())
        unused.bind(("127.0.0.1", 0))
        yield Service(
            origin(),
            origin(timeout_keep_alive=0.05),
            f"http://localhost:{unused.getsockname()[1]}",
            secure("trusted.pem", ours, "localhost"),
            secure("misnamed.pem", ours, "elsewhere.invalid"),
            secure("untrusted.pem", theirs, "localhost"),
            folder / "authority.pem",
        )
