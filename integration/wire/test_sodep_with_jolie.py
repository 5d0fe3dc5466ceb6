"""Our sodep against Jolie's own, in both directions, through a toolchain whose paths have spaces."""

import shutil
import socket
import subprocess
import threading
from dataclasses import replace

import pytest

from aiocj_py.ir.expressions import Long
from aiocj_py.wire.sodep import Client, Server, SodepFault, Tree

SERVICE = """
from console import Console
interface Api { RequestResponse: echo, refuse( any )( void ) throws Refused( any )  OneWay: tell }
service Inner {
  execution: concurrent
  inputPort In { location: "local" RequestResponse: name }
  main { name()( "inner" ) }
}
service Main {
  execution: concurrent
  embed Console as Console
  embed Inner as Inner
  inputPort In { location: "socket://localhost:PORT" protocol: sodep interfaces: Api redirects: Side => Inner }
  init { println@Console( "ready" )() }
  main {
    [ echo( x )( x ) ]
    [ refuse( x )() { throw( Refused, x ) } ]
    [ tell( x ) ] { println@Console( x )() }
  }
}
"""

CALLER = """
from console import Console
service Main {
  embed Console as Console
  outputPort Python {
    location: "socket://localhost:PORT" protocol: sodep RequestResponse: meet, refuse  OneWay: tell
  }
  main {
    tell@Python( "caf\u00e9" { p[0] = 1, p[1] = 2L, p[2] = 0.5 } );
    { meet@Python( 1 )( a ) | meet@Python( 20 )( b ) };
    scope( s ) { install( Refused => println@Console( s.Refused + ( a + b ) )() ); refuse@Python()() }
  }
}
"""


@pytest.fixture
def start(toolchain, tmp_path):
    folder = tmp_path / "with spaces é"
    home = shutil.copytree(toolchain.jolie.home, folder / "jolie home")
    moved = replace(toolchain, jolie=replace(toolchain.jolie, home=home))
    started = []

    def start(source, port):
        (folder / "main.ol").write_text(source.replace("PORT", str(port)), encoding="utf-8")
        command = moved.command("main.ol", jolie_options=["--service", "Main", "--charset", "UTF-8"])
        started.append(subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, encoding="utf-8"))
        return started[-1]

    yield start
    for process in started:
        process.kill()
        process.communicate()


def test_calling_jolie(start):
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    service = start(SERVICE, port)
    assert service.stdout.readline() == "ready\n"
    values = [None, "é日本😀", -1, Long(1), 1e300, True, b"\0\xff", "x" * 200_000]
    with Client("127.0.0.1", port, timeout=30) as client:
        tree = Tree.of("root", p=values, deep={"er": {"still": 1}})
        reply = client.call("echo", tree)
        assert reply == tree
        assert [type(child.value) for child in reply.all("p")] == [type(value) for value in values]
        assert client.call("name", resource="/Side").value == "inner"
        assert client.call("tell", Tree("one way")) == Tree()
        assert service.stdout.readline() == "one way\n"
        with pytest.raises(SodepFault, match="Refused: why"):
            client.call("refuse", Tree("why"))


def test_being_called_by_jolie(start):
    both = threading.Barrier(2, timeout=20)
    told = []

    def handler(request):
        if request.operation == "refuse":
            raise SodepFault("Refused", "sum ")
        if request.operation == "meet":
            both.wait()
            return request.tree
        return told.append(request.tree)

    with Server(handler) as server:
        assert start(CALLER, server.port).communicate(timeout=60)[0] == "sum 21\n"
    assert told == [Tree.of("café", p=[1, 2, 0.5])]
