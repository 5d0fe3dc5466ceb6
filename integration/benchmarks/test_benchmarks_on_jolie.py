"""The benchmarks on small workloads. No time is asserted."""

import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import pytest

from benchmarks import programs
from benchmarks.load import Sodep, pace
from benchmarks.shop import Shop
from benchmarks.systems import start_baseline

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the benchmarks read Linux's /proc")


def test_a_question_and_its_answer_are_about_one_request(toolchain):
    command = [sys.executable, "-m", "benchmarks", "pingpong", "--quick", "--repeat", "1", "--markdown"]
    done = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, encoding="utf-8", timeout=600)
    assert done.returncode == 0, done.stderr
    headings, _, cells = (line.strip("| ").split(" | ") for line in done.stdout.strip().splitlines())
    row = dict(zip(headings, cells, strict=True))
    ours, hand_written = map(float, row["Requests a turn"].split(" / "))
    assert hand_written == 1
    assert 0.5 <= ours < 2.5  # on a busy machine, an answer may miss the response and go in a request of its own
    assert float(row["Ratio"].removesuffix("×")) > 0


def test_the_order_gives_the_same_receipts_by_hand_and_while_sessions_wait(toolchain):
    with ExitStack() as stack:
        _, port = start_baseline(stack, "order", {})
        assert len(pace(Sodep(port), 10, 0).latencies) == 10
    with ExitStack() as stack:
        shop = Shop(stack, programs.order(loops=True))
        shop.leave_waiting(range(1, 4), turns=2)
        assert len(pace(shop.starter, 10, 0).latencies) == 10
        shop.finish(range(1, 4), turns=2)
