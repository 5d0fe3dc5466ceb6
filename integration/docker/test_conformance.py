"""The conformance cases, in containers.

The generated code is the same as on Jolie, where all of them run. So here one case stands for all that ask the same of
the engine, unless AIOCJ_EVERY_CASE=1.
"""

import os

import pytest

from tests.support.conformance import cases, check_case


def demands(case):
    """What the engine must do for it, besides starting roles."""
    flags = frozenset(word for word in case.get("args", ()) if word.startswith("--") and word != "--repair")
    return flags, "functions" in case, "fails_at" in case, "rules" in case, "newRoles" in str(case.get("rules"))


@pytest.mark.parametrize(
    ("file", "name"), cases(running_only=True, one_for_each=None if os.environ.get("AIOCJ_EVERY_CASE") else demands)
)
def test_in_containers(file, name, engine):
    check_case(file, name, "docker")
