"""The conformance cases, on real Jolie."""

import pytest

from tests.support.conformance import cases, check_case


@pytest.mark.parametrize(("file", "name"), cases(running_only=True))
def test_on_jolie(file, name, toolchain):
    check_case(file, name, "jolie")
