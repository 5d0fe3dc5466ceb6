"""Odd places to write to, and damaged files of aiocj's own: each gets one clear line, and nothing is lost."""

import fcntl
import json
from pathlib import Path

import pytest

import aiocj_py
from aiocj_py.control.runs import find
from aiocj_py.errors import AiocjError
from aiocj_py.hosting.functions import StandIns
from aiocj_py.semantics.values import Fault
from tests.support.examples import aiocj

TOO_DEEP = "[" * 100_000


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("p.ioc").write_text("aioc { scope @A { ask: A( 1 ) -> B( x ) } }")
    Path("r.ioc").write_text("rule { on { } do { ask: A( 2 ) -> B( x ) } }")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('"folder": "epp_aioc/A"', '"folder": []'),
        ('"name": "A"', '"name": {}'),
        ('"kind": "role"', '"kind": "actor"'),
        ('"AIOCJ_MANAGER": ', '"OTHER": '),
        ('"AIOCJ_ROLE_A": ', '"AIOCJ_ROLE_Z": '),
        ('"version": 1', '"version": "1.0.2"'),
        pytest.param("{", TOO_DEEP, id="too deep"),
    ],
)
def test_a_damaged_manifest_is_refused_and_kept(old, new):
    manifest = aiocj_py.build("p.ioc") / "manifest.json"
    manifest.write_text(damaged := manifest.read_text().replace(old, new, 1))
    with pytest.raises(AiocjError, match="not a manifest that aiocj wrote; move it, or build elsewhere with -o"):
        aiocj_py.build("r.ioc")
    with pytest.raises(AiocjError, match=r"not a manifest that aiocj wrote$"):
        find(Path("build"))
    assert manifest.read_text() == damaged


@pytest.mark.parametrize("text", ["", "[]", json.dumps({"version": 1}), pytest.param(TOO_DEEP, id="too deep")])
def test_a_damaged_record_of_a_run(text):
    Path(".aiocj").mkdir()
    (record := Path(".aiocj/run-1.json")).write_text(text)
    with record.open() as held:
        fcntl.flock(held, fcntl.LOCK_EX)
        with pytest.raises(AiocjError, match=r"run-1\.json is damaged"):
            find(None)


@pytest.mark.parametrize("make", [Path.mkdir, Path.touch])
def test_a_secret_that_no_service_could_use_stops_the_build(make):
    Path("build").mkdir()
    make(Path("build/aiocj.secret"))
    with pytest.raises(AiocjError, match="holds no secret; remove it"):
        aiocj_py.build("p.ioc")
    assert [path.name for path in Path("build").iterdir()] == ["aiocj.secret"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("build", "p.ioc", "-o", "r.ioc/out"), "cannot build in r.ioc/out: r.ioc is a file"),
        (("migrate", "old", "-o", "r.ioc/out"), "cannot migrate to r.ioc/out: r.ioc is not a folder"),
        (("diagram", "p.ioc", "-o", "r.ioc/p.svg"), "cannot write the diagram to r.ioc/p.svg: Not a directory"),
    ],
)
def test_an_output_below_a_file(arguments, message):
    Path("old").mkdir()
    result = aiocj(*arguments)
    assert (result.returncode, result.stderr) == (1, f"error: {message}\n")


@pytest.mark.parametrize("name", ["service.ol", "functions.py"])
def test_a_diagram_never_overwrites_a_source(name):
    Path(name).write_text("mine")
    assert aiocj("diagram", "p.ioc", "-o", name).returncode == 2
    assert Path(name).read_text() == "mine"


def test_a_variable_that_is_set_as_a_rule_would_spell_it_gets_a_warning():
    result = aiocj("run", "p.ioc", "--engine", "sim", "--env", "E.season=Fall", "--env", "Era=1")
    assert result.returncode == 0
    assert result.stderr == "warning: no rule can read a variable called E.season; for a rule's E.season, set season\n"


def test_a_stand_in_whose_exception_cannot_be_printed():
    class Mute(Exception):
        def __str__(self):
            return self.missing

    def fail():
        raise Mute

    with pytest.raises(Fault, match=r"the function f raised Mute$"):
        StandIns({"f": fail}).call("f", ())


def test_a_dash_is_never_the_name_of_a_file():
    assert aiocj("diagram", "p.ioc", "-o", "-").stdout.startswith("sequenceDiagram")
    assert aiocj("run", "p.ioc", "--engine", "sim", "--trace", "-").returncode == 2
    assert not Path("-").exists()
