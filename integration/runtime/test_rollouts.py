"""Priorities, percentages and new sessions on Jolie."""

from tests.support.rollouts import roll_out


def test_a_rollout(toolchain, tmp_path):
    roll_out(tmp_path, "jolie")
