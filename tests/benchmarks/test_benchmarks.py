"""The parts of the benchmarks that need no Jolie."""

import threading
from contextlib import suppress

import pytest

from aiocj_py.compiler import Compilation
from aiocj_py.ir.source import Source
from aiocj_py.wire.sodep import Client, Server, Tree
from benchmarks import programs
from benchmarks.comparison import HEADINGS, Result
from benchmarks.growth import grown, series
from benchmarks.load import AT_A_TIME, Pace, Sodep, pace, place
from benchmarks.marks import Marks
from benchmarks.processes import BenchmarkError
from benchmarks.ratios import ratios
from benchmarks.relay import Relays
from benchmarks.sides import Build, Check, Sample, Turn
from benchmarks.tables import Table
from benchmarks.usage import Snapshot, Usage


def test_every_measured_program_compiles():
    with Marks() as marks:
        for side in {side for ratio in ratios(shrink=50) for side in (ratio.ours, ratio.base)}:
            if isinstance(side, Turn | Check | Build):
                files = marks.sources(side.workload) if isinstance(side, Turn) else {"main.ioc": side.program}
                assert Compilation([Source(name, text) for name, text in files.items()]).ok, files


def test_a_ratio_is_the_median_of_its_repeats():
    ratio = next(ratio for ratio in ratios() if ratio.name == "pingpong")
    ours, base = ([Sample(seconds, 2**20) for seconds in side] for side in ((2, 13, 3), (2, 10, 1)))
    result = Result(ratio, ours, base, {ratio.ours: {"ping": 1, "pong": 1.5}})
    assert not result.is_met
    row = Table(HEADINGS, [result.cells()]).markdown().splitlines()[2]
    assert row.endswith("| 1.30× | 1.00–3.00 | ≤ 1.25×, MISSED | 3 s / 2 s | 2.50 | 1 MiB / 1 MiB |")


@pytest.mark.parametrize("end", ["end 9", "not adapted 10"])
def test_a_wrong_result_is_refused(end):
    def program(port):
        with suppress(OSError), Client("127.0.0.1", port) as client:
            for text in ("start", end):
                client.call("mark", Tree.of(p=text))

    with Marks() as marks:
        threading.Thread(target=program, args=(int(marks.address.rpartition(":")[2]),), daemon=True).start()
        with pytest.raises(BenchmarkError, match=end):
            list(marks.rounds(programs.pingpong(10, rules=1), []))


def test_a_relay_counts_what_it_passes_on():
    with Server(lambda message: message.tree) as server, Relays() as relays:
        with Client("127.0.0.1", relays.before(server.port)) as client:
            assert [client.call(name, Tree(name)).text for name in "aab"] == ["a", "a", "b"]
        assert (relays.take(), relays.take()) == ({"a": 2, "b": 1}, {})


def test_the_load_generator_places_each_order_once_and_checks_its_receipt():
    counts = []

    def shop(message):
        counts.append(count := message.tree["count"].value)
        return Tree(programs.receipt_for(count) + (message.tree["secret"].text == "wrong"))

    with Server(shop) as server:
        place(Sodep(server.port), 2 * AT_A_TIME + 1)
        assert len(counts) == len(set(counts)) == 2 * AT_A_TIME + 1
        assert len(pace(Sodep(server.port), 7, 0).latencies) == 7
        with pytest.raises(BenchmarkError, match="wrong receipt"):
            place(Sodep(server.port, "wrong"), 1)


def test_a_pace_has_a_rate_and_percentiles():
    measured = Pace(2, range(101))
    assert (measured.rate, measured.percentile(50), measured.percentile(99)) == (50.5, 50, 99)


def test_growth_is_found_and_named():
    def snapshot(count, threads, strings):
        return Snapshot(count, 10, {"A": Usage(threads, 5, 0, {"Other": 9 << 20, "String": strings})}, 1)

    assert grown([snapshot(100, 50, 0), snapshot(200, 52, 1000)]) == []
    leaking = [snapshot(100, 50, 0), snapshot(200, 150, 3_000_000)]
    assert grown(leaking) == ["the threads of A, by 100", "the heap of A, by 3,000,000 bytes, most of all in String"]
    assert series(leaking, "rule").rows[-1] == ["Per rule", "+1.00 / +0.00 / +30,000 B", "+0 B"]
