"""A program that serves, and what a test does to it: an order waits for B's user, while a role is killed."""

import os
import signal
from contextlib import contextmanager, suppress
from ipaddress import IPv4Network
from pathlib import Path

from aiocj_py.engines.docker.network import Network
from aiocj_py.engines.docker.relays import Relays
from aiocj_py.ir.address import Address
from tests.support.serving import eventually


def program(includes="", value='item + " " + word', *, in_scope=False):
    reply = f"reply: B( {value} ) -> A( receipt )"
    return f"""{includes}
    aioc( order )( receipt ) {{
      order: A( order ) -> B( item );
      word@B = getInput( "Word?" );
      {f"scope @B {{ {reply} }}" if in_scope else reply}
    }}"""


def place(server, item):
    """Its session has that name, and is waiting when this returns."""
    await_health(server)
    assert server.start(item, id=item)["status"] == "waiting"


def complete(server, item, word):
    await_health(server)
    eventually(lambda: server.session(item)["prompts"])
    server.answer(item, "B", word)
    eventually(lambda: server.session(item, wait=5)["status"] not in ("running", "waiting"))
    assert server.session(item)["fault"] is None
    return server.session(item)["result"]


def await_health(server):
    eventually(lambda: server.client.get("/healthz").status_code == 200)


def crash(container):
    """`kill -9` of its process. Docker would take its own `kill` for a wish that the container stay down."""
    for groups in Path("/proc").glob("[0-9]*/cgroup"):
        with suppress(OSError):
            if container.id in groups.read_text():
                os.kill(int(groups.parent.name), signal.SIGKILL)


@contextmanager
def widened(port):
    """Gives a port on every interface that leads to this one of loopback, which is all that Compose can reach."""
    with Relays(Network("any", "0.0.0.0", "localhost", IPv4Network("0.0.0.0/0"), ""), print) as relays:
        yield relays.route(Address("127.0.0.1", port)).port
