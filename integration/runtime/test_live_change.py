"""`aiocj rules` and `aiocj env`, servers that come and go, and the stores."""

import json
import re
import time

import pytest

from integration.support.chat import PROGRAM, enter, rule
from integration.support.deployments import AIOCJ, Process, aiocj, built, eventually, write


@pytest.fixture(params=["jolie", "sim"])
def engine(request):
    if request.param == "jolie":
        request.getfixturevalue("toolchain")
    return request.param


def uses(listing):
    return {place: int(count) for place, count in re.findall(r"(\S+:\d+) +used (\d+) time", listing.stdout)}


def places(system):
    return [rule.place for file in system.control.list_rules() for rule in file.rules]


def test_a_run_is_changed_from_a_second_terminal(engine, tmp_path):
    write(tmp_path, main=PROGRAM, given=rule("given", 'N.word == "g"'))
    command = [*AIOCJ, "run", "main.ioc", "given.ioc", "--engine", engine, "--env", "lang=en", "--trace", "t.jsonl"]
    with Process(command, tmp_path) as run:
        assert [enter(run), enter(run, "g")] == ["own x", "given"]

        write(tmp_path, first=rule("first", 'E.lang == "it"'), second=rule("second", 'word != "own"'))
        aiocj(tmp_path, "rules", "add", "first.ioc", "second.ioc")
        assert [enter(run), enter(run, "own"), enter(run, "g")] == ["second", "own own", "given"]
        aiocj(tmp_path, "env", "set", "lang=it", "motto=a=é b")
        assert enter(run) == "first"
        assert aiocj(tmp_path, "env", "get", "motto").stdout == "a=é b\n"
        assert aiocj(tmp_path, "env", "list").stdout == "lang=it\nmotto=a=é b\n"
        assert uses(aiocj(tmp_path, "rules", "list")) == {"given.ioc:1": 2, "first.ioc:1": 1, "second.ioc:1": 1}

        write(tmp_path, first=rule("first again"), wrong=rule("fine") + "rule { on { } do { x@A = 1; y@B = 2 } }")
        assert "wrong.ioc:2" in aiocj(tmp_path, "rules", "add", "first.ioc", "wrong.ioc", status=1).stderr
        assert enter(run) == "first"
        aiocj(tmp_path, "rules", "add", tmp_path / "first.ioc")
        assert enter(run) == "first again"

        aiocj(tmp_path, "rules", "remove", "first.ioc")
        aiocj(tmp_path, "rules", "remove", "given.ioc")
        aiocj(tmp_path, "env", "unset", "lang")
        assert enter(run, "g") == "second"
        assert "it has second.ioc" in aiocj(tmp_path, "rules", "remove", "first.ioc", status=1).stderr
        assert "lang is not set" in aiocj(tmp_path, "env", "get", "lang", status=1).stderr
        run.type("end")
        assert run.wait() == 0
    assert not (tmp_path / ".aiocj").exists()
    assert "no program with scopes is running" in aiocj(tmp_path, "rules", "list", status=1).stderr
    events = [json.loads(line) for line in (tmp_path / "t.jsonl").read_text().splitlines()]
    assert [event["value"] for event in events if event.get("operation") == "say"][2] == "second"


def test_an_entry_under_way_finishes_as_it_began(engine, tmp_path):
    slow = """rule { on { !N.inner } do {
      _@A = show( "inside" ); more@A = getInput( "More?" );
      scope @A { say: A( "slow " + more ) -> B( heard ) } prop { N.inner = true }
    } }"""
    write(tmp_path, main=PROGRAM, slow=slow)
    with Process([*AIOCJ, "run", "main.ioc", "slow.ioc", "--engine", engine], tmp_path) as run:
        assert enter(run) == "A: inside"
        aiocj(tmp_path, "rules", "remove", "slow.ioc")
        time.sleep(2.5)  # long enough for idle code to have been stopped
        assert [enter(run, "one"), enter(run)] == ["slow one", "own x"]


def test_a_busy_loop_sees_a_change_as_soon_as_the_command_returns(toolchain, tmp_path):
    """The stand-in changes the environment between two entries, through the operation that `env set` calls."""
    program = """include flip from "socket://localhost:1"
    aioc { i@A = 0; while ( i < 300 )@A {
      i@A = i + 1;
      if ( i % 50 == 0 )@A { mode@A = flip() };
      scope @A { seen@A = "" };
      if ( seen != mode + "" )@A { _@A = show( "stale at " + i ) }
    }; _@A = show( "done " + mode ) }"""
    functions = """from aiocj_py.control import client, runs
flips = []
def flip():
    flips.append("ab"[len(flips) % 2])
    client.Control(runs.find(None)).set({"mode": flips[-1]})
    return flips[-1]
"""
    rules = "".join(f'rule {{ on {{ E.mode == "{mode}" }} do {{ seen@A = "{mode}" }} }}\n' for mode in "ab")
    write(tmp_path, main=program, rules=rules)
    (tmp_path / "f.py").write_text(functions)
    done = aiocj(tmp_path, "run", "main.ioc", "rules.ioc", "--engine", "jolie", "--functions", "f.py")
    assert done.stdout == "A: done b\n"


def test_a_server_built_later_joins_and_leaves(toolchain, tmp_path):
    write(tmp_path, main=PROGRAM, given=rule("given", 'N.word == "g"'), added=rule("added"))
    (tmp_path / "later").mkdir()
    write(tmp_path / "later", given=rule("late", 'N.word != "a"'))
    with built(toolchain, tmp_path, "main.ioc", "given.ioc") as system:
        system.start("A", "B", "manager", "given.ioc").await_up()
        assert enter(system) == "own x"
        shared = {"AIOCJ_MANAGER": system.env["AIOCJ_MANAGER"], "AIOCJ_SECRET": system.secret}
        with built(toolchain, tmp_path, "later/given.ioc", output="late", env=shared) as late:
            assert list(late.services) == ["given.ioc"]
            late.start()
            eventually(lambda: enter(system) == "late")
            system.aiocj("rules", "add", "added.ioc")
            assert [enter(system, "g"), enter(system), enter(system, "a")] == ["given", "late", "added"]

            system["manager"].kill()
            system.start("manager").await_up()
            assert [enter(system, "g"), enter(system), enter(system, "a")] == ["given", "late", "added"]

            late["given.ioc"].kill()
            assert [enter(system), enter(system)] == ["added", "added"]
            assert system["A"].errors.count("left out while their server") == 1
            assert "its server is down" in system.aiocj("rules", "list").stdout


def test_rules_and_environment_survive_kill_9(toolchain, tmp_path):
    write(tmp_path, main=PROGRAM, given=rule("given"), other=rule("other"), added=rule('é \\"added', 'E.k == "$"'))
    with built(toolchain, tmp_path, "main.ioc", "given.ioc", "other.ioc") as system:
        system.start("A", "B", "manager", "environment", "given.ioc", "other.ioc").await_up()
        assert enter(system) == "given"
        system.aiocj("rules", "remove", "given.ioc")
        write(tmp_path, other=rule("replaced", 'N.word == "o"'))
        system.aiocj("rules", "add", "added.ioc", "other.ioc")
        system.aiocj("env", "set", "k=$", "_=1", 'odd "name"=日本\n語', "empty=")
        before = system.aiocj("env", "list").stdout
        for name in "manager", "environment":
            system[name].kill()
        system.start("manager", "environment").await_up()
        assert [enter(system, "o"), enter(system)] == ["replaced", 'é "added']
        assert system.aiocj("env", "list").stdout == before == '_=1\nempty=\nk=$\nodd "name"=日本\n語\n'
        assert places(system) == ["other.ioc:1", "added.ioc:1"]
    for store in "adaptation_manager/store/rules.json", "environment/store/variables.json":
        assert json.loads((system.folder / store).read_text())["version"] == 1


def test_a_rule_file_that_is_built_again_keeps_its_place(toolchain, tmp_path):
    write(tmp_path, main=PROGRAM, first=rule("first"), last=rule("last"))
    aiocj(tmp_path, "build", "main.ioc", "first.ioc", "last.ioc")
    write(tmp_path, first=rule("first again"))
    with built(toolchain, tmp_path, "first.ioc") as system:
        system.start("A", "B", "manager", "first.ioc", "last.ioc")
        eventually(lambda: enter(system) == "first again")
        assert places(system) == ["first.ioc:1", "last.ioc:1"]

        system.aiocj("rules", "remove", "last.ioc")
        for name in "last.ioc", "manager":
            system[name].kill()
        system.start("manager").await_up("manager")
        assert "last.ioc" not in system.aiocj("rules", "list").stdout
        system.start("last.ioc")
        eventually(lambda: "last.ioc:1" in places(system))


def test_a_built_server_that_was_removed_and_came_back_keeps_its_later_place(toolchain, tmp_path):
    write(tmp_path, main=PROGRAM, given=rule("given"), added=rule("added"))
    with built(toolchain, tmp_path, "main.ioc", "given.ioc") as system:
        assert enter(system.start("A", "B", "manager", "given.ioc")) == "given"
        system.aiocj("rules", "remove", "given.ioc")
        system.aiocj("rules", "add", "added.ioc")
        system["given.ioc"].kill()
        system.start("given.ioc")
        eventually(lambda: "given.ioc:1" in places(system))
        system["manager"].kill()
        system.start("manager").await_up()
        assert places(system) == ["added.ioc:1", "given.ioc:1"]
        assert enter(system) == "added"


def test_a_file_that_was_added_and_is_then_built_has_one_place(toolchain, tmp_path):
    write(tmp_path, main=PROGRAM, added=rule("added"))
    with built(toolchain, tmp_path, "main.ioc") as system:
        system.start("manager").await_up()
        system.aiocj("rules", "add", "added.ioc")
    with built(toolchain, tmp_path, "main.ioc", "added.ioc") as system:
        system.start("manager").await_up()
        assert system.aiocj("rules", "list").stdout.count("added.ioc (") == 1
