"""Included functions, as calls to real Jolie services in the style of the original AIOCJ's users."""

import json
import shutil
import socket
import threading
from contextlib import ExitStack, contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest

from aiocj_py.engines.jolie import ports
from aiocj_py.engines.jolie.processes import JAVA_OPTIONS
from integration.support.deployments import Process, aiocj, write

PROTOCOLS = ("soap", "sodep", "http", "jsonrpc", "xmlrpc")
FUNCTIONS = "describe, sample, sum, scale, greet, ping, forget, refuse, meet, crash"
TEXT = "è€😀 <&>"
SECRET = "a-secret-that-no-service-may-see"


@contextmanager
def shop_in(folder):
    """Writes the service, and gives its port for each protocol."""
    shutil.copytree(Path(__file__).with_name("old_service"), folder, dirs_exist_ok=True)
    with ExitStack() as held:
        free = {protocol: ports.reserve(held) for protocol in PROTOCOLS}
        constants = ", ".join(f'Port_{name} = "socket://localhost:{port}"' for name, port in free.items())
        (folder / "ports.iol").write_text(f"constants {{ {constants} }}\n")
        yield free


@pytest.fixture(scope="module")
def shop(toolchain, tmp_path_factory):
    folder = tmp_path_factory.mktemp("shop")
    with shop_in(folder) as free, Process(toolchain.command("shop.ol", java_options=JAVA_OPTIONS), folder) as service:
        assert service.line() == "open"
        yield free


@pytest.fixture
def recorder():
    """A web server that keeps each request, and answers those under /old with 404, and the rest with 42."""

    class Handler(BaseHTTPRequestHandler):
        protocol_version = "HTTP/1.1"

        def do_POST(self):
            body = self.rfile.read(int(self.headers["Content-Length"])).decode()
            server.requests.append((self.path, str(self.headers), body, self.client_address))
            if "Envelope" in body:
                envelope = '<Envelope xmlns="http://schemas.xmlsoap.org/soap/envelope/">'
                kind, answer = "text/xml", f'{envelope}<Body><r xmlns="">42</r></Body></Envelope>'
            elif "methodCall" in body:
                value = "<params><param><value><int>42</int></value></param></params>"
                kind, answer = "text/xml", f"<methodResponse>{value}</methodResponse>"
            elif "jsonrpc" in body:
                kind, answer = "application/json", '{"jsonrpc": "2.0", "id": 1, "result": 42}'
            else:
                kind, answer = "text/plain", "42"
            self.send_response(404 if self.path.startswith("/old") else 200)
            self.send_header("Content-Type", kind)
            self.send_header("Content-Length", str(len(answer)))
            self.end_headers()
            self.wfile.write(answer.encode())

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.requests = []
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield server
        server.shutdown()


def run(folder, text, *flags, status=0):
    write(folder, main=text)
    arguments = ("run", "main.ioc", "--engine", "jolie", "--timeout", 100, *flags)
    return aiocj(folder, *arguments, env={"AIOCJ_SECRET": SECRET}, status=status)


def expectations(protocol):
    """Pairs of an expression and what it shows. `+ 1` tells a number from text."""
    scalars = [("int", "1"), ("string", "a"), ("double", "2.5"), ("bool", "true"), ("long", "3000000000"), ("void", "")]
    field, as_text = {"http": ("p", "int double bool long"), "xmlrpc": ("param", "long void")}.get(protocol, ("p", ""))
    described = "".join(f"{field}:{'string' if kind in as_text else kind}={text};" for kind, text in scalars)
    yield 'describe( 1, "a", 2.5, true, 3000000000, null )', described
    yield f'describe( "{TEXT}" )', f"{field}:string={TEXT};"
    yield "describe()", ""
    yield 'sample( "text" )', TEXT
    yield 'sample( "string" ) + 1', "121"
    for kind, value, more in (("int", "7", "8"), ("double", "2.5", "3.5"), ("bool", "true", "2")):
        yield f'sample( "{kind}" ) + 1', value + "1" if protocol == "http" else more
    yield "forget( 1 ) - 1", "-1"
    if protocol != "xmlrpc":  # which has no long, and no `p` for a type to name
        yield 'sample( "long" ) + 1', "30000000001" if protocol == "http" else "3000000001"
        yield from [("sum( 1, 2, 39 )", "42"), ("sum()", "0"), ("scale( 1.5, 3.0 )", "4.5")]
        yield from [('greet( "Niccolò" )', "ciao Niccolò"), ("ping()", "pong")]


@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_values_parallel_calls_and_a_fault(protocol, shop, tmp_path):
    calls, shown = zip(*expectations(protocol), strict=True)
    # `meet` answers only if all three calls overlap, and over xmlrpc they must take turns instead.
    function, kind = ("sample", "string") if protocol == "xmlrpc" else ("meet", protocol)
    together = " | ".join(f'{name}@A = {function}( "{kind}", "{name}" )' for name in "xyz")
    steps = [*(f"_@A = show( {call} )" for call in calls), f"{{ {together} }}", "_@A = show( x + y + z )"]
    steps += ["_@A = refuse()", '_@A = show( "too far" )']
    named = "" if protocol == "soap" else f" with {protocol.upper()}"
    text = f'include {FUNCTIONS} from "localhost:{shop[protocol]}"{named} aioc {{\n' + ";\n".join(steps) + "}"
    done = run(tmp_path, text, status=1)
    assert done.stdout.splitlines() == [f"A: {line}" for line in (*shown, "xyz" if function == "meet" else "121212")], (
        done.stderr
    )
    fault = "a fault: no tea left" if protocol == "xmlrpc" else "the fault OutOfStock: no tea left"
    assert f"main.ioc:{len(steps)}:" in done.stderr
    assert f"refuse at socket://localhost:{shop[protocol]} failed: the service answered with {fault}\n" in done.stderr


@pytest.mark.parametrize(
    ("protocol", "port", "cause"),
    [
        ("soap", "absent", "Connection refused; is the service running?"),
        ("pigeon", "soap", "there is no protocol pigeon"),
        ("sodep", "sodep", "Invalid operation: price; does the service offer this function over sodep?"),
        ("http", "recorder", "the service answered with HTTP status 404: 42"),
    ],
)
def test_a_failed_call_names_its_function_address_and_line(protocol, port, cause, shop, recorder, tmp_path):
    with ExitStack() as held:
        known = {**shop, "absent": ports.reserve(held), "recorder": f"{recorder.server_port}/old"}
        address = f"socket://127.0.0.1:{known[port]}"
        done = run(tmp_path, f'include price from "{address}" with {protocol}\naioc {{\n_@A = price( 1 ) }}', status=1)
    assert f"main.ioc:3: A failed: the call of price at {address} failed: {cause}\n" in done.stderr


def test_paths_keywords_and_no_secret_on_the_wire(toolchain, recorder, tmp_path):
    address = f"127.0.0.1:{recorder.server_port}"
    calls = {"main": "soap", "undef": "http", "outputPort": "jsonrpc", "throw": "xmlrpc"}
    includes = "".join(f'include {name} from "{address}/shop/v1" with {kind}\n' for name, kind in calls.items())
    done = run(tmp_path, includes + "aioc {" + ";".join(f'_@A = show( {name}( "tea" ) )' for name in calls) + "}")
    assert done.stdout == "A: 42\n" * 4
    paths, headers, bodies, _ = zip(*recorder.requests, strict=True)
    assert paths == ("/shop/v1", "/shop/v1/undef", "/shop/v1", "/shop/v1")
    assert all(name in body and "tea" in body for name, body in zip(calls, bodies, strict=True))
    assert json.loads(bodies[2]) == {"jsonrpc": "2.0", "id": 1, "method": "outputPort", "params": {"p": "tea"}}
    assert SECRET not in "".join(headers + bodies)


def test_overlapping_calls_reuse_their_connections(toolchain, recorder, tmp_path):
    turn = "{ _@A = f() | _@A = f() | _@A = f() }; n@A = n + 1"
    include = f'include f from "127.0.0.1:{recorder.server_port}" with jsonrpc'
    run(tmp_path, f"{include} aioc {{ n@A = 0; while( n < 20 )@A {{ {turn} }} }}")
    assert len(recorder.requests) == 60
    assert len({client for *_, client in recorder.requests}) <= 3


@pytest.mark.parametrize(("protocol", "expected"), [("sodep", b"greet"), ("sodeps", b"\x16\x03")])
def test_other_protocols_pass_through_with_no_secret(protocol, expected, toolchain, tmp_path):
    received = []

    def take_and_hang_up():
        with listener.accept()[0] as connection:
            received.append(connection.recv(65536))

    with socket.create_server(("127.0.0.1", 0)) as listener:
        threading.Thread(target=take_and_hang_up, daemon=True).start()
        include = f'include greet from "127.0.0.1:{listener.getsockname()[1]}" with {protocol}'
        done = run(tmp_path, f'{include} aioc {{ _@A = greet( "you" ) }}', status=1)
    assert "the call of greet" in done.stderr
    assert expected in received[0]  # the second is how TLS begins
    assert SECRET.encode() not in received[0]


def test_run_starts_and_stops_a_service(toolchain, tmp_path):
    with shop_in(tmp_path / "il negozio è qui") as free:
        include = f'include greet from "localhost:{free["soap"]}"'
        rule = f'rule {{ include ping from "localhost:{free["http"]}" with http on {{}} do {{ x@A = ping() }} }}'
        text = f'{include} aioc {{ scope @A {{ x@A = "" }}; _@A = show( greet( x ) ) }} {rule}'
        done = run(tmp_path, text, *["--service", "il negozio è qui/shop.ol"] * 2)
        assert done.stdout == "A: ciao pong\n"
        assert "[shop.ol] open" in done.stderr
        assert not any(map(ports.refusal, free.values()))


def test_a_service_that_dies_in_a_call_ends_the_run(toolchain, tmp_path):
    with shop_in(tmp_path) as free:
        text = f'include crash from "localhost:{free["soap"]}" aioc {{ _@A = crash() }}'
        assert "main.ioc:1: A failed: the call of crash" in run(tmp_path, text, "--service", "shop.ol", status=1).stderr


def test_a_service_that_cannot_start_is_named(shop, tmp_path):
    def refusal(port):
        text = f'include ping from "localhost:{port}" aioc {{ _@A = ping() }}'
        return run(tmp_path, text, "--service", "mine.ol", status=1).stderr

    service = 'inputPort In { Location: "socket://localhost:%d" Protocol: soap RequestResponse: ping } main { ping( }'
    assert "cannot read the service mine.ol" in refusal(shop["soap"])
    (tmp_path / "mine.ol").write_text(service % shop["soap"])
    assert f"the service mine.ol cannot listen on port {shop['soap']}" in refusal(shop["soap"])
    with ExitStack() as held:
        (tmp_path / "mine.ol").write_text(service % (port := ports.reserve(held)))
        assert "the service mine.ol ended" in (said := refusal(port))
        assert "[mine.ol]" in said
