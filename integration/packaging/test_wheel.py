"""The README's example on real Jolie, from a wheel installed elsewhere."""

from tests.support.wheels import install, run_readme_example


def test_the_readmes_example_runs_on_jolie(toolchain, tmp_path):
    assert run_readme_example(install(tmp_path), tmp_path, "--engine", "jolie") == ""
