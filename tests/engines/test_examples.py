"""The programs of examples/, as far as they go without Jolie."""

import re

import pytest

from tests.support.examples import EXAMPLES, ROOT, aiocj, check_example

FOLDERS = sorted(path for path in (ROOT / "examples").iterdir() if path.is_dir())


@pytest.mark.parametrize("example", EXAMPLES, ids=str)
def test_it_runs_on_the_simulator(example, tmp_path):
    check_example(example, "sim", tmp_path)


@pytest.mark.parametrize("folder", FOLDERS, ids=lambda folder: folder.name)
def test_it_verifies_with_no_warning(folder):
    result = aiocj("verify", *sorted(folder.glob("*.ioc")))
    assert (result.returncode, result.stdout[:8]) == (0, "Verified"), result.stdout
    assert "warning" not in result.stderr


def test_each_source_is_formatted_is_run_and_says_how():
    sources = sorted(ROOT.glob("examples/*/*.ioc"))
    assert aiocj("fmt", "--check", *sources).returncode == 0
    assert {example.path(file) for example in EXAMPLES for file in example.files} == set(map(str, sources))
    for source in sources:
        named = [ROOT / path for path in re.findall(r"examples/\S+", source.read_text(encoding="utf-8"))]
        assert source in named
        assert all(path.is_file() for path in named)
