"""What `aiocj build` writes, and what it leaves alone."""

import hashlib
import json
import re
import stat
import subprocess
from pathlib import Path

import pytest

import aiocj_py
from tests.support.examples import aiocj
from tests.support.sources import EVERY_CONSTRUCT

PLAIN = "aioc { ask: Ann( 1 ) -> Bob( x ); tell: Bob( x ) -> Cyd( y ) }\n"
SCOPED = "aioc { scope @Ann { ask: Ann( 1 ) -> Bob( x ) }; tell: Ann( 2 ) -> Cyd( y ) }\n"
RULE = "rule { on { } do { ask: Ann( 3 ) -> Bob( x ) } }\n"
STORES = ("adaptation_manager/store/rules.json", "environment/store/variables.json")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("AIOCJ_SECRET", raising=False)
    for name, text in {"plain": PLAIN, "scoped": SCOPED, "first": RULE, "late": RULE}.items():
        Path(f"{name}.ioc").write_text(text)


def build(*arguments, status=0, **options):
    result = aiocj("build", *arguments, **options)
    assert result.returncode == status, result.stderr
    return result


def contents(top="build"):
    return {path.relative_to(top).as_posix(): path.read_bytes() for path in Path(top).rglob("*") if path.is_file()}


def manifest(top="build"):
    return json.loads(Path(top, "manifest.json").read_text())


def services(top="build"):
    """Each service's main file, and its port."""
    return {f"{s['folder']}/{s['start'][1]}": int(s["address"].rpartition(":")[2]) for s in manifest(top)["services"]}


def plant(path, text="mine"):
    Path("build", path).parent.mkdir(parents=True, exist_ok=True)
    Path("build", path).write_text(text)


def test_a_build_is_the_same_in_any_folder_and_under_any_hash_seed(tmp_path):
    builds = []
    for seed, place in enumerate(["here", "a/dëeper place", "third"]):
        (source := tmp_path / place / "shop.ioc").parent.mkdir(parents=True)
        source.write_text(EVERY_CONSTRUCT, encoding="utf-8")
        named = source if seed else "shop.ioc"
        build(named, tmp_path / "first.ioc", "--repair", cwd=source.parent, env={"PYTHONHASHSEED": str(seed)})
        builds.append(contents(source.parent / "build"))
    assert len({built.pop("aiocj.secret") for built in builds}) == 3
    assert builds[0] == builds[1] == builds[2]


def test_the_layout_and_the_default_ports():
    said = build("scoped.ioc", "first.ioc", "late.ioc").stdout
    assert services() == {
        "epp_aioc/Ann/Ann.ol": 10500,
        "epp_aioc/Bob/Bob.ol": 10501,
        "epp_aioc/Cyd/Cyd.ol": 10502,
        "adaptation_manager/main_adaptationManager.ol": 9049,
        "environment/environment.ol": 9048,
        "role_supporter/RoleSupporter.ol": 9059,
        "epp_rules/first/AdaptationServer.ol": 9101,
        "epp_rules/late/AdaptationServer.ol": 9102,
    }
    assert {*services(), "compose.yaml", "Dockerfile"} <= set(contents())
    assert [f"{at}/{file}" for at, file in re.findall(r"cd build/(\S+) && jolie (\S+)\)", said)] == list(services())
    assert sorted(path.parts[2] for path in Path("build").glob("epp_aioc/*/scopes/*.ol")) == ["Ann", "Bob"]


def test_default_ports_go_round_those_that_the_source_names():
    head = 'include f from "localhost:10501"\npreamble { starter: Ann location@Cyd: "far.example:10500" }\n'
    Path("plain.ioc").write_text(head + PLAIN)
    aiocj_py.build("plain.ioc")
    assert {service["name"]: service["address"] for service in manifest()["services"]} == {
        "Ann": "socket://localhost:10502",
        "Bob": "socket://localhost:10503",
        "Cyd": "socket://far.example:10500",
    }


@pytest.mark.parametrize("rules", [(), ("first.ioc",)])
def test_a_program_with_no_scope_has_no_middleware(rules):
    aiocj_py.build("plain.ioc", *rules)
    assert {path.partition("/")[0] for path in contents() if "/" in path} == {"epp_aioc", "swarm_gateway"}
    assert [path for path, text in contents().items() if b"9049" in text and path.endswith(".ol")] == []


def test_a_scope_brings_all_the_middleware_even_with_no_rule():
    aiocj_py.build("scoped.ioc")
    assert [service["kind"] for service in manifest()["services"]][3:] == ["manager", "environment", "supporter"]


def test_rule_files_with_like_names_get_folders_of_their_own():
    for name in ("a b.ioc", "a+b.ioc", "A_B.ioc"):
        Path(name).write_text(RULE)
    aiocj_py.build("a b.ioc", "a+b.ioc", "A_B.ioc")
    assert len({path.lower() for path in services()}) == 3


def test_the_manifest_has_its_version_and_each_files_checksum():
    aiocj_py.build("scoped.ioc", "first.ioc")
    assert (manifest()["version"], manifest()["roles"]) == (1, ["Ann", "Bob", "Cyd"])
    unlisted = ("manifest.json", "aiocj.secret", ".gitignore", ".env")
    sums = {path: hashlib.sha256(text).hexdigest() for path, text in contents().items() if path not in unlisted}
    assert manifest()["files"] == sums


@pytest.mark.parametrize(
    ("text", "message"), [('{"version": 2}', "version 2"), ('{"name": "my app"}', "not a manifest"), ("[", "not a man")]
)
def test_a_manifest_that_cannot_be_read_is_left_alone(text, message):
    plant("manifest.json", text)
    with pytest.raises(aiocj_py.AiocjError, match=message):
        aiocj_py.build("plain.ioc")
    assert contents() == {"manifest.json": text.encode()}


@pytest.mark.parametrize("arguments", [["broken.ioc"], ["absent.ioc"], ["plain.ioc", "--role", "Dan"]])
def test_a_refused_build_leaves_the_last_one(arguments):
    Path("broken.ioc").write_text("aioc { x@A = 1; y@B = 2 }")
    aiocj_py.build("scoped.ioc")
    before = contents()
    build(*arguments, status=1)
    assert contents() == before


@pytest.mark.parametrize("failure", [OSError(28, "No space left on device"), KeyboardInterrupt()])
@pytest.mark.parametrize("moves", [0, 1, 2, 7, 20])
def test_a_build_that_fails_half_way_leaves_the_last_one(monkeypatch, failure, moves):
    aiocj_py.build("plain.ioc")
    before, replace, calls = contents(), Path.replace, []

    def failing(path, target):
        calls.append(path)
        if len(calls) == moves + 1:
            raise failure
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", failing)
    with pytest.raises(type(failure)):
        aiocj_py.build("scoped.ioc", "first.ioc")
    assert contents() == before


def test_a_rebuild_removes_only_what_it_wrote_and_nobody_changed():
    aiocj_py.build("scoped.ioc", "first.ioc")
    mine = ["notes.txt", "epp_aioc/Ann/scopes/mine.ol", "epp_rules/first/conditions.ol"]
    for path in mine:
        plant(path)
    aiocj_py.build("plain.ioc")
    aiocj_py.build("plain.ioc", output="fresh")
    assert set(contents()) == {*contents("fresh"), *mine}
    assert {contents()[path] for path in mine} == {b"mine"}
    assert not Path("build/environment").exists()


@pytest.mark.parametrize("path", ["epp_aioc/Bob/Bob.ol", "compose.yaml", "epp_aioc", "epp_aioc/Ann/Ann.ol/inside"])
def test_a_file_that_is_in_the_way_is_never_overwritten(path):
    plant(path)
    with pytest.raises(aiocj_py.AiocjError, match="is in the way"):
        aiocj_py.build("plain.ioc")
    assert contents() == {path: b"mine"}


def test_a_manifest_cannot_have_a_file_outside_the_build_removed():
    aiocj_py.build("plain.ioc")
    outside = {"../first.ioc": hashlib.sha256(RULE.encode()).hexdigest()}
    plant("manifest.json", json.dumps(manifest() | {"files": manifest()["files"] | outside}))
    aiocj_py.build("plain.ioc")
    assert Path("first.ioc").read_text() == RULE


def test_stores_and_secret_outlast_rebuilds(monkeypatch):
    aiocj_py.build("scoped.ioc")
    for store in STORES:
        plant(store, store)
    kept = {path: contents()[path] for path in (*STORES, "aiocj.secret", ".gitignore")}
    monkeypatch.setenv("AIOCJ_SECRET", "too late")
    for files in (["scoped.ioc", "first.ioc"], ["plain.ioc"], ["late.ioc"], ["scoped.ioc"]):
        aiocj_py.build(*files)
        assert kept.items() <= contents().items()


def test_the_secret_is_private_and_in_no_other_file(monkeypatch):
    monkeypatch.setenv("AIOCJ_SECRET", "shared-by-all")
    aiocj_py.build("scoped.ioc", "first.ioc")
    assert [path for path, text in contents().items() if b"shared-by-all" in text] == ["aiocj.secret"]
    assert stat.S_IMODE(Path("build/aiocj.secret").stat().st_mode) == 0o600


def test_git_ignores_the_secret_and_the_stores_and_what_it_ignored_before():
    plant(".gitignore", "*.log")
    aiocj_py.build("scoped.ioc")
    subprocess.run(["git", "init", "--quiet", "build"], check=True)
    paths = ["aiocj.secret", *STORES, "a.log"]
    ignored = subprocess.check_output(["git", "check-ignore", *paths, "manifest.json"], cwd="build", text=True)
    assert ignored.split() == paths


def test_roles_built_one_by_one_add_up_to_those_of_the_whole():
    aiocj_py.build("scoped.ioc", output="whole")
    build("scoped.ioc", "--role", "Bob")
    assert services() == {"epp_aioc/Bob/Bob.ol": 10501}
    build("scoped.ioc", "--role", "Cyd", "--role", "Ann")
    assert sorted(manifest()["roles"]) == ["Ann", "Bob", "Cyd"]
    assert contents("build/epp_aioc") == contents("whole/epp_aioc")
    assert not Path("build/adaptation_manager").exists()


def test_a_role_of_another_program_takes_the_place_of_the_last():
    aiocj_py.build("scoped.ioc")
    build("plain.ioc", "--role", "Bob")
    assert list(services()) == ["epp_aioc/Bob/Bob.ol"]


def test_rules_alone_add_to_the_deployment():
    aiocj_py.build("scoped.ioc", "first.ioc")
    before, program = contents(), manifest()["program"]
    aiocj_py.build("late.ioc")
    assert list(services())[-2:] == ["epp_rules/first/AdaptationServer.ol", "epp_rules/late/AdaptationServer.ol"]
    assert (manifest()["program"], manifest()["roles"]) == (program, ["Ann", "Bob", "Cyd"])
    assert all(contents()[path] == text for path, text in before.items() if path.endswith(".ol"))


def test_the_api_builds_as_the_command_does():
    Path("loose.ioc").write_text("aioc { x@A = 1; y@B = 2 }")
    with pytest.raises(aiocj_py.CompileError, match="unconnected"):
        aiocj_py.build("loose.ioc")
    assert not Path("build").exists()
    assert aiocj_py.build(Path("loose.ioc"), output="a/b", repair=True) == Path("a/b")
    build("loose.ioc", "--repair")
    assert manifest("a/b") == manifest()
