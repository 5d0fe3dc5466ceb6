"""Today's code opens what version 1 of each format stored, whole. integration/ has the stores, which Jolie reads."""

import json
import shutil

import aiocj_py
from aiocj_py.control.runs import find
from aiocj_py.deployment.building import read_manifest
from aiocj_py.deployment.stores import environment_store
from aiocj_py.hosting.trace import read_trace, to_json
from tests.support.examples import ROOT, aiocj

SAMPLES = ROOT / "tests" / "formats" / "1"


def stored(name):
    return (SAMPLES / name).read_text(encoding="utf-8")


def test_nothing_of_the_manifest_is_lost():
    assert json.loads(stored("manifest.json")).items() <= json.loads(read_manifest(SAMPLES).to_json()).items()


def test_the_manifests_deployment_can_be_found_and_added_to(tmp_path, monkeypatch):
    for name in ("AIOCJ_MANAGER", "AIOCJ_ENVIRONMENT"):
        monkeypatch.delenv(name, raising=False)
    shutil.copy(SAMPLES / "manifest.json", tmp_path)
    aiocj_py.build(ROOT / "examples/purchase/discount.ioc", output=tmp_path)
    names = ["A", "B", "adaptation manager", "environment", "role supporter", "served.ioc", "discount.ioc"]
    assert [service.name for service in read_manifest(tmp_path).services] == names
    assert (find(tmp_path).manager.port, find(tmp_path).environment.port) == (9049, 9048)


def test_nothing_of_the_trace_is_lost():
    records = [json.loads(line) for line in stored("trace.jsonl").splitlines()]
    assert {record["event"] for record in records} == {"interaction", "scope", "show"}
    for record, event in zip(records, read_trace(SAMPLES / "trace.jsonl"), strict=True):
        assert record.items() <= to_json(event).items()
    assert "added.ioc:2" in aiocj("diagram", SAMPLES / "trace.jsonl").stdout


def test_python_writes_the_environments_store_as_jolie_does():
    variables = {"empty": "", "season": "Fall", "town": 'Forlì "centro"'}
    assert json.loads(environment_store(variables)) == json.loads(stored("variables.json"))
