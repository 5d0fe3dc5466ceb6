"""The installed package works with no checkout, no development tool and no Java."""

import tarfile

import pytest

from aiocj_py.cli.commands import COMMANDS
from tests.support.examples import ROOT, aiocj
from tests.support.manual import without_jolie
from tests.support.wheels import install, run, run_readme_example


@pytest.fixture(scope="module")
def scripts(tmp_path_factory):
    return install(tmp_path_factory.mktemp("wheel"))


def test_the_readmes_example_runs_on_the_simulator(scripts, tmp_path):
    assert "runs on the simulator" in run_readme_example(scripts, tmp_path, env=without_jolie(tmp_path))


def test_every_module_imports_from_the_wheel(scripts, tmp_path):
    walk = """import importlib, pkgutil, aiocj_py
for found in pkgutil.walk_packages(aiocj_py.__path__, "aiocj_py."):
    if found.name != "aiocj_py.__main__":
        print(importlib.import_module(found.name).__file__)"""
    files = run(scripts / "python", "-c", walk, cwd=tmp_path).stdout.splitlines()
    assert all(file.startswith(str(scripts.parent)) for file in files)
    assert all(any(file.endswith(f"/cli/{name}.py") for file in files) for name in COMMANDS)


def test_the_console_ships_whole(scripts):
    def files(folder):
        return {path.relative_to(folder) for path in folder.rglob("*.*") if path.suffix != ".pyc"}

    (installed,) = scripts.parent.glob("lib/python*/site-packages/aiocj_py/server/console")
    assert (installed / "static/js/main.js").is_file()
    assert files(installed) == files(ROOT / "aiocj_py/server/console")


def test_it_builds_what_the_checkout_builds(scripts, tmp_path):
    sources = sorted(ROOT.glob("examples/escrow/*.ioc"))
    run(scripts / "aiocj", "build", *sources, "-o", "installed", cwd=tmp_path)
    aiocj("build", *sources, "-o", "checkout", cwd=tmp_path)
    assert (tmp_path / "installed/manifest.json").read_text() == (tmp_path / "checkout/manifest.json").read_text()


def test_the_sdist_has_the_sources_and_nothing_that_was_downloaded(scripts):
    (sdist,) = scripts.parents[1].glob("dist/*.tar.gz")
    with tarfile.open(sdist) as archive:
        names = [name.partition("/")[2] for name in archive.getnames()]
    assert {"LICENSE", "grammar/Aioc.g4", "docs/tutorial.md", "aiocj_py/py.typed"} <= set(names)
    assert [name for name in names if "node_modules" in name or ".venv" in name] == []
