import gc
import os
import threading
from random import Random

import pytest

from aiocj_py.compiler import Compilation
from aiocj_py.engines import simulator
from aiocj_py.hosting.options import RunOptions
from aiocj_py.ir.events import ShowEvent
from aiocj_py.semantics.runner import run_choreography
from tests.support.sessions import compiled, quiet_host
from tests.support.strategies import generate, stand_ins

INCLUDE = 'include f, probe from "socket://localhost:8000"\n'


def run(system, functions, seed=0, **host):
    with quiet_host(options := RunOptions(seed=seed, timeout=120), functions, **host) as opened:
        return simulator.simulate(system, options, opened)


@pytest.mark.parametrize("number", range(int(os.environ.get("AIOCJ_EXAMPLES", 60))))
def test_both_projections_recover_as_the_choreography_does(number):
    compilation = Compilation(generate(Random(number), deterministic=True, extended=True, size=14).sources, repair=True)
    expected = sorted(run_choreography(compilation.system, functions=stand_ins()), key=lambda show: show[0])
    for system in (compilation.system, compilation.paper_system):
        run(system, stand_ins(), number, observer=(events := []).append)
        shown = [(event.role, event.text) for event in events if isinstance(event, ShowEvent)]
        assert sorted(shown, key=lambda show: show[0]) == expected


def test_an_expression_keeps_what_it_read_before_a_call():
    program = "aioc()( y ) { x@A = 1; { y@A = [ x, f(), x ] | { _@A = probe(); x@A = 2; _@A = probe() } } }"
    called, changed = threading.Event(), threading.Event()
    probes = iter([called.wait, changed.set])
    functions = {"f": lambda: called.set() or changed.wait(), "probe": lambda: next(probes)()}
    assert run(compiled(INCLUDE + program), functions) == [1, True, 2]


@pytest.mark.parametrize(
    "step",
    ["throw@B( n )", "_@B = f( 0 ) within 3600; throw@B()", "_@B = f( 0.002 ) within 0.0005"],
    ids=["throws", "limits", "timeouts"],
)
def test_caught_faults_leave_nothing_behind(step):
    program = f"""aioc()( counts ) {{ while ( n < 600 )@A {{ n@A = n + 1;
      try @A {{ m: A( n ) -> B( n ); {step} }} catch ( e ) {{ skip }};
      if ( n % 300 == 0 )@A {{ counts[ #counts ]@A = probe() }} }} }}"""

    def probe():
        gc.collect()
        return {"objects": len(gc.get_objects()), "threads": threading.active_count()}

    functions = {"f": threading.Event().wait, "probe": probe}
    before, after = run(compiled(INCLUDE + program), functions)
    threads = max(0, after["threads"] - before["threads"])
    assert threads < 50
    assert after["objects"] - before["objects"] < 250 + 50 * threads
