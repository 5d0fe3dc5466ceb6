"""Today's middleware opens the stores that version 1 left, whole."""

import io
import shutil
import subprocess
import sys
import tarfile

import pytest

from integration.support.chat import enter
from integration.support.deployments import Deployment, aiocj, built, clean_environment, eventually, write
from integration.support.format_samples import SOURCES, STORES, VARIABLES
from tests.support.examples import ROOT

SAMPLES = ROOT / "tests" / "formats" / "1"
LAST_OF_PROTOCOL_1 = "7c60977"


def assert_in_force(system):
    assert system.aiocj("env", "list").stdout.splitlines() == list(VARIABLES)
    eventually(lambda: system.control.list_rules()[0].state == "up")
    assert system.aiocj("rules", "list").stdout.splitlines() == [
        f"served.ioc (served at 127.0.0.1:{system.port('served.ioc')})",
        '  served.ioc:1  used 0 times  on { word == "s" }',
        "added.ioc (added)",
        '  added.ioc:1  used 0 times  on { N.word == "a" and E.season == "Fall" }',
        '  added.ioc:2  used 0 times  on { word == "g" }',
    ]
    assert [enter(system, word) for word in "sagx"] == ["served", "é added", "guest g1", "own x"]
    assert "warning" not in system["A"].errors


def test_stores_that_no_build_reaches_are_brought_into_force_by_a_command(toolchain, tmp_path):
    """Such are those in a Compose volume."""
    write(tmp_path, **SOURCES)
    volume = tmp_path / "volume"
    volume.mkdir()
    for name in STORES:
        shutil.copy(SAMPLES / name, volume)
    with built(toolchain, tmp_path, "main.ioc", "served.ioc", env={"AIOCJ_STORE": str(volume)}) as system:
        system.start().await_up("manager", "environment")
        eventually(lambda: "aiocj rules recompile" in system["manager"].errors)
        assert "not in force" in system.aiocj("rules", "list").stdout
        assert system.aiocj("rules", "recompile").stdout == "Compiled added.ioc again.\n"
        assert_in_force(system)


@pytest.fixture
def old_aiocj(tmp_path):
    """Runs a command of the last release that spoke protocol 1, from the repository's history."""
    command = ["git", "archive", LAST_OF_PROTOCOL_1, "aiocj_py", "jolie_templates"]
    archive = shutil.which("git") and subprocess.run(command, cwd=ROOT, capture_output=True).stdout
    if not archive:
        pytest.skip("this copy of the project has no history")
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(tmp_path / "old", filter="data")

    def run(*arguments, env=None):
        settings = clean_environment(env) | {"PYTHONPATH": str(tmp_path / "old")}
        subprocess.run([sys.executable, "-m", "aiocj_py", *arguments], cwd=tmp_path, env=settings, check=True)

    return run


def test_a_build_over_an_old_deployment_keeps_its_rules_in_force_and_none_of_its_code(toolchain, tmp_path, old_aiocj):
    write(tmp_path, **SOURCES)
    old_aiocj("build", "main.ioc", "served.ioc")
    with Deployment(toolchain, tmp_path / "build") as old:
        old.start("manager", "environment", "served.ioc").await_up()
        eventually(lambda: old.control.list_rules()[0].state == "up")
        old_aiocj("rules", "add", "added.ioc", "--deployment", "build", env=old.env)
        old_aiocj("env", "set", *VARIABLES, "--deployment", "build", env=old.env)
        assert "built by an older aiocj" in old.aiocj("rules", "add", "added.ioc", status=1).stderr
    (tmp_path / "added.ioc").unlink()

    with built(toolchain, tmp_path, "main.ioc", "served.ioc") as system:
        aiocj(tmp_path, "build", "main.ioc", "served.ioc", "-o", "fresh")
        over, fresh = (
            {path.relative_to(top) for path in top.rglob("*")} for top in (system.folder, tmp_path / "fresh")
        )
        assert {str(path) for path in over ^ fresh} == {
            *STORES.values(),
            *(f"{at}/{name}" for name, at in STORES.items()),
        }
        system.start().await_up("manager", "environment")
        assert_in_force(system)
        assert "warning" not in system["manager"].errors
