"""What a long run accumulates: over many adaptations with the same rules, many different rules, and many sessions."""

from __future__ import annotations

import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

from benchmarks import programs
from benchmarks.load import Http, place
from benchmarks.marks import Marks
from benchmarks.processes import AIOCJ, BenchmarkError, Child, scratch
from benchmarks.systems import start_server
from benchmarks.usage import Snapshot, forget_attachments, running_parts, snapshot

_SECONDS_TO_STOP = 30

# `phase` changes now and then, and a rule reads it, so the manager keeps being asked things that are new to it.
_PROGRAM = """\
include mark from "{marks}" with "sodep"
preamble {{ starter: A }}
aioc {{
  sum@A = 0; phase@A = 0;
  _r@A = mark( sum );
  while ( true )@A {{
    i@A = 0;
    while ( i < {batch} )@A {{
      scope @A {{ ping: A( sum ) -> B( x ); pong: B( x ) -> A( sum ) }} prop {{ N.turn = i % {period} }};
      phase@A = sum / 1000;
      i@A = i + 1
    }};
    _r@A = mark( sum )
  }}
}}
"""

# Each adds its `weight` to the sum, which shows that it ran.
_KINDS = (
    "rule {{ on {{ N.turn == {turn} }} do {{ ping: A( sum ) -> B( x ); pong: B( x + {weight} ) -> A( sum ) }} }}\n",
    "rule {{ newRoles: H on {{ N.turn == {turn} }}\n"
    "  do {{ ping: A( sum ) -> H( x ); pass: H( x + {weight} ) -> B( x ); pong: B( x ) -> A( sum ) }} }}\n",
    'rule {{ on {{ N.turn == {turn} and E.mode == "on" and phase >= 0 }}\n'
    "  do {{ ping: A( sum + {weight} ) -> B( x ); pong: B( x ) -> A( sum ) }} }}\n",
    "rule {{ on {{ N.turn == {turn} }}\n"
    "  do {{ scope @A {{ ping: A( sum ) -> B( x ); pong: B( x + {weight} ) -> A( sum ) }}"
    " prop {{ N.turn = 99 }} }} }}\n",
)


@dataclass
class _Run:
    marks: Marks
    child: Child
    folder: Path
    total: int = 0

    def advance(self, added: int) -> None:
        self.total += added
        if (text := self.marks.next([self.child]).text) != str(self.total):
            raise BenchmarkError(f"the rules' weights sum to {text}, not {self.total}:\n{self.child.output}")

    def rules(self, *arguments: str) -> None:
        with Child([*AIOCJ, "rules", *arguments], self.folder) as command:
            command.finish()

    def await_stopped_parts(self) -> None:
        deadline = time.monotonic() + _SECONDS_TO_STOP
        while count := running_parts(self.child.popen.pid):
            if time.monotonic() > deadline:
                raise BenchmarkError(f"{count} sub-services still run, {_SECONDS_TO_STOP} s after their rules' removal")
            time.sleep(0.2)

    def snapshot(self, count: int) -> Snapshot:
        return snapshot(count, self.child.popen.pid, self.folder)


def same_rules(adaptations: int, samples: int) -> Iterator[Snapshot]:
    """One rule of each kind, used in turn; a snapshot after each of `samples` equal batches."""
    weights = range(1, len(_KINDS) + 1)
    cycles = adaptations // samples // len(weights)
    with _running(cycles * len(weights), len(weights), _rules(weights)) as run:
        for batch in range(1, samples + 1):
            run.advance(cycles * sum(weights))
            yield run.snapshot(batch * cycles * len(weights))


def different_rules(files: int, per_file: int, every: int, pause: float) -> Iterator[Snapshot]:
    """Each file is added, has each rule used once, and is removed. A snapshot follows `every` files and a `pause`."""
    with _running(per_file, per_file, "") as run:
        for number in range(1, files + 1):
            weights = range((number - 1) * per_file + 1, number * per_file + 1)
            file = run.folder / f"rules{number}.ioc"
            file.write_text(_rules(weights), encoding="utf-8")
            run.rules("add", file.name)
            file.unlink()
            run.advance(sum(weights))
            run.rules("remove", file.name)
            if number % every == 0:
                run.await_stopped_parts()
                time.sleep(pause)
                yield run.snapshot(number * per_file)


def served_sessions(sessions: int, samples: int) -> Iterator[Snapshot]:
    """Orders through `aiocj serve`, which holds so few ended ones that it is full by the first snapshot."""
    batch = sessions // samples
    with ExitStack() as stack:
        child, port = start_server(stack, programs.order(), "--keep", str(batch // 10))
        stack.callback(forget_attachments, child.popen.pid)
        for number in range(1, samples + 1):
            place(Http(port), batch)
            yield snapshot(number * batch, child.popen.pid, child.folder)


def _rules(weights: Sequence[int]) -> str:
    return "".join(_KINDS[turn % len(_KINDS)].format(turn=turn, weight=weight) for turn, weight in enumerate(weights))


@contextmanager
def _running(batch: int, period: int, rules: str) -> Iterator[_Run]:
    with ExitStack() as stack:
        marks = stack.enter_context(Marks())
        program = _PROGRAM.format(marks=marks.address, batch=batch, period=period)
        folder = stack.enter_context(scratch({"main.ioc": program, "rules.ioc": rules}))
        sources = sorted(path.name for path in folder.iterdir())
        command = [*AIOCJ, "run", *sources, "--engine", "jolie", "--env", "mode=on"]
        child = stack.enter_context(Child(command, folder, {"TMPDIR": str(folder)}))
        stack.callback(forget_attachments, child.popen.pid)
        run = _Run(marks, child, folder)
        run.advance(0)
        yield run
