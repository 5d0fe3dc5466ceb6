import contextlib
import io
import socket
import struct
import threading

import pytest

from aiocj_py.ir.expressions import Long
from aiocj_py.wire.sodep import Client, Message, ProtocolError, Server, SodepFault, Tree
from aiocj_py.wire.sodep.wire import Reader, encode

HEAD = encode(Message(1, "/", "op", Tree()))[:-5]  # all but the value


def echo(request):
    if request.operation == "refuse":
        raise SodepFault("Refused", Tree.of("no", code=7))
    if request.operation == "crash":
        raise KeyError("bug")
    return request.tree


def test_trees():
    tree = Tree.of("root", p=[1, "two"], inner={"on": True})
    assert [child.value for child in tree.all("p")] == [1, "two"]
    assert (tree["inner"]["on"].text, tree["none"]["deeper"].value) == ("true", None)
    assert "p" in tree
    assert "none" not in tree


def test_each_type_survives_a_call():
    values = [None, "é日本", 1, Long(1), 2**40, -0.0, True, b"\0\xff", ""]
    with Server(echo) as server, Client("127.0.0.1", server.port) as client:
        reply = client.call("echo", Tree.of(p=values))
    assert [child.value for child in reply.all("p")] == values
    assert [type(child.value) for child in reply.all("p")][2:7] == [int, Long, Long, float, bool]


def test_faults():
    with Server(echo) as server, Client("127.0.0.1", server.port) as client:
        with pytest.raises(SodepFault, match="Refused: no") as refusal:
            client.call("refuse")
        assert refusal.value.data["code"].value == 7
        with pytest.raises(SodepFault, match="InternalError: KeyError"):
            client.call("crash")


def test_requests_on_one_connection_overlap():
    both = threading.Barrier(2, timeout=5)
    with (
        Server(lambda _: Tree(both.wait())) as server,
        socket.create_connection(("127.0.0.1", server.port), 10) as connection,
    ):
        connection.sendall(encode(Message(1, "/", "meet", Tree())) + encode(Message(2, "/", "meet", Tree())))
        reader = Reader(connection.recv)
        replies = [reader.message(), reader.message()]
    assert {(reply.id, reply.fault) for reply in replies} == {(1, None), (2, None)}


NOT_SODEP = {
    "http": b"GET / HTTP/1.1\r\nHost: localhost\r\n\r\n",
    "huge text": HEAD + struct.pack(">Bi", 1, 2**31 - 1),
    "huge vector": HEAD + struct.pack(">Biii", 0, 1, 0, 2**31 - 1),
    "negative length": HEAD + struct.pack(">Bi", 1, -5),
    "unknown type": HEAD + b"\x63",
    "deep": HEAD + struct.pack(">Biii", 0, 1, 0, 1) * 2000,
}


@pytest.mark.parametrize("data", NOT_SODEP.values(), ids=NOT_SODEP)
def test_bytes_that_are_not_sodep_end_only_their_own_connection(data):
    with pytest.raises(ProtocolError):
        Reader(io.BytesIO(data).read).message()
    with Server(echo) as server, Client("127.0.0.1", server.port) as client:
        with socket.create_connection(("127.0.0.1", server.port), 5) as stray, contextlib.suppress(ConnectionError):
            stray.sendall(data)
            assert stray.recv(1) == b""
        assert client.call("echo", Tree(1)) == Tree(1)


def test_a_late_reply_is_not_taken_for_the_next():
    release = threading.Event()

    def handler(request):
        if request.operation == "hang":
            release.wait(10)
        return Tree(request.operation)

    with Server(handler) as server, Client("127.0.0.1", server.port, timeout=0.3) as client:
        with pytest.raises(TimeoutError):
            client.call("hang")
        release.set()
        assert client.call("next").value == "next"


def test_a_client_outlives_a_restart():
    with Server(echo) as first:
        client = Client("127.0.0.1", first.port)
        assert client.call("echo", Tree(1)) == Tree(1)
    with client, Server(echo, port=first.port):
        assert client.call("echo", Tree(2)) == Tree(2)
