"""The conformance cases, on the simulator."""

import pytest

from tests.support.conformance import cases, check_case


@pytest.mark.parametrize(("file", "name"), cases())
def test_on_the_simulator(file, name):
    check_case(file, name, "sim")
