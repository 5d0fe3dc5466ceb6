"""Today's middleware opens the stores that version 1 left, whole."""

import shutil

from integration.support.chat import enter
from integration.support.deployments import built, eventually, write
from integration.support.format_samples import SOURCES, STORES, VARIABLES
from tests.support.examples import ROOT

SAMPLES = ROOT / "tests" / "formats" / "1"


def test_stored_rules_and_variables_are_in_force(toolchain, tmp_path):
    write(tmp_path, **SOURCES)
    with built(toolchain, tmp_path, "main.ioc", "served.ioc") as system:
        for name, folder in STORES.items():
            (system.folder / folder).mkdir()
            shutil.copy(SAMPLES / name, system.folder / folder)
        system.start().await_listening()
        assert system.aiocj("env", "list").stdout.splitlines() == list(VARIABLES)
        eventually(lambda: "served at" in system.aiocj("rules", "list").stdout)
        assert system.aiocj("rules", "list").stdout.splitlines() == [
            f"served.ioc (served at 127.0.0.1:{system.port('served.ioc')})",
            '  served.ioc:1  used 0 times  on { word == "s" }',
            "added.ioc (added)",
            '  added.ioc:1  used 0 times  on { N.word == "a" and E.season == "Fall" }',
            '  added.ioc:2  used 0 times  on { word == "g" }',
        ]
        assert [enter(system, word) for word in "sagx"] == ["served", "é added", "guest g1", "own x"]
        assert "warning" not in system["A"].errors + system["manager"].errors
