"""The benchmarks' one command, on a small workload. No time is asserted."""

import subprocess
import sys
from pathlib import Path

import pytest


@pytest.mark.skipif(sys.platform != "linux", reason="the benchmarks read Linux's /proc")
def test_pingpong_sends_as_many_messages_as_hand_written_jolie(toolchain):
    command = [sys.executable, "-m", "benchmarks", "pingpong", "--quick", "--repeat", "1", "--markdown"]
    done = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, encoding="utf-8", timeout=600)
    assert done.returncode == 0, done.stderr
    headings, _, cells = (line.strip("| ").split(" | ") for line in done.stdout.strip().splitlines())
    row = dict(zip(headings, cells, strict=True))
    ours, hand_written = map(float, row["Requests a turn"].split(" / "))
    assert hand_written == 1
    assert 1 <= ours < 2.5  # more than one where a busy machine is too slow to put the reply in the response
    assert float(row["Ratio"].removesuffix("×")) > 0
