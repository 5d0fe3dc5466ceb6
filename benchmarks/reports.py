"""The benchmarks that are not ratios."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial

from benchmarks import faults, leaks, sessions
from benchmarks.comparison import progress
from benchmarks.growth import grown, series
from benchmarks.lsp_latency import latencies
from benchmarks.profile import profile
from benchmarks.tables import Outcome
from benchmarks.usage import Snapshot

_LEGEND = "Each process has threads / descriptors / heap after a full collection; for Python, resident memory."
_SECONDS_TO_DROP_RULES = 35


@dataclass(frozen=True)
class Report:
    """`run` takes how many times smaller than in full the work is to be."""

    name: str
    title: str
    run: Callable[[int], Outcome]


def _lsp(shrink: int) -> Outcome:
    table, method = latencies(300 // shrink)
    return Outcome(table, method)


def _flat(run: Callable[[int, int], Iterable[Snapshot]], unit: str, shrink: int) -> Outcome:
    snapshots = _followed(run(100_000 // shrink, 10), f"{unit}s")
    growing = grown(snapshots)
    verdict = f"NOT FLAT: {'; '.join(growing)}." if growing else "All are flat."
    return Outcome(series(snapshots, unit), f"{_LEGEND}\n{verdict}", not growing)


def _residue(shrink: int) -> Outcome:
    run = leaks.different_rules(files=20, per_file=50 // shrink, every=5, pause=_SECONDS_TO_DROP_RULES / shrink)
    return Outcome(series(_followed(run, "rules"), "rule"), _LEGEND)


def _followed(snapshots: Iterable[Snapshot], what: str) -> list[Snapshot]:
    taken = []
    for snapshot in snapshots:
        progress(f"{snapshot.count:,} {what}")
        taken.append(snapshot)
    return taken


REPORTS = (
    Report("profile", "Where the time of a turn goes, by hand and in ours", profile),
    Report("sessions", "Orders a second: by hand, ours, with lasting state, and on DBOS", sessions.sessions),
    Report("waiting", "The memory of a session that waits on a prompt", sessions.waiting),
    Report("lsp", "From a keystroke to its diagnostics, in a file of 300 lines", _lsp),
    Report("leaks", "What each process holds over 100,000 adaptations", partial(_flat, leaks.same_rules, "adaptation")),
    Report("fault-leaks", "The same over 100,000 caught faults", partial(_flat, faults.caught_faults, "fault")),
    Report("session-leaks", "The same over 100,000 sessions", partial(_flat, leaks.served_sessions, "session")),
    Report("residue", "What stays of 1,000 different rules, each added, used and removed", _residue),
)
