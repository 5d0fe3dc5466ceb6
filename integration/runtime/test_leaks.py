"""Short forms of the benchmarks `leaks` and `residue`."""

import os
import sys

import pytest

from benchmarks import leaks
from benchmarks.growth import grown
from benchmarks.usage import PYTHON, jcmd

JAVA = ("A", "B", "middleware")
# Jolie keeps a cancelled timer for each request, and this run may be over before the sweeper starts.
TIMER = "java.util.concurrent.ScheduledThreadPoolExecutor$ScheduledFutureTask"
TIMER_BYTES = 72


@pytest.fixture(autouse=True)
def _can_look_into_java(toolchain):
    if sys.platform != "linux" or not jcmd():
        pytest.skip("this needs Linux's /proc and a JDK's jcmd")


def growth(first, last, name, kind):
    return last.processes[name].classes.get(kind, 0) - first.processes[name].classes.get(kind, 0)


def test_adaptations_with_the_same_rules_leave_nothing_but_jolies_timers():
    first, last = leaks.same_rules(2000, samples=2)
    adaptations = last.count - first.count
    assert set(last.processes) == {*JAVA, PYTHON}
    assert last.parts == first.parts > 0
    assert grown([first, last], heap_slack=6 << 20) == []
    for name in JAVA:
        # Less than one value for each adaptation, and far less than one session for each new role.
        assert growth(first, last, name, "jolie.runtime.ValueImpl") < 24 * adaptations
        assert growth(first, last, name, "jolie.SessionThread") < 80 * 30
        assert growth(first, last, name, "jolie.Interpreter") <= 0
        assert growth(first, last, name, TIMER) < 5 * TIMER_BYTES * adaptations


def test_a_removed_rule_is_stopped_and_leaves_a_small_residue():
    first, last = leaks.different_rules(files=2, per_file=8, every=1, pause=0)
    parts = 10  # of each role: one for each rule, and one for each scope inside a rule
    assert (last.parts, last.disk) == (0, first.disk)
    for name in JAVA:
        before, after = first.processes[name], last.processes[name]
        assert after.descriptors - before.descriptors <= parts * 2 * os.cpu_count() + 20
        assert after.heap - before.heap < 6 << 20
