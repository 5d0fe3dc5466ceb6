"""`aiocj migrate`: sources, deployments, and the folders that it reads and writes."""

import json
import re
import shlex
from pathlib import Path

import pytest

import aiocj_py
from aiocj_py.deployment.building import read_manifest
from aiocj_py.errors import AiocjError
from aiocj_py.migrate.migration import migrate
from tests.support.examples import aiocj
from tests.support.old_projects import CHAT, LOUD, SALE, SHOP, lay_out, snapshot, store

STORE = "environment/environmentVariables.xml"


@pytest.fixture(autouse=True)
def _in_a_fresh_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def migrated(files=None, output="new"):
    """The report of a migration of old/, which must stay as it was."""
    before = snapshot(lay_out(Path("old"), files or {}))
    try:
        return str(migrate(Path("old"), Path(output)))
    finally:
        assert snapshot(Path("old")) == before


def deployments():
    """The roles and rule files of each deployment, by its folder."""
    folders = sorted(path.parent for path in Path("new").rglob("manifest.json"))
    return {
        folder.as_posix(): sorted(s.name for s in read_manifest(folder).services if s.kind in ("role", "server"))
        for folder in folders
    }


def variables(folder="new"):
    path = Path(folder, "environment/store/variables.json")
    return {each["name"]: each["value"] for each in json.loads(path.read_text())["variable"]} if path.exists() else {}


def test_the_command_that_the_report_gives_runs_the_project():
    lay_out(Path("il negozio è qui"), {"shop.ioc": SHOP, "rules/sale.IOC": SALE, STORE: store(lang="it", a="b c")})
    result = aiocj("migrate", "il negozio è qui/", env={"LC_ALL": "C"})
    assert result.returncode == 0, result.stderr
    assert Path("il negozio è qui-migrated/migration-report.txt").read_text(encoding="utf-8") in result.stdout
    command = shlex.split(re.search(r"^  aiocj (run .*)", result.stdout, re.MULTILINE)[1])
    assert aiocj(*command, "--engine", "sim").stdout == "Bank: open\nClient: 5\n"


@pytest.mark.parametrize(("encoding", "line_end"), [("utf-8", "\n"), ("cp1252", "\r\n"), ("utf-16", "\r")])
def test_repair_only_adds_commented_lines(encoding, line_end):
    text = SHOP.replace("Our", "Niccolò's").replace("\n", line_end)
    report = migrated({"shop.ioc": text.encode(encoding), "sale.ioc": SALE})
    added = f"\tsync: Client() -> Bank(); // added to keep the steps in order{line_end}"
    assert Path("new/shop.ioc").read_bytes().decode(encoding) == text.replace("\t// and", added + "\t// and")
    assert Path("new/sale.ioc").read_text() == SALE
    assert aiocj_py.check("new/shop.ioc", "new/sale.ioc") == []
    assert "shop.ioc:7: added `sync: Client() -> Bank()` before this step" in report


def test_what_the_original_and_eclipse_wrote_is_left_behind():
    junk = ["epp_aioc/Old/Old.ol", "epp_rules/x.ioc", "adaptation_manager/x.ioc", "environment/environment.ol"]
    junk += ["role_supporter/mh.ol", "src-gen/x.ioc", ".settings/x.ioc", "._chat.ioc", ".project", "mid_launcher.sh"]
    files = dict.fromkeys([*junk, "bin/chat.ioc", "classes/other.ioc"], "junk")
    files |= {".classpath": '<classpath><classpathentry kind="output" path="classes"/></classpath>'}
    report = migrated(files | {"src/chat.ioc": CHAT, "unused.ioc": "// rule { }", "bin/run.sh": "mine"})
    assert deployments() == {"new": ["A", "B"]}
    assert b"junk" not in snapshot(Path("new")).values()
    assert Path("new/bin/run.sh").read_text() == "mine"
    assert "unused.ioc: it has no program and no rule" in report


def test_each_of_several_programs_gets_the_rules_that_may_fit_it():
    nests = 'rule { on { N.name == "say" } do { scope @A { skip } prop { N.name = "inner" } } }'
    inner = 'rule { on { N.name == "inner" } do { x@A = 1 } }'
    files = {"shop.ioc": SHOP, "chat.ioc": CHAT, "sale.ioc": SALE, "rules/inner.ioc": inner, "rules/nests.ioc": nests}
    files |= {"any.ioc": "rule { on { E.off == 1 } do { skip } }", "stray.ioc": "rule { on {} do { x@Z = 1 } }"}
    report = migrated(files | {"chat/notes.txt": "", STORE: store(lang="it")})
    assert deployments() == {
        "new/chat_2": ["A", "B", "any.ioc", "inner.ioc", "nests.ioc"],
        "new/shop": ["Bank", "Client", "Shop", "any.ioc", "sale.ioc"],
        "new/stray": ["stray.ioc"],
    }
    assert variables("new/shop") == variables("new/chat_2") == {"lang": "it"}
    assert "stray.ioc: built in new/stray with no program" in report


def test_projects_side_by_side_keep_their_own_rules_and_variables():
    files = {"a/chat.ioc": CHAT, "a/loud.ioc": LOUD, f"a/{STORE}": store(n="1")}
    migrated(files | {"b/src/chat.ioc": CHAT, f"b/{STORE}": store(n="2")})
    assert deployments() == {"new/a": ["A", "B", "loud.ioc"], "new/b/src": ["A", "B"]}
    assert (variables("new/a"), variables("new/b/src")) == ({"n": "1"}, {"n": "2"})


def test_real_errors_are_pointed_at_and_the_rest_is_migrated():
    files = {"a/chat.ioc": CHAT, "a/bad.ioc": "rule { on {} do { x@A = f() } }", "a/gone.ioc": Path("nowhere")}
    files |= {"b/chat.ioc": CHAT.replace("->", "=>"), "b/loud.ioc": LOUD, f"a/{STORE}": "<store>\n<x></store>"}
    lay_out(Path("old"), files)
    result = aiocj("migrate", "old", "-o", "new")
    assert result.returncode == 1
    for place in ("a/bad.ioc:1:25: error", "a/gone.ioc: error", "b/chat.ioc:2:", f"a/{STORE}:2:6: error"):
        assert f"old/{place}" in result.stderr
    assert deployments() == {"new/a": ["A", "B"], "new/b/loud": ["loud.ioc"]}
    assert sorted(path.as_posix() for path in Path("new").rglob("*.ioc")) == ["new/a/chat.ioc", "new/b/loud.ioc"]


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ('<store _jolie_type="string">store</store>', {}),
        ("", {}),
        (store(), {}),
        (store(lang="it", store="a &amp; b", empty=""), {"lang": "it", "store": "a & b", "empty": ""}),
        ('<?xml version="1.0" encoding="UTF-8"?>\n' + store("root", città="Forlì"), {"città": "Forlì"}),
        (store(city="Forlì").encode("cp1252"), {"city": "Forlì"}),
        (('<?xml version="1.0" encoding="UTF-16"?>' + store(city="Forlì")).encode("utf-16"), {"city": "Forlì"}),
        ('<root>\n <store>\n  <n _jolie_type="int">7</n>\n  <asked _jolie_type="void"/></store></root>', {"n": "7"}),
    ],
)
def test_each_form_of_the_store(content, expected):
    assert "NOT migrated" not in migrated({"chat.ioc": CHAT, STORE: content})
    assert variables() == expected


def test_addresses_are_kept_and_differences_are_placed():
    text = """include f from "localhost:8000" with "http"
        preamble { starter: A location@A: "localhost:15001" location@B: "socket://b.example:15002" }
        aioc { x@A = getInput( "?" );
               y@A = f( x ) | tell: A( x ) -> B( x ) }"""
    edited = 'constants { Location_Environment = "socket://localhost:7048" }'
    report = migrated({"p.ioc": text, "environment/config/locations.iol": edited, STORE: ""})
    addresses = [str(role.address) for role in read_manifest(Path("new")).services]
    assert addresses == ["socket://localhost:15001", "socket://b.example:15002"]
    differences = report.partition("Behaves differently")[2]
    for expected in ("p.ioc:1: an answer with an HTTP", "p.ioc:2: B needs a copy", "p.ioc:3: `getInput`", "; b | c"):
        assert expected in differences
    assert "AIOCJ_ENVIRONMENT=localhost:7048" in differences
    assert Path("new/p.ioc").read_text() == text


def test_links_are_followed_once_and_become_files():
    lay_out(Path("shared"), {"loud.ioc": LOUD, "back": Path("../old")})
    links = {"again.ioc": Path("chat.ioc"), "rules": Path("../shared"), "up": Path(".."), "loop": Path("loop")}
    migrated({"chat.ioc": CHAT, **links})
    assert deployments() == {"new": ["A", "B", "loud.ioc"]}
    assert not any(path.is_symlink() for path in Path("new").rglob("*"))


@pytest.mark.parametrize(
    ("output", "files", "cause"),
    [
        ("old", {}, "is inside old"),
        ("old/out", {}, "is inside old"),
        ("link/out", {"link": Path("old")}, "is inside old"),
        ("new", {"new": "a file"}, "not a folder"),
        ("new", {"new/chat.ioc": "mine"}, "new/chat.ioc is in the way"),
        ("new", {"new/epp_aioc/A/A.ol": "mine"}, "A.ol is in the way"),
        ("new", {"new/epp_aioc": Path("../old")}, "would change the old project"),
        ("new", {"new/.aiocj-migration.json": "[]"}, "is damaged"),
    ],
)
def test_an_output_that_would_lose_something_is_refused_whole(output, files, cause):
    before = snapshot(lay_out(Path(), {"old/chat.ioc": CHAT, **files}))
    with pytest.raises(AiocjError, match=cause):
        migrated(output=output)
    assert snapshot(Path()) == before


@pytest.mark.parametrize(
    ("files", "cause"), [({}, "does not exist"), ({"old": ""}, "is a file"), ({"old/a.txt": ""}, "nothing to migrate")]
)
def test_what_is_no_project_gets_one_line(files, cause):
    lay_out(Path(), files)
    result = aiocj("migrate", "old", "-o", "new")
    assert (result.returncode, result.stderr.count("\n"), Path("new").exists()) == (1, 1, False)
    assert cause in result.stderr


def test_a_second_migration_replaces_only_what_the_first_wrote():
    migrated({"chat.ioc": CHAT, "rules/loud.ioc": LOUD, STORE: store(lang="it"), "Dockerfile": "mine"})
    first = snapshot(Path("new"))
    assert first["Dockerfile.original"] == b"mine"
    migrated()
    assert snapshot(Path("new")) == first

    Path("old/rules/loud.ioc").unlink()
    lay_out(Path("new"), {"notes.txt": "mine", "environment/store/variables.json": '{"variable": []}'})
    assert "variables.json: kept" in migrated({"chat.ioc": CHAT.replace("B(", "C(")})
    assert (deployments(), variables()) == ({"new": ["A", "C"]}, {})
    assert (Path("new/rules").exists(), Path("new/notes.txt").read_text()) == (False, "mine")
    assert Path("new/aiocj.secret").read_bytes() == first["aiocj.secret"]

    edited = snapshot(lay_out(Path("new"), {"chat.ioc": CHAT + "// later work"}))
    with pytest.raises(AiocjError, match=r"chat\.ioc was changed since the last migration"):
        migrated()
    assert snapshot(Path("new")) == edited


def test_services_come_with_all_that_they_need():
    service = """include "console.iol"
include "types/price.iol"
include "../common/money.iol"
include "environment/environmentInterface.iol"
// include "../common/unused.iol"
include "./lost.iol"
outputPort Env { Location: "socket://localhost:9048" Protocol: sodep }
inputPort In { Location: Here Protocol: soap }
embedded { Jolie: "inner.ol" }
main { x.y = "è" }"""
    common = {"money.iol": 'include "deep/cents.iol"', "deep/cents.iol": "// cents", "unused.iol": ""}
    lay_out(Path("common"), common)
    launcher = (
        """# like this 'services=("Example.ol")'\nservices=(\n  "my price.ol" # it's ours (really)\n  Gone.ol )"""
    )
    files = {
        "p.ioc": 'include f from "localhost:8000" include g from "localhost:8001" aioc { x@A = f() + g() }',
        "my price.ol": service.encode("cp1252"),
        "types/price.iol": 'type T: void { .a: double .b: void {\n .c: int } } constants { Here = "socket://h:8000" }',
        "inner.ol": "main { nullProcess }",
        "more/tax.ol": 'inputPort In { Location: "socket://localhost:8001" } main { nullProcess }',
        "more/client.ol": "main { nullProcess }",
        "environment/environmentInterface.iol": "// old",
        "environment/environment.ol": "",
        "lib/driver.jar": b"\0\1",
        "service_launcher.sh": launcher,
    }
    report = migrated(files)
    new = snapshot(Path("new"))
    assert new["my price.ol"].decode() == service.replace("../common/money", "included/common/money")
    assert new["types/price.iol"].decode() == files["types/price.iol"].replace(".a", "\n\t.a").replace(".b", "\n\t.b")
    assert new["included/common/money.iol"].decode() == common["money.iol"]
    assert {"included/common/deep/cents.iol", "environment/environmentInterface.iol", "lib/driver.jar"} <= new.keys()
    assert "included/common/unused.iol" not in new
    assert "aiocj run new/p.ioc --service 'new/my price.ol' --service new/more/tax.ol\n" in report
    assert "(cd new/more && jolie client.ol)" in report
    assert "jolie inner.ol" not in report
    assert "my price.ol:6: ./lost.iol does not exist" in report
    assert "my price.ol:7: this calls the environment" in report
    assert "service_launcher.sh:2: the service Gone.ol does not exist" in report
    assert "Example.ol" not in report


def test_a_module_imported_from_outside_is_carried_and_renamed():
    lay_out(Path("lib"), {"types.ol": "from .more import U", "more.ol": "type U: int"})
    migrated({"chat.ioc": CHAT, "s.ol": "from ..lib.types import U\nfrom console import Console"})
    assert Path("new/s.ol").read_text() == "from .included.lib.types import U\nfrom console import Console"
    assert snapshot(Path("new/included/lib")) == snapshot(Path("lib"))


def test_no_source_is_left_behind_unannounced_or_for_its_name_alone():
    report = migrated(
        {"shop/p.ioc": "aioc { x@A = 1 }", "recycling/bin/p.ioc": "aioc { x@B = 1 }", "epp_rules/r.ioc": SALE}
    )
    assert deployments() == {"new/shop": ["A"], "new/recycling/bin": ["B"]}
    assert "epp_rules/r.ioc: left behind with its generated folder" in report


def test_a_folder_with_the_name_of_a_generated_file_gets_another():
    migrated({"chat.ioc": CHAT, "compose.yaml/notes/a.txt": "mine"})
    assert Path("new/compose.yaml.original/notes/a.txt").read_text() == "mine"


def test_a_migrated_project_is_not_migrated_again():
    migrated({"chat.ioc": CHAT})
    with pytest.raises(AiocjError, match="needs no migration"):
        migrate(Path("new"), Path("newer"))
    assert not Path("newer").exists()
