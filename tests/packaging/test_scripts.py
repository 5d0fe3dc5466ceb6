"""scripts/, with a stand-in for the environment's Python that notes how it was called."""

import shutil
import subprocess

import pytest

from tests.support.examples import ROOT

PYTHON = """#!/bin/sh
case "$*" in
    *"pip install"*) echo noise; for last; do :; done; echo "$last" >> installs; test ! -e offline ;;
    *pytest*) printf '%s\\n' "$@" ;;
esac
"""


@pytest.fixture
def checkout(tmp_path):
    folder = tmp_path / "a checkout"
    shutil.copytree(ROOT / "scripts", folder / "scripts")
    (folder / ".venv/bin").mkdir(parents=True)
    (folder / "pyproject.toml").write_text("first")
    for name, text in {"python": PYTHON, "aiocj": '#!/bin/sh\necho "$(pwd -P): $1"; exit 3\n'}.items():
        (folder / ".venv/bin" / name).write_text(text)
        (folder / ".venv/bin" / name).chmod(0o755)
    return folder


def script(checkout, name, *arguments):
    command = [checkout / "scripts" / name, *arguments]
    result = subprocess.run(command, cwd=checkout.parent, capture_output=True, encoding="utf-8")
    return result.returncode, result.stdout


def installs(checkout):
    return (checkout / "installs").read_text().split()


def test_arguments_folder_output_and_status_pass_through(checkout):
    assert script(checkout, "aiocj", "two words") == (3, f"{checkout.parent.resolve()}: two words\n")
    assert script(checkout, "test", "-k", "a or b") == (0, "-m\npytest\n-k\na or b\n")


def test_the_long_tests_are_behind_a_flag(checkout):
    quick = script(checkout, "test")[1].split()
    assert "tests" in quick
    assert "integration" not in quick
    assert script(checkout, "test", "--all", "-x") == (0, "-m\npytest\n-x\n")


def test_it_installs_once_and_again_after_a_change_or_a_move(checkout):
    for name in ("aiocj", "aiocj", "test", "test", "aiocj"):
        script(checkout, name)
    assert installs(checkout) == [".", ".[dev]"]
    (checkout / "pyproject.toml").write_text("second")
    for name in ("aiocj", "test"):
        script(checkout, name)
    moved = checkout.rename(checkout.with_name("moved"))
    for name in ("test", "aiocj"):
        script(moved, name)
    assert installs(moved) == [".", ".[dev]", ".", ".[dev]", ".[dev]"]


def test_an_install_that_failed_is_tried_again(checkout):
    (checkout / "offline").touch()
    assert script(checkout, "aiocj") == (1, "")
    (checkout / "offline").unlink()
    assert script(checkout, "aiocj")[0] == 3
    assert installs(checkout) == [".", "."]
