"""docs/tutorial.md, on real Jolie."""

from integration.support.deployments import clean_environment
from tests.support.manual import follow_tutorial


def test_the_tutorial_works_on_jolie(toolchain, tmp_path):
    assert follow_tutorial(tmp_path, clean_environment()) == [False] * 4
