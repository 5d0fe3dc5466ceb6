"""The step of docs/tutorial.md that needs real Jolie. tests/docs follows the others on the simulator."""

from integration.support.deployments import clean_environment
from tests.support.manual import Reader, tutorial


def test_the_order_arrives_though_a_role_is_killed(toolchain, tmp_path):
    sections = tutorial()
    with Reader(tmp_path, clean_environment()) as reader:
        for heading in ("An order with items", "Surviving a crash", "Killing a role", "The order still arrives"):
            reader.follow(sections[heading])
    assert reader.simulated == [False] * 2
