"""A build over a deployment whose manager has stored rules for an earlier protocol."""

import json
import stat

import pytest

import aiocj_py
from aiocj_py.backend.rule_files import compile_rule_file
from aiocj_py.backend.style import PROTOCOL, Style
from aiocj_py.compiler import Compilation
from aiocj_py.ir.source import Source
from tests.support.examples import ROOT, aiocj

SAMPLE = (ROOT / "tests/formats/1/rules.json").read_text(encoding="utf-8")


@pytest.fixture
def store(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "main.ioc").write_text("aioc { scope @A { say: A() -> B( heard ) } }")
    path = tmp_path / "build/adaptation_manager/store/rules.json"
    path.parent.mkdir(parents=True)
    return path


def test_an_added_file_is_compiled_again_and_nothing_else_changes(store):
    expected = json.loads(SAMPLE)
    added = expected["slot"][1]["added"]
    added["percent"] = 12.5
    store.write_text(json.dumps(expected))
    store.chmod(0o640)
    assert "added.ioc" in aiocj("build", "main.ioc").stderr

    (rule_file,) = Compilation([Source("added.ioc", added["book"]["source"])]).system.rule_files
    added["book"] = compile_rule_file(rule_file, Style()).describe(whole=True)
    assert json.loads(store.read_text()) == expected
    assert (stat.S_IMODE(store.stat().st_mode), list(store.parent.iterdir())) == (0o640, [store])

    written = store.stat().st_ino
    aiocj_py.build("main.ioc")
    assert store.stat().st_ino == written


def test_a_list_of_one_file_may_be_just_that_file(store):
    store.write_text(json.dumps({"version": 1, "slot": json.loads(SAMPLE)["slot"][1]}))
    aiocj_py.build("main.ioc")
    assert json.loads(store.read_text())["slot"]["added"]["book"]["protocol"] == PROTOCOL


def test_a_stored_source_with_an_error_is_named_and_kept(store):
    content = json.loads(SAMPLE)
    content["slot"][1]["added"]["book"]["source"] = "rule { on { } do { say: A() -> A() } }"
    store.write_text(json.dumps(content))
    assert "added.ioc is out of force" in aiocj("build", "main.ioc").stderr
    assert json.loads(store.read_text()) == content


@pytest.mark.parametrize(
    "text", [SAMPLE.replace('"version":1', '"version":2'), SAMPLE[:-40], "[]", '{"version": 1, "slot": [1, null]}']
)
def test_a_store_that_cannot_be_read_is_left_alone(store, text):
    store.write_text(text, encoding="utf-8")
    aiocj_py.build("main.ioc")
    assert store.read_text(encoding="utf-8") == text


def test_a_build_with_no_manager_leaves_the_store_to_the_old_one(store):
    store.write_text(SAMPLE, encoding="utf-8")
    aiocj("build", "main.ioc", "--role", "A")
    assert store.read_text(encoding="utf-8") == SAMPLE
