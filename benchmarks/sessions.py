"""Sessions a second: by hand, on aiocj with and without lasting state, and on DBOS."""

from __future__ import annotations

import json
import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import dataclass
from importlib.util import find_spec

from benchmarks import programs
from benchmarks.comparison import duration, progress
from benchmarks.load import AT_A_TIME, Http, Pace, Sodep, pace
from benchmarks.processes import Child, scratch
from benchmarks.shop import FOLDER, Shop
from benchmarks.systems import BASELINES, start_baseline, start_server
from benchmarks.tables import Outcome, Table
from benchmarks.usage import java_usage

_WARM_UP, _SECONDS, _WAITING = 2000, 5, 1000
_HEADINGS = ("Orders", "A second", "Median", "99th percentile", "Ratio", "Target", "Generator")


@dataclass(frozen=True)
class _Row:
    """Its pace is to be at least `target` times that of the row `base`."""

    title: str
    pace: Pace
    base: _Row | None = None
    target: float | None = None

    @property
    def is_met(self) -> bool:
        return not (self.base and self.target) or self.pace.rate >= self.target * self.base.pace.rate

    def cells(self) -> tuple[str, ...]:
        return (
            self.title,
            f"{self.pace.rate:,.0f}",
            *(duration(self.pace.percentile(which)) for which in (50, 99)),
            f"{self.pace.rate / self.base.pace.rate:.2f}× {self.base.title[0].lower()}{self.base.title[1:]}"
            if self.base
            else "",
            f"≥ {self.target:.2g}×, {'met' if self.is_met else 'MISSED'}" if self.target else "",
            "" if self.pace.effort is None else f"{self.pace.effort:.0%}",
        )


def sessions(shrink: int) -> Outcome:
    load = (_WARM_UP // shrink, _SECONDS / shrink)
    with ExitStack() as stack:
        _, port = start_baseline(stack, "order", {})
        rows = [by_hand := _Row("By hand", pace(Sodep(port), *load))]
    with ExitStack() as stack:
        shop, waiting = Shop(stack, programs.order()), range(1, _WAITING // shrink + 1)
        rows.append(ours := _Row("Ours", pace(shop.starter, *load), by_hand, 1 / 2))
        shop.leave_waiting(waiting)
        rows.append(_Row(f"While {len(waiting):,} wait on prompts", pace(shop.starter, *load), ours, 0.9))
        shop.finish(waiting)
    for flags in ((), ("--no-trace",)):
        with ExitStack() as stack:
            _, port = start_server(stack, programs.order(), *flags)
            rows.append(_Row(f"Through `{' '.join(('aiocj serve', *flags))}`", pace(Http(port), *load), ours))
    rows += _lasting(ours, *load)
    remark = "Generator is the share of one core that the load generator took."
    return Outcome(Table(_HEADINGS, [row.cells() for row in rows]), remark, all(row.is_met for row in rows))


def waiting(shrink: int) -> Outcome:
    with ExitStack() as stack:
        shop, numbers = Shop(stack, programs.order()), range(1, _WAITING // shrink + 1)
        pace(shop.starter, _WARM_UP // 4 // shrink, 0)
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


def _lasting(ours: _Row, warm_up: int, seconds: float) -> Iterator[_Row]:
    from tests.support.postgres import find_programs, private_cluster

    def with_state(state: str) -> Pace:
        with ExitStack() as stack:
            return pace(Shop(stack, programs.order(), state).starter, warm_up, seconds)

    yield _Row("With state in a folder", with_state(FOLDER), ours, 1 / 3)
    if not (installed := find_programs()):
        progress("PostgreSQL is not installed, so its rows are left out")
        return
    with private_cluster(installed) as cluster:
        yield (on_postgres := _Row("With state in PostgreSQL", with_state(cluster.new_database()), ours, 1 / 3))
        if find_spec("dbos"):
            yield (dbos := _Row("DBOS", _on_dbos(cluster.new_database(), seconds)))
            yield _Row("Ours in PostgreSQL, again", on_postgres.pace, dbos, 1)
        else:
            progress("DBOS is left out; it comes with the extra `benchmarks`")


def _on_dbos(url: str, seconds: float) -> Pace:
    command = [sys.executable, str(BASELINES / "order_dbos.py"), url, str(AT_A_TIME), "2", str(max(seconds, 3))]
    with scratch({}) as folder, Child(command, folder) as child:
        child.finish()
        return Pace(max(seconds, 3), json.loads(child.output.splitlines()[-1]))
