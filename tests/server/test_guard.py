"""Requests that are refused, each with its cause."""

import re
import socket
from contextlib import ExitStack

import httpx
import pytest

from aiocj_py.server import limits
from aiocj_py.server.access import Access
from aiocj_py.server.answers import Refusal
from tests.support.serving import PATIENCE, body, cause, eventually
from tests.support.shop import TOKEN, order


@pytest.fixture
def stranger(server):
    with httpx.Client(base_url=server.url, timeout=PATIENCE, trust_env=False, verify=False) as client:
        yield client


BODIES = {
    "not JSON": (b"{input: 1}", 400, "not JSON: Expecting property name"),
    "cut short": (b'{"input": "' + b"[" * 300, 400, "not JSON: Unterminated string"),
    "blank": (b" ", 400, "not JSON"),
    "not UTF-8": (b'{"input": "\xe9"}', 400, "not UTF-8 text, at byte 11"),
    "too deep": (b'{"input": ' + b"[" * 201 + b"]" * 201 + b"}", 400, "too deep"),
    "far too deep": (b"[" * 900_000, 400, "too deep"),
    "NaN": (b'{"input": [NaN]}', 400, "has no NaN"),
    "infinite": (b'{"input": -Infinity}', 400, "has no -Infinity"),
    "past a double": (b'{"input": 1e999}', 400, "`1e999` does not fit in a double"),
    "past a long": (b'{"input": 9223372036854775808}', 400, "does not fit in a long"),
    "many digits": (b'{"input": ' + b"9" * 900_000 + b"}", 400, "does not fit in a long"),
    "lone surrogate": (rb'{"input": "\ud83d\ude00\ud83d"}', 400, r"lone surrogate \ud83d"),
    "lone surrogate in a key": (rb'{"input": {"\uDC00": 1}}', 400, r"lone surrogate \udc00"),
    "too large": (b" " * (limits.MAX_BODY_BYTES + 1), 413, "the limit is 1,000,000 bytes"),
    "too large, in chunks": ([b" " * 600_000] * 2, 413, "the limit is 1,000,000 bytes"),
    "no object": (b"[1]", 422, "the body should be a JSON object"),
    "a misspelt field": (b'{"imput": 1}', 422, "`imput` in the body is not a field"),
    "a number for an id": (b'{"id": 7}', 422, "`id` in the body should be a valid string"),
    "an id that no URL holds": (b'{"id": "a/b"}', 422, "`id` in the body should match"),
    "an id that ends a line": (rb'{"id": "a\n"}', 422, "`id` in the body should match"),
    "a long id": (b'{"id": "' + b"a" * 129 + b'"}', 422, "at most 128 characters"),
}


@pytest.mark.parametrize("case", BODIES)
def test_a_bad_body_starts_nothing(server, case):
    content, status, said = BODIES[case]
    before = server.get("/sessions", limit=1, brief=True)["counts"]
    assert said in cause(server.client.post("/sessions", content=content), status)
    assert sum(server.get("/sessions", limit=1, brief=True)["counts"].values()) == sum(before.values())


@pytest.mark.parametrize(
    ("request_line", "status", "said"),
    [
        ("GET /sessions/nobody", 404, "no session `nobody`"),
        ("DELETE /sessions/nobody", 404, "no session `nobody`"),
        ("GET /roles/Nobody", 404, "no role `Nobody`"),
        ("GET /session", 404, "nothing at `/session`"),
        ("PUT /sessions", 405, "takes GET or POST, and not PUT"),
        ("POST /sessions/x/answers", 422, "the body is missing"),
        ("GET /sessions/x?wait=-1", 422, "`wait` in the query should be greater"),
        ("GET /sessions/x?wait=nan", 422, "`wait` in the query should be"),
        ("GET /sessions?status=over", 422, "should be 'running', 'waiting'"),
        ("GET /sessions?limit=1001", 422, "`limit` in the query"),
        ("GET /sessions?after=x", 422, "`after` in the query"),
    ],
)
def test_a_bad_request_is_told_its_cause(server, request_line, status, said):
    assert said in cause(server.client.request(*request_line.split()), status)


def test_all_but_health_needs_the_token(server, stranger):
    paths = server.get("/openapi.json")["paths"]
    routes = {(method.upper(), re.sub(r"{\w+}", "x", path)) for path, methods in paths.items() for method in methods}
    routes |= {("GET", "/"), ("GET", "/console/index.html"), ("GET", "/openapi.json")}
    for method, path in routes - {("GET", "/healthz"), ("POST", "/sign-in")}:
        response = stranger.request(method, path, params={"token": TOKEN})
        assert "no token was given" in cause(response, 401) and response.headers["www-authenticate"] == "Bearer"
    for wrong in ("Bearer", f"Bearer {TOKEN}x", f"Basic {TOKEN}", TOKEN, b"Bearer \xe9"):
        assert "the token is wrong" in cause(stranger.get("/sessions", headers={"Authorization": wrong}), 401)
    body(stranger.get("/healthz"))
    body(stranger.get("/sessions", headers={"Authorization": f"bearer {TOKEN}"}))


def test_signing_in_trades_the_token_for_a_cookie(stranger):
    page = stranger.get("/", headers={"Accept": "text/html"})
    assert page.status_code == 401 and "script-src 'sha256-" in page.headers["content-security-policy"]
    assert "the token is wrong" in cause(stranger.post("/sign-in", json={"token": "guess"}), 401)
    assert not stranger.cookies

    cookie = stranger.post("/sign-in", json={"token": TOKEN}).headers["set-cookie"]
    assert "HttpOnly" in cookie and "SameSite=strict" in cookie and TOKEN not in cookie
    assert stranger.get("/").status_code == 200
    (name,) = stranger.cookies
    cause(stranger.get("/sessions", headers={"Cookie": f"{name}={'0' * 64}"}), 401)
    body(stranger.delete("/sign-in"), 204)
    cause(stranger.get("/sessions"), 401)


@pytest.mark.parametrize("method", ["GET", "POST", "OPTIONS"])
@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": "https://other.example"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "same-site", "Sec-Fetch-Dest": "script"},
    ],
    ids=str,
)
def test_another_origin_is_refused_though_it_has_the_token(server, method, headers):
    response = server.client.request(method, "/sessions", headers=headers)
    assert "another origin" in cause(response, 403)
    assert "access-control-allow-origin" not in response.headers


def test_its_own_pages_and_links_to_them_are_let_in(server):
    body(server.client.get("/program", headers={"Origin": server.url, "Sec-Fetch-Site": "same-origin"}))
    body(server.client.get("/program", headers={"Host": "shop.example", "Origin": "https://shop.example"}))
    assert server.client.get("/", headers={"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "document"}).is_success


def test_another_host_is_refused(server):
    headers = {"Host": f"other.example:{server.port}", "Origin": f"http://other.example:{server.port}"}
    assert "--allow-host" in cause(server.client.get("/sessions", headers=headers), 403)


@pytest.mark.parametrize(
    ("host", "narrow", "wide"),
    [
        ("LocalHost:80", True, True),
        ("127.0.0.1", True, True),
        ("[::1]:8000", True, True),
        ("named.example.:443", True, True),
        ("192.0.2.1:8000", False, True),
        ("localhost.other.example", False, False),
        ("127.0.0.1.other.example", False, False),
        ("localhost:80@other.example", False, False),
        ("", False, False),
    ],
)
def test_which_hosts_are_its_own(host, narrow, wide):
    def admits(**settings):
        try:
            Access(8000, names=frozenset({"named.example"}), **settings).check_host(host)
        except Refusal:
            return False
        return True

    assert (admits(), admits(wide=True)) == (narrow, wide)


@pytest.mark.parametrize("path", ["/", "/sessions", "/nowhere"])
def test_every_answer_forbids_inline_code_and_framing(server, path):
    headers = server.client.get(path).headers
    policy = headers["content-security-policy"]
    assert "default-src 'none'" in policy and "frame-ancestors 'none'" in policy and "unsafe" not in policy
    assert headers["x-content-type-options"] == "nosniff"


def connect(server, request_line, *headers):
    connection = socket.create_connection(("127.0.0.1", server.port), PATIENCE)
    head = [f"{request_line} HTTP/1.1", "Host: localhost", f"Authorization: Bearer {TOKEN}", *headers, "", ""]
    connection.sendall("\r\n".join(head).encode())
    return connection


def status_of(connection):
    with connection.makefile("rb") as answer:
        return int(answer.readline().split()[1])


def test_a_large_body_is_refused_before_it_is_sent(server):
    with connect(server, "POST /sessions", "Content-Length: 9000000000") as connection:
        assert status_of(connection) == 413


def test_a_client_that_offers_http_2_keeps_its_body(server):
    headers = {"Connection": "Upgrade, HTTP2-Settings", "Upgrade": "h2c", "HTTP2-Settings": ""}
    assert body(server.client.post("/sessions?wait=60", json={"input": 7}, headers=headers), 201)["input"] == 7


def test_a_client_that_hangs_up_is_no_longer_waited_for(server):
    def under_way(number):
        return f"aiocj_http_requests {number}.0" in server.client.get("/metrics").text

    name = server.start(order("x", "spin"), wait=0)["id"]
    with connect(server, f"GET /sessions/{name}?wait=3600"):
        eventually(lambda: under_way(2))
    eventually(lambda: under_way(1))
    server.cancel(name)


def test_streams_are_bounded_and_one_that_hangs_up_makes_room(server):
    def status(stack):
        return status_of(stack.enter_context(connect(server, "GET /changes")))

    for _ in range(2):
        with ExitStack() as stack:
            for _ in range(limits.MAX_STREAMS):
                eventually(lambda: status(stack) == 200)
            assert status(stack) == 429
    with ExitStack() as stack:
        eventually(lambda: status(stack) == 200)
