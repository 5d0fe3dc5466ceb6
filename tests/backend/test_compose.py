"""The files that `build` writes for Compose and Swarm, as far as they can be judged without Docker."""

import os
import re
import stat

import pytest
import yaml

from aiocj_py.backend.compose import OFFICIAL_IMAGE, USER
from aiocj_py.backend.target import JOLIE_RELEASE
from tests.support.examples import aiocj

SCOPED = "aioc { scope @A { o: A( 1 ) -> B( x ) } }"
RULE = "rule { on { } do { o: A( 2 ) -> B( x ) } }"


@pytest.fixture
def build(tmp_path):
    """Builds the given sources in build/, and gives the services of its compose.yaml."""

    def build(*flags, **sources):
        for name, text in sources.items():
            (tmp_path / f"{name}.ioc").write_text(text, encoding="utf-8")
        done = aiocj("build", *(f"{name}.ioc" for name in sources), *flags, cwd=tmp_path, env={"AIOCJ_SECRET": ""})
        assert done.returncode == 0, done.stderr
        return services_of(tmp_path / "build" / "compose.yaml")

    return build


def services_of(path):
    return yaml.safe_load(path.read_text(encoding="utf-8"))["services"]


def publishers(path):
    return [name for name, service in services_of(path).items() if "ports" in service]


def test_the_image_is_the_release_that_aiocj_installs():
    assert OFFICIAL_IMAGE.partition(":")[2] == JOLIE_RELEASE


def test_every_role_gets_a_name_of_its_own_that_any_tool_accepts(build):
    roles = ["a", "A", "N", "Y", "no", "On", "_a", "a_", "a_b", "a__b", "é", "e", "买", "卖", "localhost", "store"]
    roles += ["environment", "adaptation_manager", "x" * 80, "x" * 81]
    services = build(main=f"aioc {{ scope @a {{ {' | '.join(f'x@{role} = 1' for role in roles)} }} }}")
    assert len(services) == len(roles) + 3
    assert all(re.fullmatch(r"[a-z]+(-+[a-z0-9]+)+", name) and len(name) <= 40 for name in services)
    for role in roles:
        host = services["adaptation-manager"]["environment"][f"AIOCJ_ROLE_{role}"].partition(":")[0]
        assert services[host]["command"] == [f"{role}.ol"]
        assert services[host]["build"]["args"]["FOLDER"] == f"epp_aioc/{role}"


def test_a_location_keeps_its_port(build):
    services = build(main='preamble { starter: A location@B: "shop.example:7123" } aioc { o: A() -> B() }')
    assert services["role-a"]["environment"]["AIOCJ_ROLE_B"] == "role-b:7123"


def test_only_middleware_restarts_and_only_compose_publishes(build, tmp_path):
    services = build(main=SCOPED, some_rules=RULE)
    restarts = {name: (it.get("restart"), it["deploy"]["restart_policy"]["condition"]) for name, it in services.items()}
    middleware = ("adaptation-manager", "adaptation-environment", "adaptation-supporter", "rules-some-rules")
    assert restarts == dict.fromkeys(("role-a", "role-b"), (None, "none")) | dict.fromkeys(
        middleware, ("always", "any")
    )
    assert publishers(tmp_path / "build" / "compose.override.yaml") == list(middleware[:2])
    assert publishers(tmp_path / "build" / "compose.modes.yaml") == ["starter-1"]
    for file in ("compose.yaml", "stack.serve.yaml"):
        assert publishers(tmp_path / "build" / file) == []


@pytest.mark.parametrize(("head", "default"), [("aioc", 0), ("aioc( order )", 1)])
def test_the_mode_is_the_programs_own_unless_it_is_chosen(build, tmp_path, head, default):
    build(main=f"preamble {{ starter: B }} {head} {{ scope @B {{ o: B( 1 ) -> A( x ) }} }}")
    build(added=RULE)
    roles = services_of(tmp_path / "build" / "compose.override.yaml")
    modes = [roles[name]["extends"]["service"] for name in ("role-a", "role-b")]
    assert modes == [f"{kind}-${{AIOCJ_SERVE:-{default}}}" for kind in ("role", "starter")]


def test_whoever_may_call_a_rest_function_takes_its_token_from_the_shell(build):
    include = 'include {} from "GET http://localhost:1/" with rest '
    build(main=include.format("first") + SCOPED)
    services = build(added=RULE.replace("on {", include.format("second") + " on {"))
    tokens = {"AIOCJ_TOKEN_first": None, "AIOCJ_TOKEN_second": None}
    holders = [name for name, service in services.items() if tokens.items() <= service["environment"].items()]
    assert holders == ["role-a", "role-b", "adaptation-supporter"]


def test_a_build_that_adds_keeps_the_rest_and_retags_only_what_changed(build):
    before = build(main=SCOPED, first=RULE)
    added = build(second=RULE)
    assert added == before | {"rules-second": added["rules-second"]}
    changed = build(first=RULE.replace("2", "3"))
    assert [name for name in added if changed[name] != added[name]] == ["rules-first"]
    assert changed["rules-first"]["image"] != added["rules-first"]["image"]


def test_parties_that_add_up_to_the_whole_are_the_whole(build, tmp_path):
    program = 'preamble { starter: A location@B: "shop.example:7123" } aioc { o: A() -> B() }'
    alone = build("--role", "A", main=program)
    assert list(alone) == ["role-a"]
    assert alone["role-a"]["environment"]["AIOCJ_ROLE_B"] == "${AIOCJ_ROLE_B:-shop.example:7123}"
    assert publishers(tmp_path / "build" / "compose.override.yaml") == ["role-a"]
    both = build("--role", "B", main=program)
    assert publishers(tmp_path / "build" / "compose.override.yaml") == []
    assert both == build(main=program)


def test_a_dockerfile_of_the_users_is_not_overwritten(tmp_path):
    (tmp_path / "main.ioc").write_text(SCOPED)
    (tmp_path / "Dockerfile").write_text("FROM mine\n")
    done = aiocj("build", "main.ioc", "-o", ".", cwd=tmp_path)
    assert (done.returncode, (tmp_path / "Dockerfile").read_text()) == (1, "FROM mine\n")
    assert "Dockerfile is in the way" in done.stderr


def test_containers_run_as_the_owner_of_the_secret_who_is_never_root(build, tmp_path):
    folder = tmp_path / "build"
    folder.mkdir()
    (folder / ".env").write_text("MINE=1\nAIOCJ_UID=7\n")
    build(main=SCOPED)
    secret = (folder / "aiocj.secret").stat()
    assert (secret.st_uid, stat.S_IMODE(secret.st_mode)) == (os.geteuid() or USER, 0o600)
    assert (folder / ".env").read_text() == "MINE=1\n" + (f"AIOCJ_UID={os.geteuid()}\n" if os.geteuid() else "")
