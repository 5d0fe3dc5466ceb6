"""Calls to services that are not written in Jolie: what they are sent, and what is made of each kind of reply."""

import json
import threading
from socketserver import ThreadingMixIn
from xmlrpc.server import SimpleXMLRPCServer

import pytest

from integration.java.web import OVER_HTTP, envelope, reply, response, saying

ANSWERED = "the service answered with "
PAGE = "<!DOCTYPE html><html><style>p { color: red }</style><body><p>Closed\nfor lunch</p></body></html>"


@pytest.fixture(scope="module")
def python(java):
    class Server(ThreadingMixIn, SimpleXMLRPCServer):
        request_queue_size = 32

    def boom():
        raise ValueError("no tea left")

    meeting = threading.Barrier(10, timeout=60)
    functions = {"add": lambda a, b: a + b, "echo": lambda *given: given, "boom": boom, "meet": meeting.wait}
    with Server(("127.0.0.1", 0), logRequests=False, allow_none=True) as server:
        for name, function in functions.items():
            server.register_function(function, name)
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield java.include(f"socket://localhost:{server.server_address[1]}", "xmlrpc")
        server.shutdown()


def test_pythons_xmlrpc_server(python):
    assert sorted(python.together("meet", [()] * 10)) == list(range(10))
    assert python("add", 1, 2) == 3
    whole = {"none": [], "one": [1.5], "void": None, "a b": {"": True}, "text": " è😀 <&>\n"}
    assert python("echo", whole, "", float("inf"), None, 2**40) == [whole, "", float("inf"), "", str(2**40)]
    assert python("echo", id=7, tags=["x"]) == [{"id": 7, "tags": ["x"]}]
    fault = python.fault("boom")
    assert fault.cause == ANSWERED + "a fault: <class 'ValueError'>:no tea left"
    assert (fault.kind, fault.value["faultCode"], fault.status) == ("Call", 1, None)
    assert 'method "absent" is not supported' in python.fault("absent").cause


@pytest.mark.parametrize("protocol", OVER_HTTP)
def test_an_error_status_is_a_fault_that_quotes_the_service(java, web, protocol):
    good, kind = saying(protocol, "fine")
    for answer, status, quoted in [
        (reply(status=503), 503, ""),
        (reply(PAGE, "text/html", 502), 502, ": Closed for lunch"),
        (reply("\x1b[2J" + "x" * 999, status=404), 404, ": [2J" + "x" * 197 + "..."),
        (reply(good, kind, 500), 500, ": " + good),
    ]:
        web.answer = answer
        fault = web.included(java, protocol).fault("f")
        assert fault.cause == f"{ANSWERED}HTTP status {status}{quoted}"
        assert fault.status == (status if protocol == "rest" else None)


@pytest.mark.parametrize(
    ("protocol", "name", "answers"),
    [
        ("soap", "SOAP", ["<a/>", "<Envelope/>", "{}", envelope("<r>1</r>")[:-9]]),
        ("xmlrpc", "XML-RPC", ["", "<a/>", response("<int>x</int>"), response("1")[:-9]]),
        ("jsonrpc", "JSON-RPC", ["", "{}", "[]", '{"status": "down"}', '{"result": 1']),
    ],
)
def test_a_reply_of_another_kind_is_a_fault(java, web, protocol, name, answers):
    for body in answers:
        web.answer = reply(body)
        assert web.included(java, protocol).fault("f").cause.startswith(f"{ANSWERED}something that is not {name}")
    web.answer = reply(PAGE, "text/html")
    assert web.included(java, protocol).fault("f").cause.endswith(f"not {name}: Closed for lunch")


@pytest.mark.parametrize("status", [200, 500])
@pytest.mark.parametrize(
    ("protocol", "body", "cause", "value"),
    [
        ("soap", "<e:Fault><faultstring>no tea</faultstring></e:Fault>", "a fault: no tea", None),
        ("soap", "<e:Fault><e:Reason><e:Text>no tea</e:Text></e:Reason></e:Fault>", "a fault: no tea", None),
        (
            "soap", "<e:Fault><faultstring>no tea</faultstring><detail>\n<Out><n>1</n></Out></detail></e:Fault>",
            "the fault Out: no tea", {"n": "1"},
        ),
        ("jsonrpc", '{"error": {"code": 1, "message": "Out", "data": [1]}}', "the fault Out: [1]", [1]),
        ("jsonrpc", '{"result": null, "error": "no tea"}', "a fault: no tea", "no tea"),
    ],
)  # fmt: skip
def test_a_fault_keeps_its_reason_and_its_data(java, web, protocol, body, cause, value, status):
    web.answer = reply(envelope(body) if protocol == "soap" else body, status=status)
    fault = web.included(java, protocol).fault("f")
    assert (fault.cause, fault.value) == (ANSWERED + cause, value)


@pytest.mark.parametrize(
    ("protocol", "kind", "body", "expected"),
    [
        ("http", 'text/plain; charset="UTF-8"', "è", "è"),
        ("http", "Text/Plain;Charset=iso-8859-1", b"\xe8", "è"),
        ("http", "text/plain; charset=unheard-of", "è", "è"),
        ("http", "text/xml", b'<?xml version="1.0" encoding="ISO-8859-1"?><r>\xe8</r>', "è"),
        ("http", "text/xml", "<r>\n <a>1</a>\n <a><![CDATA[<]]></a>\n <b/>\n</r>", {"a": ["1", "<"], "b": None}),
        ("http", "text/xml", "<r>7<a>1</a></r>", {"$": "7", "a": "1"}),
        ("http", "application/json", '\ufeff{"a": [1], "b": {}}', {"a": [1], "b": {}}),
        ("http", "application/json", '{"$": 7}', 7),
        ("http", "application/json", "", None),
        ("soap", "text/xml", "", None),
        ("soap", "text/xml", envelope('<r><a xsi:type="xsd:boolean">1</a><b xsi:nil="true"/><c x="y"/></r>'),
         {"a": True, "b": None, "c": ""}),
        ("xmlrpc", "text/xml", response("\n<i8> 3000000000 </i8>\n"), 3000000000),
        ("xmlrpc", "text/xml", response("<base64>w6g=\n</base64>"), "è"),
        ("xmlrpc", "text/xml", response("&amp;" * 200_000), "&" * 200_000),
        ("jsonrpc", "text/plain", '{"result": [[]], "error": null}', [[]]),
    ],
    ids=lambda part: repr(part)[:30],
)  # fmt: skip
def test_good_replies(java, web, protocol, kind, body, expected):
    web.answer = reply(body, kind)
    assert web.included(java, protocol)("f") == expected


@pytest.mark.parametrize("protocol", OVER_HTTP)
def test_a_path_and_a_query_arrive_whole(java, web, protocol):
    web.answer = reply(*saying(protocol, "fine"))
    for target in ("", "/ok?key=1&b=%2F", "?key=1"):
        assert web.included(java, protocol, target)("f") == "fine"
    expected = ["/f", "/ok/f?key=1&b=%2F", "/f?key=1"] if protocol == "http" else ["/", "/ok?key=1&b=%2F", "/?key=1"]
    assert [request.target for request in web.requests] == expected


def test_the_requests_that_services_have_always_had(java, web):
    for protocol in ("soap", "http", "xmlrpc", "jsonrpc"):
        web.answer = reply(*saying(protocol, "fine"))
        web.included(java, protocol)("f", "a\r<", 2.5, None, {"$": True, "more": 1})
    soap, http, xmlrpc, jsonrpc = web.requests
    assert soap.headers["SOAPAction"] == '"/f"'
    assert (
        '<f><p xsi:type="xsd:string">a&#13;&lt;</p><p xsi:type="xsd:double">2.5</p><p xsi:nil="true"></p>'
        '<p xsi:type="xsd:boolean">true</p></f>'
    ) in soap.body
    assert http.body.endswith("<f><p>a&#13;&lt;</p><p>2.5</p><p></p><p>true</p></f>")
    assert "<string></string></value></param><param><value><boolean>1</boolean>" in xmlrpc.body
    assert json.loads(jsonrpc.body) == {
        "jsonrpc": "2.0",
        "id": 1,
        "method": "f",
        "params": {"p": ["a\r<", 2.5, None, True]},
    }


def test_what_xml_cannot_carry_is_a_fault_before_anything_is_sent(java, web):
    for protocol in ("soap", "http", "xmlrpc"):
        assert web.included(java, protocol).fault("f", "\1").cause == "XML cannot carry the character U+0001"
    assert web.included(java, "soap").fault("f", {"a><b": 1}).cause == 'XML cannot carry a field with this name: "a><b"'
    assert web.requests == []


@pytest.mark.parametrize("protocol", ["soap", "http", "xmlrpc"])
def test_a_reply_cannot_have_a_file_or_a_page_read(java, web, protocol, tmp_path):
    (tmp_path / "private").write_text("hidden")
    body = "<r>&e;</r>" if protocol == "http" else saying(protocol, "&e;")[0]
    here = f"http://localhost:{web.server_port}/dtd"
    for doctype in (
        f'[<!ENTITY e SYSTEM "{(tmp_path / "private").as_uri()}">]',
        f'[<!ENTITY % p SYSTEM "{here}"> %p;]',
    ):
        web.answer = reply(f"<!DOCTYPE r {doctype}>{body}", "text/xml")
        assert "something that is not" in web.included(java, protocol).fault("f").cause
    web.answer = reply(f'<!DOCTYPE r SYSTEM "{here}">{body.replace("&e;", "fine")}', "text/xml")
    assert web.included(java, protocol)("f") == "fine"
    assert [request.method for request in web.requests] == ["POST"] * 3


def test_xml_may_be_as_deep_as_a_value_and_no_deeper(java, web):
    web.answer = reply(response("<array><data><value>" * 150 + "</value></data></array>" * 150), "text/xml")
    assert str(web.included(java, "xmlrpc")("f")) == "[" * 150 + "''" + "]" * 150
    for levels in (300, 100_000):
        web.answer = reply("<a>" * levels + "</a>" * levels, "text/xml")
        assert "too deep" in web.included(java, "http").fault("f").cause
