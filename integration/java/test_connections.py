"""The HTTP client under every protocol: framing, reuse, time limits, interrupts, routes and TLS."""

import gzip
import socket
import threading
import time
import zlib

import pytest
import trustme

from aiocj_py.semantics.values import Fault
from integration.java.web import OVER_HTTP, Web, reply, saying
from integration.support.deployments import eventually

OK = b"HTTP/1.1 200 OK\r\n"


@pytest.mark.parametrize(
    "answer",
    [
        b"HTTP/1.0 200 OK\n\nfine",
        b"HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 103\r\nLink: x\r\n\r\n" + reply("fine"),
        OK + b"transfer-encoding: Chunked\r\n\r\n1;x=y\r\nf\r\n3\r\nine\r\n0\r\nTrailer: 1\r\n\r\n",
        reply(gzip.compress(b"fine"), headers="Content-Encoding: gzip\r\n"),
        reply(zlib.compress(b"fine"), headers="Content-Encoding: deflate\r\n"),
        reply(zlib.compress(b"fine")[2:-4], headers="Content-Encoding: deflate\r\n"),
    ],
    ids=["until closed", "interim", "chunked", "gzip", "deflate", "bare deflate"],
)
def test_framings(java, web, answer):
    web.answer, web.hangs_up = answer, lambda _: True
    assert web.included(java, "http")("f") == "fine"


@pytest.mark.parametrize(
    ("answer", "reason"),
    [
        (b"", "the connection broke; does the service offer this function over http?"),
        (reply("fine")[:-1], "the connection broke"),
        (OK + b"Transfer-Encoding: chunked\r\n\r\n4\r\nfine\r\n", "the connection broke"),
        (OK + b"Transfer-Encoding: chunked\r\n\r\n2\r\nfine\r\n0\r\n\r\n", "wrong length"),
        (OK + b"Content-Length: -1\r\n\r\n", "not a number"),
        (reply("fine", headers="Content-Length: 2\r\n"), "two lengths"),
        (OK + b"Content-Length: 9999999999\r\n\r\n", "too large"),
        (OK + b"A: b\r\n" * 1000, "too many headers"),
        (OK + b"A" * 100_000, "too long"),
        (reply("fine", headers="Content-Encoding: gzip\r\n"), "not the gzip"),
        (reply("fine", headers="Content-Encoding: br\r\n"), "not asked for: br"),
        (b"Hello\r\n", "not HTTP: Hello"),
    ],
    ids=lambda part: part if isinstance(part, str) else "",
)
def test_a_broken_reply_is_a_fault(java, web, answer, reason):
    web.answer, web.hangs_up = answer, lambda _: True
    assert reason in web.included(java, "http").fault("f").cause


def test_a_reply_with_no_end_is_cut_off(java, web):
    web.answer = OK + b"\r\n" + bytes(65_000_000)
    assert "too large" in web.included(java, "http").fault("f").cause


@pytest.mark.parametrize("protocol", OVER_HTTP)
def test_calls_overlap_from_the_first_and_reuse_their_connections(java, web, protocol):
    meeting = threading.Barrier(10, timeout=60)
    web.answer = lambda _: reply(*saying(protocol, str(meeting.wait())))
    for _ in range(3):
        assert sorted(web.included(java, protocol).together("f", [()] * 10)) == list("0123456789")
    assert len({request.client for request in web.requests}) < 30


def test_a_server_that_hangs_up_after_each_reply_without_saying_so(java, web):
    web.answer, web.hangs_up = reply("fine"), lambda _: True
    assert [web.included(java, "rest", method="GET")("f") for _ in range(20)] == ["fine"] * 20


@pytest.mark.parametrize(("method", "requests"), [("GET", 3), ("POST", 2)])
def test_only_a_request_that_is_safe_to_repeat_is_sent_again(java, web, method, requests):
    web.hangs_up = lambda _: len(web.requests) == 2
    web.answer = lambda request: b"" if web.hangs_up(request) else reply("fine")
    included = web.included(java, "rest", method=method)
    assert included("f") == "fine"
    assert included("f") == "fine" if method == "GET" else "broke" in included.fault("f").cause
    assert len(web.requests) == requests


def test_a_connection_is_not_kept_at_the_age_at_which_jolie_hangs_up(java, web):
    web.answer = lambda _: time.sleep(5 if len(web.requests) == 1 else 0) or reply()
    for _ in range(2):
        web.included(java, "http")("f")
    assert web.requests[0].client != web.requests[1].client


@pytest.fixture
def deaf():
    """A port that takes connections, and neither reads nor writes."""
    with socket.create_server(("127.0.0.1", 0), backlog=512) as listener:
        yield f"socket://localhost:{listener.getsockname()[1]}"


@pytest.mark.parametrize("protocol", ["sodep", "soap", "https", "xmlrpc"])
def test_a_time_limit_ends_any_wait_and_leaks_nothing(java, deaf, protocol):
    included = java.include(deaf, protocol)
    fault = included.within(0.25).fault("f", "x" * (8_000_000 if protocol == "sodep" else 1))
    assert (fault.kind, fault.cause) == ("Timeout", "the function f did not answer within 0.25 s")
    threads, descriptors = java.ask("held")
    assert {included.within(0.005).fault("f").kind for _ in range(60)} == {"Timeout"}
    after = java.ask("held")
    assert after[0] < threads + 20
    assert after[1] <= descriptors + 2


@pytest.mark.parametrize("secure", [False, True])
def test_an_interrupt_ends_a_call(java, authority, secure):
    with Web(authority.issue_cert("localhost") if secure else None) as web:
        web.answer = web.silence
        included = web.included(java, "soap")
        task = included.start("f")
        eventually(lambda: web.requests)
        with pytest.raises(Fault, match="it was cancelled"):
            included.finish(java.ask("interrupt", task))


@pytest.mark.parametrize("protocol", OVER_HTTP)
def test_a_route_changes_neither_the_host_header_nor_the_name_on_the_certificate(java, authority, protocol):
    with Web(authority.issue_cert("shop.test")) as web:
        web.answer = reply(*saying(protocol, "fine"))
        assert web.included(java, protocol, host="shop.test", via=f"127.0.0.1:{web.server_port}")("f") == "fine"
        assert "its certificate is not trusted" in web.included(java, protocol).fault("f").cause
        assert [request.headers["Host"] for request in web.requests] == [f"shop.test:{web.server_port}"]


@pytest.mark.parametrize("protocol", ["sodep", "http"])
def test_an_unknown_authority_is_refused(java, protocol):
    with Web(trustme.CA().issue_cert("localhost")) as web:
        assert web.included(java, protocol).fault("f").cause.startswith("its certificate is not trusted")


def test_a_token_and_a_key_stay_with_their_origin(java, web):
    with Web() as other:
        hops = {"/a/b": "../c/d?x", "/c/d?x": "?y", "/c/d?y": f"//localhost:{other.server_port}/è #z"}
        web.answer = lambda request: reply("fine") if request.target == "/back" else redirect(hops[request.target])
        other.answer = redirect(f"http://localhost:{web.server_port}/back")
        assert web.included(java, "rest", "/a/b", key="k\r\n1")("private") == "fine"
    sent = [(it.headers["Authorization"], it.headers["Idempotency-Key"]) for it in web.requests + other.requests]
    assert sent == [("Bearer t0ken", "k%0D%0A1")] * 3 + [(None, None)] * 2
    assert other.requests[0].target == "/%C3%A8%20"


def redirect(location):
    return reply(status=307, headers=f"Location: {location}\r\n")


def test_rest_refusals(java, web):
    web.answer = redirect("file:///anything")
    included = web.included(java, "rest", "/{id}")
    assert included.fault("broken", id=1).cause == "AIOCJ_TOKEN_broken has a character that a header cannot carry"
    assert included.fault("f", 1).cause == "a REST function takes named arguments, as in f( id: 7 )"
    assert included.fault("f").cause == "the URL needs the argument id"
    assert included.fault("f", id=None).cause == "the URL needs the argument id, which is void"
    assert "surrogate" in included.fault("f", id="\ud83d").cause
    assert web.requests == []
    assert "not a web address" in included.fault("f", id=1, text="\ud83d").cause
    assert web.requests[0].body == r'{"text":"\ud83d"}'
    web.answer = reply(b'"\xe8"', "application/json")
    assert "not JSON" in included.fault("f", id=1).cause
