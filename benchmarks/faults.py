"""What a long run of caught faults and time-outs accumulates."""

from __future__ import annotations

import json
import socketserver
import threading
from collections.abc import Iterator
from contextlib import ExitStack, suppress

from aiocj_py.engines.jolie import ports
from benchmarks.marks import Marks
from benchmarks.processes import AIOCJ, BenchmarkError, Child, scratch
from benchmarks.usage import Snapshot, forget_attachments, snapshot

_STEPS = {
    "Thrown": "throw@B( { turn: x } )",
    "Value": "y@B = 1 / ( x - x )",
    "Call": "y@B = absent( x )",
    "Timeout": "y@B = silent( x ) within 0.001",
}
_TRY = """\
      try @A {{ ping: A( i ) -> B( x ); {step}; pong: B( x ) -> A( y ) }}
      catch( e ) {{ caught[ e.kind ]@A = caught[ e.kind ] + 1 }};
"""
_PROGRAM = """\
include mark from "{marks}" with "sodep"
include absent from "socket://127.0.0.1:{absent}" with "sodep"
include silent from "socket://127.0.0.1:{silent}" with "sodep"
preamble {{ starter: A }}
aioc {{
  while ( true )@A {{
    i@A = 0;
    while ( i < {cycles} )@A {{
{tries}      i@A = i + 1
    }};
    _r@A = mark( "" + caught )
  }}
}}
"""


class _Silent(socketserver.BaseRequestHandler):
    def handle(self) -> None:
        with suppress(OSError):
            while self.request.recv(1 << 16):
                pass


def caught_faults(faults: int, samples: int) -> Iterator[Snapshot]:
    """Equal numbers of four kinds, at B and caught at A; a snapshot after each of `samples` equal batches."""
    cycles = faults // samples // len(_STEPS)
    with ExitStack() as stack:
        marks = stack.enter_context(Marks())
        program = _PROGRAM.format(
            marks=marks.address,
            absent=ports.reserve(stack),
            silent=_silent_service(stack),
            cycles=cycles,
            tries="".join(_TRY.format(step=step) for step in _STEPS.values()),
        )
        folder = stack.enter_context(scratch({"main.ioc": program}))
        command = [*AIOCJ, "run", "main.ioc", "--engine", "jolie"]
        child = stack.enter_context(Child(command, folder, {"TMPDIR": str(folder)}))
        stack.callback(forget_attachments, child.popen.pid)
        for batch in range(1, samples + 1):
            if json.loads(caught := marks.next([child]).text) != dict.fromkeys(_STEPS, batch * cycles):
                raise BenchmarkError(f"it caught {caught}, not {batch * cycles} of each kind")
            yield snapshot(batch * cycles * len(_STEPS), child.popen.pid, folder)


def _silent_service(stack: ExitStack) -> int:
    """The port of a service that takes calls and never answers."""
    server = stack.enter_context(socketserver.ThreadingTCPServer(("127.0.0.1", 0), _Silent))
    server.socket.listen()  # a longer queue than socketserver's five
    threading.Thread(target=server.serve_forever, daemon=True).start()
    stack.callback(server.shutdown)
    return server.server_address[1]
