"""The programs of examples/, on real Jolie."""

import pytest

from tests.support.examples import EXAMPLES, check_example


@pytest.mark.parametrize("example", EXAMPLES, ids=str)
def test_it_runs_on_jolie(example, toolchain, tmp_path):
    check_example(example, "jolie", tmp_path)
