import json
import os
import subprocess
import sys

import pytest

from aiocj_py import cli
from aiocj_py.cli.commands import COMMANDS

UNCONNECTED = "aioc { x@A = 1;\n x@B = 2 }\n"


@pytest.fixture
def aiocj(tmp_path):
    def run(*arguments, **environment):
        command = [sys.executable, "-m", "aiocj_py", *arguments]
        return subprocess.run(
            command, cwd=tmp_path, env=os.environ | environment, capture_output=True, encoding="utf-8", check=False
        )

    (tmp_path / "a.ioc").write_text(UNCONNECTED)
    return run


def test_check_fails_until_repair_is_asked_for(aiocj):
    failed, repaired = aiocj("check", "a.ioc"), aiocj("check", "--repair", "a.ioc")
    assert (failed.returncode, failed.stdout) == (1, "")
    assert failed.stderr.startswith("a.ioc:2:2: error[unconnected]")
    assert (repaired.returncode, repaired.stderr) == (0, "Found no problems. Repair adds 1 interaction.\n")


def test_a_plain_check_and_a_spelt_out_one_agree(aiocj):
    plain, spelt = aiocj("check", "./a.ioc", "b.ioc"), aiocj("check", "--format", "text", "./a.ioc", "b.ioc")
    assert (plain.returncode, plain.stderr) == (spelt.returncode, spelt.stderr)


def test_check_as_json(aiocj):
    result = aiocj("check", "--format", "json", "a.ioc", "missing.ioc")
    report = json.loads(result.stdout)
    missing, error = report["diagnostics"]
    assert (result.returncode, result.stderr, report["version"], report["ok"]) == (1, "", 1, False)
    assert (missing["file"], missing["code"]) == ("missing.ioc", "unreadable-file")
    assert [error[key] for key in ("severity", "line", "column", "end_line", "end_column")] == ["error", 2, 2, 2, 9]
    assert error["notes"][0]["line"] == 1
    assert error["fix"]["edits"][0]["text"].startswith("sync: A() -> B();")


@pytest.mark.parametrize("arguments", [["check"], ["chek", "a.ioc"], ["check", "--format", "xml", "a.ioc"]])
def test_wrong_usage_has_status_2(aiocj, arguments):
    assert aiocj(*arguments).returncode == 2


def test_help_lists_every_command(aiocj):
    lines = [line.split()[0] for line in aiocj("--help").stdout.partition("Commands:\n")[2].splitlines()]
    assert lines == list(COMMANDS)


def test_an_ascii_locale_changes_nothing(aiocj, tmp_path):
    (tmp_path / "è qui.ioc").write_text("aioc { m: Ω() -> Ω() }", encoding="utf-8")
    result = aiocj("check", "è qui.ioc", LC_ALL="C", PYTHONUTF8="0", PYTHONCOERCECLOCALE="0")
    assert result.stderr.startswith("è qui.ioc:1:8: error[self-interaction]: Ω cannot")


def test_check_imports_no_back_end(aiocj):
    imports = aiocj("check", "a.ioc", PYTHONPROFILEIMPORTTIME="1").stderr
    assert "aiocj_py.compiler" in imports
    assert [name for name in ("jinja2", "docker", "typer", "aiocj_py.projection") if f" {name}" in imports] == []


def test_a_crash_shows_no_traceback(monkeypatch, capsys):
    monkeypatch.delenv("AIOCJ_DEBUG", raising=False)
    monkeypatch.setattr(cli, "_dispatch", lambda _: {}["key"])
    with pytest.raises(SystemExit, match="1"):
        cli.main()
    assert capsys.readouterr().err.startswith("internal error: KeyError: 'key'\n")


def test_fmt_check_changes_nothing(aiocj, tmp_path):
    assert aiocj("fmt", "--check", "a.ioc").returncode == 1
    assert (tmp_path / "a.ioc").read_text() == UNCONNECTED
    assert aiocj("fmt", "a.ioc").returncode == 0
    assert aiocj("fmt", "--check", "a.ioc").returncode == 0


def test_fmt_leaves_a_broken_file_alone_and_repairs_the_next(aiocj, tmp_path):
    (tmp_path / "broken.ioc").write_text("aioc { x@A = }")
    (tmp_path / "link.ioc").symlink_to("a.ioc")
    (tmp_path / "a.ioc").chmod(0o640)
    assert aiocj("fmt", "--repair", "broken.ioc", "link.ioc").returncode == 1
    assert (tmp_path / "broken.ioc").read_text() == "aioc { x@A = }"
    assert (tmp_path / "a.ioc").read_text() == (
        "aioc {\n  x@A = 1;\n  sync: A() -> B(); // added to keep the steps in order\n  x@B = 2\n}\n"
    )
    assert (tmp_path / "a.ioc").stat().st_mode & 0o777 == 0o640
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.ioc", "broken.ioc", "link.ioc"]
