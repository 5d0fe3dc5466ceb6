"""The parts of `--engine docker` that need no Docker."""

import hashlib
import json
import socket
from contextlib import suppress
from ipaddress import IPv4Network

import pytest

from aiocj_py.engines.docker.archives import files_under
from aiocj_py.engines.docker.network import Network, make_network
from aiocj_py.engines.docker.relays import Relays
from aiocj_py.ir.address import Address
from aiocj_py.wire.sodep import Client, Server, Tree
from tests.support.examples import EXAMPLES, aiocj


def test_with_no_engine_the_message_says_so(tmp_path):
    done = aiocj("run", *EXAMPLES[0].arguments("docker"), env={"DOCKER_HOST": f"unix://{tmp_path}/none"})
    assert (done.returncode, done.stdout) == (1, "")
    assert (
        done.stderr == f"error: no Docker engine answers at unix://{tmp_path}/none. Start Docker, or set DOCKER_HOST.\n"
    )


def test_the_current_context_names_the_engine(tmp_path, monkeypatch):
    from aiocj_py.engines.docker import client

    endpoint = {"Host": f"unix://{tmp_path}/desktop", "SkipTLSVerify": False}
    meta = tmp_path / "contexts" / "meta" / hashlib.sha256(b"desktop").hexdigest()
    meta.mkdir(parents=True)
    (meta / "meta.json").write_text(json.dumps({"Name": "desktop", "Metadata": {}, "Endpoints": {"docker": endpoint}}))
    (tmp_path / "config.json").write_text('{"currentContext": "desktop"}')
    monkeypatch.setenv("DOCKER_CONFIG", str(tmp_path))
    for variable in ("DOCKER_HOST", "DOCKER_CONTEXT"):
        monkeypatch.delenv(variable, raising=False)

    class Recorded:
        def __init__(self, base_url=None, **_):
            self.base_url = base_url

    monkeypatch.setattr(client.docker, "APIClient", Recorded)
    assert client.connect().base_url == endpoint["Host"]
    monkeypatch.setenv("DOCKER_CONTEXT", "other")
    with pytest.raises(client.NoEngine, match="there is no Docker context other"):
        client.connect()


@pytest.mark.parametrize(("options", "machine"), [([], "host.docker.internal"), (["name=rootless"], "10.0.2.2")])
def test_an_engine_whose_bridge_is_not_here_reaches_our_loopback_its_own_way(options, machine):
    class Elsewhere:
        def create_network(self, *_, **__):
            return {"Id": "1"}

        def inspect_network(self, _):
            return {"IPAM": {"Config": [{"Subnet": "fd12::/64"}, {"Subnet": "203.0.113.0/24"}]}}

        def info(self):
            return {"SecurityOptions": options}

    network = make_network(Elsewhere(), "run", {})
    assert (network.interface, network.machine) == ("127.0.0.1", machine)


def relays_for(peers, warn=pytest.fail):
    return Relays(Network("run", "127.0.0.1", "gateway", IPv4Network(peers), ""), warn)


def test_a_relay_carries_calls_to_localhost_alone_and_ends_with_the_run():
    with Server(lambda message: Tree(message.tree.text * 2)) as service, relays_for("127.0.0.0/8") as relays:
        assert relays.route(Address("shop.example", 80)) == Address("shop.example", 80)
        routed = relays.route(Address("localhost", service.port, "/path"))
        assert (routed.host, routed.path) == ("gateway", "/path")
        assert relays.route(Address("localhost", service.port)).port == routed.port
        with Client("127.0.0.1", routed.port, timeout=10) as client:
            assert client.call("twice", Tree("ab" * 100_000)).text == "ab" * 200_000
    with pytest.raises(ConnectionError), Client("127.0.0.1", routed.port, timeout=10) as client:
        client.call("twice", Tree("late"))


def test_a_service_that_is_down_refuses_until_it_is_up():
    warnings = []
    with socket.socket() as service, relays_for("127.0.0.0/8", warnings.append) as relays:
        service.bind(("127.0.0.1", 0))
        address = Address(*service.getsockname())
        with pytest.raises(ConnectionRefusedError):
            socket.create_connection(("127.0.0.1", relays.route(address).port))
        assert warnings == [f"cannot reach 127.0.0.1:{address.port} on this machine: Connection refused"]
        service.listen()
        with (
            socket.create_connection(("127.0.0.1", relays.route(address).port)) as caller,
            service.accept()[0] as first,
        ):
            caller.sendall(b"!")
            assert first.recv(1) == b"!"


def test_a_relay_serves_no_one_outside_the_runs_network():
    with Server(pytest.fail) as service, relays_for("203.0.113.0/24") as relays:
        port = relays.route(Address("localhost", service.port)).port
        with socket.create_connection(("127.0.0.1", port), timeout=10) as outsider, suppress(ConnectionResetError):
            assert outsider.recv(1) == b""


def test_links_are_followed_but_not_in_circles(tmp_path):
    for name in ("java/lib/a", "java/.git/b", "etc/c"):
        (tmp_path / name).parent.mkdir(parents=True)
        (tmp_path / name).touch()
    for link, target in (("conf", "etc"), ("lib/up", "java"), ("broken", "none")):
        (tmp_path / "java" / link).symlink_to(tmp_path / target)
    assert {str(path.relative_to(tmp_path)) for path in files_under(tmp_path / "java")} == {"java/lib/a", "java/conf/c"}
