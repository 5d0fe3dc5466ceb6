"""A web server that says just what a test tells it to, and keeps each request."""

import ssl
import threading
from contextlib import suppress
from dataclasses import dataclass
from email.message import Message
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

TOKENS = {"AIOCJ_TOKEN_private": "t0ken", "AIOCJ_TOKEN_broken": "t0ken\r\nX-Added: 1"}
OVER_HTTP = ("soap", "http", "jsonrpc", "xmlrpc", "rest")


@dataclass(frozen=True)
class Received:
    method: str
    target: str
    headers: Message
    body: str
    client: tuple


def reply(body="", kind="text/plain", status=200, headers=""):
    body = body.encode() if isinstance(body, str) else body
    return (
        f"HTTP/1.1 {status} X\r\nContent-Type: {kind}\r\nContent-Length: {len(body)}\r\n{headers}\r\n".encode() + body
    )


def envelope(content):
    types = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'
    opening = f'<e:Envelope xmlns:e="http://schemas.xmlsoap.org/soap/envelope/" {types}>'
    return f"{opening}<e:Body>{content}</e:Body></e:Envelope>"


def response(value):
    return f"<methodResponse><params><param><value>{value}</value></param></params></methodResponse>"


def saying(protocol, text):
    """The body and the type of a good reply."""
    return {
        "soap": (envelope(f"<r>{text}</r>"), "text/xml"),
        "xmlrpc": (response(text), "text/xml"),
        "jsonrpc": (f'{{"jsonrpc": "2.0", "id": 1, "result": "{text}"}}', "application/json"),
    }.get(protocol, (text, "text/plain"))


class _Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"

    def do_POST(self):
        body = self.rfile.read(int(self.headers.get("Content-Length", 0))).decode()
        self.server.requests.append(
            request := Received(self.command, self.path, self.headers, body, self.client_address)
        )
        answer = self.server.answer
        self.wfile.write(answer(request) if callable(answer) else answer)
        self.close_connection = self.server.hangs_up(request)

    do_GET = do_POST

    def handle(self):
        with suppress(OSError):
            super().handle()

    def log_message(self, *_):
        pass


class Web(ThreadingHTTPServer):
    """`answer` is bytes, or a function from the request to them. With a certificate, it speaks TLS."""

    request_queue_size = 256

    def __init__(self, certificate=None):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.requests, self.answer, self.hangs_up = [], reply(), lambda _: False
        self.ended = threading.Event()
        self._suffix = "s" if certificate else ""
        if certificate:
            certificate.configure_cert(context := ssl.create_default_context(ssl.Purpose.CLIENT_AUTH))
            self.socket = context.wrap_socket(self.socket, server_side=True, do_handshake_on_connect=False)
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()

    def __exit__(self, *_):
        self.ended.set()
        self.shutdown()
        self.server_close()

    def silence(self, _):
        """An `answer` that never comes."""
        self.ended.wait()
        return b""

    def included(self, java, protocol, target="", *, host="localhost", method="POST", **options):
        where = f"{host}:{self.server_port}{target}"
        if protocol == "rest":
            return java.include(f"{method} http{self._suffix}://{where}", protocol, **options)
        return java.include(f"socket://{where}", protocol + self._suffix, **options)
