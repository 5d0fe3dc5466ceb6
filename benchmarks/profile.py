"""Where the processor's time goes in a warm turn, from what Linux counts for each thread."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Iterable
from contextlib import ExitStack, suppress
from pathlib import Path

from benchmarks import programs
from benchmarks.comparison import duration, progress
from benchmarks.marks import Marks
from benchmarks.processes import jolie_processes
from benchmarks.sides import Turn
from benchmarks.tables import Outcome, Table

_HEADINGS = ("A turn of", "Time", "In the kernel", "In Java", "Of that, compiling and collecting", "Thread switches")
_JAVAS_OWN = ("C1 Compiler", "VM Thread")


def profile(shrink: int) -> Outcome:
    count = 5000 // shrink
    plain, scoped, adapted = (programs.pingpong(count, 2, rules) for rules in (None, 0, 1))
    ring = programs.ring(count, 2)
    sides = {
        "`pingpong`, by hand": Turn(plain, "pingpong"),
        "`pingpong`": Turn(plain),
        "`pingpong` in a scope": Turn(scoped),
        "`pingpong` adapted": Turn(adapted),
        "`ring`, by hand": Turn(ring, "ring"),
        "`ring`": Turn(ring),
    }
    rows = [(title, *_cells(title, turn)) for title, turn in sides.items()]
    return Outcome(Table(_HEADINGS, rows), "But for the time, each figure is the sum over all Jolie processes.")


def _cells(title: str, turn: Turn) -> list[str]:
    progress(f"profile: {title}")
    with ExitStack() as stack:
        marks = stack.enter_context(Marks())
        rounds = marks.rounds(turn.workload, turn.start(stack, marks))
        *_, (start, before), (end, after) = ((mark, _used(jolie_processes(os.getpid()).values())) for mark in rounds)
    used, turns = after - before, turn.workload.turns
    tick = 1 / os.sysconf("SC_CLK_TCK")
    seconds = (end.arrived - start.answered, used["kernel"] * tick, used["user"] * tick, used["own"] / 1e9)
    return [*(duration(each / turns) for each in seconds), f"{used['switches'] / turns:.1f}"]


def _used(pids: Iterable[int]) -> Counter[str]:
    """So far: clock ticks in `user` and `kernel` mode, nanoseconds in Java's `own` threads, and `switches`."""
    used: Counter[str] = Counter()
    for pid in pids:
        fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
        used.update(user=int(fields[11]), kernel=int(fields[12]))
        for thread in Path(f"/proc/{pid}/task").iterdir():
            with suppress(OSError):
                running, _, switches = map(int, (thread / "schedstat").read_text().split())
                used.update(own=running * (thread / "comm").read_text().startswith(_JAVAS_OWN), switches=switches)
    return used
