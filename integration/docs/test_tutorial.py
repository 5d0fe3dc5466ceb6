"""docs/tutorial.md from its start to its end, with an installed wheel and real Jolie."""

from integration.support.deployments import clean_environment
from tests.support.manual import Reader, tutorial
from tests.support.wheels import install


def test_a_newcomer_can_follow_it(toolchain, tmp_path):
    with Reader(tmp_path, clean_environment(), install(tmp_path / "wheel") / "python") as reader:
        for text in tutorial().values():
            reader.follow(text)
    assert reader.simulated == [False] * 8
