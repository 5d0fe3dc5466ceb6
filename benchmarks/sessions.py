"""Sessions a second: by hand, on aiocj with and without lasting state, and on DBOS."""

from __future__ import annotations

import json
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from importlib.util import find_spec
from statistics import median

from aiocj_py.engines.jolie.processes import SERVING_OPTIONS
from benchmarks import programs
from benchmarks.comparison import duration, progress
from benchmarks.load import AT_A_TIME, Http, Pace, Sodep, pace
from benchmarks.processes import Child, scratch
from benchmarks.shop import FOLDER, Shop
from benchmarks.systems import BASELINES, start_baseline, start_server
from benchmarks.tables import Outcome, Table
from benchmarks.usage import java_usage

_ORDERS, _SECONDS, _WAITING, _REPEATS = 500, 5, 1000, 3
_HEADINGS = ("Orders", "A second", "Median", "99th percentile", "Ratio", "Spread", "Target", "Generator")


@dataclass(frozen=True)
class _Base:
    """A pace to compare with. Ours is to be at least `target` times it."""

    name: str
    pace: Pace
    target: float | None = None


@dataclass(frozen=True)
class _Run:
    title: str
    pace: Pace
    bases: Sequence[_Base] = ()


@dataclass(frozen=True)
class _Row:
    """The repeats of one run. A ratio is taken within each repeat."""

    runs: Sequence[_Run]

    def ratios(self) -> Iterator[tuple[_Base, list[float]]]:
        for position, base in enumerate(self.runs[0].bases):
            yield base, [run.pace.rate / run.bases[position].pace.rate for run in self.runs]

    def verdicts(self) -> list[tuple[float, bool]]:
        return [(base.target, median(ratios) >= base.target) for base, ratios in self.ratios() if base.target]

    def cells(self) -> tuple[str, ...]:
        middle = sorted((run.pace for run in self.runs), key=lambda each: each.rate)[len(self.runs) // 2]
        return (
            self.runs[0].title,
            f"{middle.rate:,.0f}",
            *(duration(middle.percentile(which)) for which in (50, 99)),
            "; ".join(f"{median(ratios):.2f}× {base.name}" for base, ratios in self.ratios()),
            "; ".join(f"{min(ratios):.2f}–{max(ratios):.2f}" for _, ratios in self.ratios()),
            "; ".join(f"≥ {target:.2g}×, {'met' if is_met else 'MISSED'}" for target, is_met in self.verdicts()),
            "" if middle.effort is None else f"{middle.effort:.0%}",
        )


def sessions(shrink: int) -> Outcome:
    repeats = [_repeat(shrink) for _ in range(_REPEATS if shrink == 1 else 1)]
    rows = [_Row(runs) for runs in zip(*repeats, strict=True)]
    remark = "Generator is the share of one core that the load generator took."
    is_met = all(is_met for row in rows for _, is_met in row.verdicts())
    return Outcome(Table(_HEADINGS, [row.cells() for row in rows]), remark, is_met)


def _repeat(shrink: int) -> list[_Run]:
    progress("sessions: a repeat")
    load = (_ORDERS // shrink, _SECONDS / shrink)
    with ExitStack() as stack:
        _, port = start_baseline(stack, "order", {}, java_options=SERVING_OPTIONS)
        runs = [_Run("By hand", by_hand := pace(Sodep(port), *load))]
    with ExitStack() as stack:
        shop, waiting = Shop(stack, programs.order()), range(1, _WAITING // shrink + 1)
        runs.append(_Run("Ours", ours := pace(shop.starter, *load), [_Base("by hand", by_hand, 1 / 2)]))
        shop.leave_waiting(waiting)
        title = f"While {len(waiting):,} wait on prompts"
        runs.append(_Run(title, pace(shop.starter, *load), [_Base("ours", ours, 0.9)]))
        shop.finish(waiting)
    runs += _lasting(_Base("ours", ours, 1 / 3), *load)
    for flags in ((), ("--no-trace",)):
        with ExitStack() as stack:
            _, port = start_server(stack, programs.order(), *flags)
            title = f"Through `{' '.join(('aiocj serve', *flags))}`"
            runs.append(_Run(title, pace(Http(port), *load), [_Base("ours", ours)]))
    return runs


def waiting(shrink: int) -> Outcome:
    with ExitStack() as stack:
        shop, numbers = Shop(stack, programs.order()), range(1, _WAITING // shrink + 1)
        pace(shop.starter, _ORDERS // shrink, 0)
        before = java_usage(os.getpid())
        shop.leave_waiting(numbers)
        after = java_usage(os.getpid())
        shop.finish(numbers)
    rows = [
        (
            role,
            f"{(after[role].threads - before[role].threads) / len(numbers):.2f}",
            f"{(after[role].heap - before[role].heap) / len(numbers) / 1024:.1f} KiB",
            f"{(after[role].resident - before[role].resident) / len(numbers) / 1024:.0f} KiB",
        )
        for role in after
    ]
    remark = f"For each of {len(numbers):,} sessions that wait on a prompt at the shop."
    return Outcome(Table(("Role", "Threads", "Heap", "Resident"), rows), remark)


def _lasting(without: _Base, count: int, seconds: float) -> Iterator[_Run]:
    from tests.support.postgres import find_programs, private_cluster

    def with_state(state: str) -> Pace:
        with ExitStack() as stack:
            return pace(Shop(stack, programs.order(), state).starter, count, seconds)

    yield _Run("With state in a folder", with_state(FOLDER), [without])
    if not (installed := find_programs()):
        progress("PostgreSQL is not installed, so its rows are left out")
        return
    with private_cluster(installed) as cluster:
        bases = [without]
        if find_spec("dbos"):
            bases.append(_Base("DBOS", dbos := _on_dbos(cluster.new_database(), max(seconds, 3)), 1))
            yield _Run("DBOS, with PostgreSQL", dbos)
        else:
            progress("DBOS is left out; it comes with the extra `benchmarks`")
        yield _Run("With state in PostgreSQL", with_state(cluster.new_database()), bases)


def _on_dbos(url: str, seconds: float) -> Pace:
    command = [sys.executable, str(BASELINES / "order_dbos.py"), url, str(AT_A_TIME), str(seconds), str(seconds)]
    with scratch({}) as folder, Child(command, folder) as child:
        child.finish()
        return Pace(seconds, json.loads(child.output.splitlines()[-1]))
