"""The conformance cases, in containers."""

import pytest

from tests.support.conformance import cases, check_case


@pytest.mark.parametrize(("file", "name"), cases(running_only=True))
def test_in_containers(file, name, engine):
    check_case(file, name, "docker")
