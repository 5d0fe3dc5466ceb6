"""`aiocj run --engine docker`."""

import json
import signal
import time
from contextlib import closing

import pytest

from aiocj_py.engines.docker.leftovers import OWNER, RUN, labels
from aiocj_py.engines.docker.local_image import LOCAL_IMAGE
from aiocj_py.wire.sodep import Server, Tree
from integration.docker import names
from integration.docker.compose import assert_confined, free_port, published
from integration.docker.runs import DOCKER, containers, everything, nothing_is_left, start  # noqa: F401
from integration.support import chat
from integration.support.deployments import aiocj, eventually, write
from tests.support import rest_cases
from tests.support.examples import EXAMPLES, check_example

WAITING = 'aioc { _@A = show( "up" ); x@A = getInput( "?" ); o: A( x ) -> B( y ); _@B = show( y ) }'


@pytest.mark.parametrize("example", [example for example in EXAMPLES if example.service], ids=str)
def test_an_example_whose_service_is_started_on_this_machine(example, tmp_path):
    check_example(example, "docker", tmp_path)


def test_a_service_needs_no_jolie_on_this_machine(tmp_path):
    weather = next(example for example in EXAMPLES if example.service)
    bare = {"PATH": str(tmp_path), "JOLIE_HOME": "", "XDG_DATA_HOME": str(tmp_path)}
    (tmp_path / "other.ol").write_text(
        'from console import Console\nservice Other { embed Console as C\nmain { println@C( "here" )() } }'
    )
    aiocj(tmp_path, "doctor", env=bare, status=1)
    done = aiocj(tmp_path, "run", "--service", "other.ol", *weather.arguments("docker"), env=bare)
    assert tuple(done.stdout.splitlines()) == weather.output
    assert "[other.ol] here" in done.stderr


def test_a_run_is_confined_can_be_changed_and_outlives_its_middleware(engine, tmp_path):
    write(tmp_path, main=chat.PROGRAM, first=chat.rule("first", 'E.mode == "first"'), guest=chat.guest_rule())
    with start(tmp_path, "main.ioc", "first.ioc", "--env", "mode=first") as run:
        assert chat.enter(run) == "first"
        found = containers(engine, run.popen)
        assert {host: published(container) for host, container in found.items()} == {
            "role-a": {},
            "role-b": {},
            "middleware": {"9048/tcp": "127.0.0.1", "9049/tcp": "127.0.0.1"},
        }
        secret = json.loads(next(tmp_path.glob(".aiocj/run-*.json")).read_text())["secret"]
        for container in found.values():
            assert_confined(container)
            assert secret not in json.dumps(container.attrs)

        aiocj(tmp_path, "env", "unset", "mode")
        assert chat.enter(run) == "own x"
        aiocj(tmp_path, "rules", "add", "guest.ioc")
        assert chat.enter(run) == "guest x1"

        found["middleware"].kill()
        eventually(lambda: "warning: the middleware was killed by signal 9" in run.errors)
        eventually(lambda: chat.enter(run) == "own x")
        run.type("end")
        assert run.wait() == 0


def test_any_role_name_works(tmp_path):
    write(tmp_path, main=names.PROGRAM)
    assert aiocj(tmp_path, "run", "main.ioc", *DOCKER).stdout == f"{names.SHOWN}\n"


def test_two_runs_keep_the_ports_of_the_source_and_do_not_meet(engine, tmp_path):
    write(tmp_path, main='preamble { starter: A location@B: "socket://elsewhere.invalid:7123" }' + WAITING)
    with start(tmp_path, "main.ioc") as one, start(tmp_path, "main.ioc") as other:
        for word, run in (("one", one), ("other", other)):
            assert run.line() == "A: up"
            assert "AIOCJ_ROLE_B=socket://role-b:7123" in containers(engine, run.popen)["role-a"].attrs["Config"]["Env"]
            run.type(word)
            assert (run.line(), run.wait()) == (f"B: {word}", 0)


def test_localhost_is_this_machine_even_for_a_service_on_loopback_alone(tmp_path):
    absent = free_port()
    with Server(lambda message: Tree(message.tree["p"].value * 2), "127.0.0.1") as service:
        includes = f'include twice from "localhost:{service.port}" with sodep include gone from "localhost:{absent}"'
        write(tmp_path, main=includes + "\naioc { _@A = show( twice( twice( 3 ) ) );\n x@A = gone() }")
        done = aiocj(tmp_path, "run", "main.ioc", *DOCKER, "--timeout", "50", status=1)
    assert done.stdout == "A: 12\n"
    assert f"main.ioc:3: A failed: the call of gone at socket://localhost:{absent} failed" in done.stderr
    assert "Connection refused" in done.stderr


def test_rest_calls_have_their_tokens_and_authorities(tmp_path):
    assert rest_cases.mistakes("docker", tmp_path) == {}


def test_functions_input_and_trace(tmp_path):
    program = 'aioc { x@A = getInput( "?" ); o: A( loud( x ) ) -> B( y ); _@B = show( y ) }'
    write(tmp_path, main=f'include loud from "localhost:1" {program}')
    (tmp_path / "f.py").write_text("def loud(text):\n    return text.upper()\n")
    done = aiocj(tmp_path, "run", "main.ioc", *DOCKER, "--functions", "f.py", "--input", "A=é", "--trace", "t.jsonl")
    assert done.stdout == "B: É\n"
    events = map(json.loads, (tmp_path / "t.jsonl").read_text(encoding="utf-8").splitlines())
    assert [event["value"] for event in events if event.get("operation") == "o"] == ["É"]


@pytest.mark.parametrize("mishap", ["killed", "cut off"])
def test_a_lost_role_ends_the_run(engine, tmp_path, mishap):
    write(tmp_path, main=WAITING)
    with start(tmp_path, "main.ioc") as run:
        assert run.line() == "A: up"
        witness, lost = (containers(engine, run.popen)[host] for host in ("role-a", "role-b"))
        deaths = engine.events(since=int(time.time()), filters={"container": witness.id, "event": "die"}, decode=True)
        if mishap == "killed":
            lost.kill()
        else:
            engine.api.disconnect_container_from_network(lost.id, lost.attrs["HostConfig"]["NetworkMode"])
        began = time.time()
        assert run.wait() == 1
        with closing(deaths):
            assert next(deaths)["timeNano"] / 1e9 - began < 10
        assert "role B was lost" in run.errors


def test_a_timeout_says_where_the_roles_were(tmp_path):
    write(tmp_path, main=WAITING)
    with start(tmp_path, "main.ioc", "--timeout", "20") as run:
        assert run.wait() == 1
        assert "timed out after 20 s" in run.errors
        assert "main.ioc:1" in run.errors


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM], ids=lambda number: number.name)
def test_a_signal_leaves_nothing_even_while_containers_are_starting(engine, tmp_path, number):
    write(tmp_path, main=chat.PROGRAM)
    before = everything(engine)
    with start(tmp_path, "main.ioc") as run:
        eventually(lambda: len(everything(engine) - before) > (1 if number == signal.SIGINT else 3))
        run.signal(number)
        assert run.wait() == 128 + number


def test_a_run_that_is_killed_outright_leaves_nothing(engine, tmp_path):
    write(tmp_path, main=WAITING)
    before = everything(engine)
    with start(tmp_path, "main.ioc") as run:
        assert run.line() == "A: up"
        run.kill()
    eventually(lambda: everything(engine) <= before)


def test_the_next_run_removes_what_a_dead_one_left_and_nothing_else(engine, tmp_path):
    machine = labels("")[OWNER].rpartition(" ")[0]
    owners = {"dead": f"{machine} {2**22 + 1}", "alive": labels("")[OWNER], "afar": f"another-machine {2**22 + 1}"}
    for run, owner in owners.items():
        engine.networks.create(f"aiocj-{run}", labels={RUN: run, OWNER: owner})
    engine.containers.create(LOCAL_IMAGE, "sh", labels={RUN: "dead", OWNER: owners["dead"]})
    write(tmp_path, main="aioc { x@A = 1 }")
    aiocj(tmp_path, "run", "main.ioc", *DOCKER)
    kept = engine.networks.list(names=[f"aiocj-{run}" for run in owners])
    for network in kept:
        network.remove()
    assert {network.name for network in kept} == {"aiocj-alive", "aiocj-afar"}
