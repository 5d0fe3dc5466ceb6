"""Judging and wording a series of snapshots."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from benchmarks.tables import Table
from benchmarks.usage import PYTHON, Snapshot, Usage

# What comes and goes by itself: pooled threads, connections kept for a while, and their buffers.
# Past the first snapshot, growth within these is flat, however long the run.
SLACK = {"threads": 40, "descriptors": 40, "heap": 2 << 20}
_SLACK_OF_PYTHON = 4 << 20


def grown(snapshots: Sequence[Snapshot], heap_slack: int = SLACK["heap"]) -> list[str]:
    """What is not flat from the first snapshot to the last."""
    first, last = snapshots[0], snapshots[-1]
    found = [f"the disk, by {last.disk - first.disk:,} bytes"] if last.disk > first.disk else []
    for name, after in last.processes.items():
        before = first.processes[name]
        slacks = SLACK | {"heap": heap_slack} | ({"resident": _SLACK_OF_PYTHON} if name == PYTHON else {})
        for quantity, slack in slacks.items():
            if (growth := getattr(after, quantity) - getattr(before, quantity)) > slack:
                cause = f" bytes, most of all in {_most_grown(before, after)}" if quantity == "heap" else ""
                found.append(f"the {quantity} of {name}, by {growth:,}{cause}")
    return found


def series(snapshots: Sequence[Snapshot], unit: str) -> Table:
    """A row for each snapshot, and one for the growth from the first to the last, for each `unit`."""
    first, last = snapshots[0], snapshots[-1]
    rows = [[f"{each.count:,}", *_cells(each)] for each in snapshots]
    span = last.count - first.count
    rates = [
        f"{(after.threads - before.threads) / span:+.2f} / {(after.descriptors - before.descriptors) / span:+.2f}"
        f" / {(_memory(after) - _memory(before)) / span:+,.0f} B"
        for before, after in ((first.processes[name], last.processes[name]) for name in first.processes)
    ]
    rows.append([f"Per {unit}", *rates, f"{(last.disk - first.disk) / span:+,.0f} B"])
    return Table([f"{unit.capitalize()}s", *first.processes, "Disk"], rows)


def _cells(snapshot: Snapshot) -> Iterator[str]:
    for usage in snapshot.processes.values():
        yield f"{usage.threads} / {usage.descriptors} / {_memory(usage) / 2**20:.1f} MiB"
    yield f"{snapshot.disk / 1024:.0f} KiB"


def _memory(usage: Usage) -> int:
    return usage.heap or usage.resident


def _most_grown(before: Usage, after: Usage) -> str:
    return max(after.classes, key=lambda name: after.classes[name] - before.classes.get(name, 0))
