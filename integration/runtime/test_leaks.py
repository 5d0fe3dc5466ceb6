"""Short forms of the benchmarks `leaks`, `residue`, `fault-leaks` and `session-leaks`."""

import os
import sys

import pytest

from benchmarks import faults, leaks
from benchmarks.growth import grown
from benchmarks.usage import PYTHON, jcmd

JAVA = ("A", "B", "middleware")
# Of the smallest object. A run this short would hide a leak in the slack of the whole heap, so classes are counted.
OBJECT_BYTES = 16


@pytest.fixture(autouse=True)
def _can_look_into_java(toolchain):
    if sys.platform != "linux" or not jcmd():
        pytest.skip("this needs Linux's /proc and a JDK's jcmd")


def assert_flat(first, last, names, filling=()):
    """The `filling` processes keep values in a buffer that a short run does not fill."""
    assert set(last.processes) == {*names, PYTHON}
    assert grown([first, last], heap_slack=6 << 20) == []
    repeats = last.count - first.count
    for name in names:
        before, after = first.processes[name].classes, last.processes[name].classes
        growth = {kind: size - before.get(kind, 0) for kind, size in after.items()}
        ours = {kind: size for kind, size in growth.items() if kind.startswith("aiocj.")}
        if name in filling:
            ours = {kind: size for kind, size in ours.items() if not kind.startswith("aiocj.values.")}
        assert max(ours.values()) < OBJECT_BYTES * repeats / 2, (name, max(ours, key=ours.get))
        assert growth["jolie.runtime.ValueImpl"] < 24 * repeats, name
        assert growth.get("jolie.SessionThread", 0) < 80 * 60, name
        assert growth["jolie.Interpreter"] <= 0, name


def test_adaptations_with_the_same_rules_leave_nothing():
    first, last = leaks.same_rules(800, samples=2)
    assert_flat(first, last, JAVA)
    assert last.parts == first.parts > 0


def test_caught_faults_and_time_outs_leave_nothing():
    assert_flat(*faults.caught_faults(800, samples=2), ("A", "B"))


def test_ended_sessions_leave_nothing():
    first, last = leaks.served_sessions(600, samples=2)
    assert_flat(first, last, ("Bank", "Shop", "Store"), filling=["Shop"])  # its latest 20,000 notices


def test_a_removed_rule_is_stopped_and_leaves_a_small_residue():
    first, last = leaks.different_rules(files=2, per_file=8, every=1, pause=0)
    parts = 10  # of each role: one for each rule, and one for each scope inside a rule
    assert (last.parts, last.disk) == (0, first.disk)
    for name in JAVA:
        before, after = first.processes[name], last.processes[name]
        assert after.descriptors - before.descriptors <= parts * 2 * os.cpu_count() + 20
        assert after.heap - before.heap < 6 << 20
