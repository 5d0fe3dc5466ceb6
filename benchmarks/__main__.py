"""Measures aiocj against its targets. Exit status: 0 if all were met, 1 if one was missed or a run failed."""

from __future__ import annotations

import argparse
import itertools
import signal
import sys

from aiocj_py.errors import AiocjError
from benchmarks.comparison import HEADINGS, compare
from benchmarks.processes import BenchmarkError
from benchmarks.ratios import REPEATS, ratios
from benchmarks.reports import REPORTS
from benchmarks.tables import Table

_QUICK = 10
_BY_DEFAULT = ("cold", "warm", "lists", "start", "memory", "compiler", "resume", "sessions")


def main() -> int:
    options = _options()
    shrink, names = _QUICK if options.quick else 1, set(options.names or _BY_DEFAULT)
    chosen = [ratio for ratio in ratios(shrink) if names & {ratio.name, ratio.group}]
    are_met = []
    for group, members in itertools.groupby(chosen, lambda ratio: ratio.group):
        results = list(compare(list(members), options.repeat or REPEATS[group], count=not options.no_count))
        table = Table(HEADINGS, [result.cells() for result in results])
        print(table.markdown() if options.markdown else table.plain(without="Measure"), flush=True)
        are_met += [result.is_met for result in results]
    for report in REPORTS:
        if report.name in names:
            outcome = report.run(shrink)
            print(outcome.table.markdown() if options.markdown else outcome.table.plain())
            print(f"{outcome.remark}\n", flush=True)
            are_met.append(outcome.is_met)
    return 0 if options.quick or all(are_met) else 1


def _options() -> argparse.Namespace:
    every = ratios()
    known = {name for ratio in every for name in (ratio.name, ratio.group)} | {report.name for report in REPORTS}
    listed = ""
    for group, members in itertools.groupby(every, lambda ratio: ratio.group):
        listed += f"\n{group}:\n" + "".join(f"  {ratio.name:19}{ratio.title}\n" for ratio in members)
    listed += "\nothers:\n" + "".join(f"  {report.name:19}{report.title}\n" for report in REPORTS)
    parser = argparse.ArgumentParser(
        "python -m benchmarks", description=__doc__, epilog=listed, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument(
        "names", nargs="*", metavar="NAME", help=f"a benchmark or a group (default: {' '.join(_BY_DEFAULT)})"
    )
    parser.add_argument(
        "--repeat", type=int, metavar="N", help="runs of each side of a ratio (default: 1 to 5, by group)"
    )
    parser.add_argument("--markdown", action="store_true", help="print tables for the docs")
    parser.add_argument("--no-count", action="store_true", help="skip the extra runs that count messages")
    parser.add_argument(
        "--quick", action="store_true", help="a tenth of each size, to try things out; a miss is then no failure"
    )
    options = parser.parse_intermixed_args()
    if unknown := set(options.names) - known:
        parser.error(f"there is no benchmark called {min(unknown)}; --help lists them")
    if options.repeat is not None and options.repeat < 1:
        parser.error("--repeat must be 1 or more")
    if sys.platform != "linux":
        parser.error("the benchmarks read /proc, so they need Linux")
    return options


if __name__ == "__main__":
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that what was started is ended
    try:
        sys.exit(main())
    except (AiocjError, BenchmarkError) as error:
        sys.exit(f"error: {error}")
    except KeyboardInterrupt:
        sys.exit(130)
