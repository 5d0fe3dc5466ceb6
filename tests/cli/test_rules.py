"""`aiocj rules`, where it needs no Java."""

import pytest

import aiocj_py
from aiocj_py.compiler import Compilation
from aiocj_py.control.client import Control
from aiocj_py.control.runs import find
from tests.support.examples import aiocj
from tests.support.rollouts import SOURCES, roll_out


@pytest.fixture
def folder(tmp_path):
    for name, text in SOURCES.items():
        (tmp_path / name).write_text(text)
    return tmp_path


def test_a_rollout_on_the_simulator(tmp_path):
    roll_out(tmp_path, "sim")


@pytest.mark.parametrize("percent", ["-1", "100.5", "nan"])
def test_a_percentage_that_is_none_is_wrong_usage(folder, percent):
    done = aiocj("rules", "add", "offer.ioc", f"--percent={percent}", cwd=folder)
    assert done.returncode == 2
    assert "from 0 to 100" in done.stderr


def test_a_deployment_keeps_the_contracts_that_later_rules_are_checked_against(folder):
    build = aiocj_py.build(folder / "shop.ioc", output=folder / "build")
    aiocj_py.build(folder / "usual.ioc", output=build)
    (folder / "shop.ioc").unlink()

    def warnings(name):
        return [found.message for found in Control(find(build)).check_rules(Compilation.of_files([folder / name]))]

    assert warnings("fresh.ioc") == []
    (warning,) = warnings("forgetful.ioc")
    assert "the scope at shop.ioc:3" in warning
    (build / "adaptation_manager/scopes.json").write_text('{"version": 1, "scopes": [1]}')
    assert warnings("forgetful.ioc") == []
