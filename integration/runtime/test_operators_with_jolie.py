"""Each operator on each pair of awkward values, here and in the real interpreter."""

import itertools
import math
import socket
import struct
import subprocess
from random import Random

import pytest

from aiocj_py.ir.expressions import Long
from aiocj_py.semantics.values import OPERATORS, Fault, text, truth
from aiocj_py.wire.sodep import Client, Tree

VALUES = [
    None, True, False, 0, 1, -1, 7, -2, 2**31 - 1, -(2**31), Long(0), Long(-3), Long(2**53 + 1), Long(-(2**63)),
    0.0, -0.0, 0.9, -7.5, 1.0, 2.0**53, 1e308, 5e-324, math.inf, -math.inf, math.nan,
    "", "a", "1", "1.0", " +7\t", "-0", "٣", "𝟑", "1_0", "2147483648", "9" * 30, "1e2f", ".5", "5.", "0x1.8p1", "0x10",
    "NaN", "-Infinity", "inf", "true", " TRUE ", "\xa01",
]  # fmt: skip

SERVICE = """
from console import Console
service Main {
  execution: concurrent
  embed Console as Console
  inputPort In { location: "socket://localhost:PORT" protocol: sodep RequestResponse: apply, describe }
  init { println@Console( "ready" )() }
  main {
    [ apply( q )( r ) { for( i = 0, i < #q.a, i++ ) { a = q.a[i]; b = q.b[i]; CASES } } ]
    [ describe( q )( r ) { for( i = 0, i < #q.a, i++ ) { r.text[i] = "" + q.a[i]; r.truth[i] = !( !q.a[i] ) } } ]
  }
}
"""


@pytest.fixture(scope="module")
def jolie(toolchain, tmp_path_factory):
    folder = tmp_path_factory.mktemp("operators")
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    cases = " else ".join(f'if( q == "{operator}" ) {{ r.c[i] = a {operator} b }}' for operator in OPERATORS)
    (folder / "main.ol").write_text(SERVICE.replace("PORT", str(port)).replace("CASES", cases))
    with subprocess.Popen(toolchain.command("main.ol"), cwd=folder, stdout=subprocess.PIPE, text=True) as service:
        try:
            assert service.stdout.readline() == "ready\n"
            with Client("127.0.0.1", port, timeout=60) as client:
                yield client
        finally:
            service.kill()


def exact(value):
    return type(value).__name__, repr(value)


@pytest.mark.parametrize("operator", OPERATORS)
def test_operator(jolie, operator):
    pairs, ours = [], []
    for left, right in itertools.product(VALUES, repeat=2):
        try:
            ours.append(OPERATORS[operator](left, right))
        except Fault:
            continue
        pairs.append((left, right))
    lefts, rights = zip(*pairs, strict=True)
    theirs = jolie.call("apply", Tree.of(operator, a=lefts, b=rights)).all("c")
    results = zip(pairs, ours, theirs, strict=True)
    assert [(pair, one, other.value) for pair, one, other in results if exact(one) != exact(other.value)] == []


def test_text_and_truth(jolie):
    random = Random(0)
    values = [*VALUES, *struct.unpack("2000d", random.randbytes(16_000)), *(5e-324 * n for n in range(1, 60))]
    values += [float(f"{digits}e{power}") for digits in (1, 2, 9, 123) for power in range(-320, 305)]
    reply = jolie.call("describe", Tree.of(a=values))
    assert [node.value for node in reply.all("text")] == list(map(text, values))
    assert [node.value for node in reply.all("truth")] == list(map(truth, values))
