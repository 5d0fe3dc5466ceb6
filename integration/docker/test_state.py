"""`--engine docker --state`."""

import json

from integration.docker import orders
from integration.docker.runs import DOCKER, containers, nothing_is_left, start  # noqa: F401
from integration.support import chat
from integration.support.deployments import aiocj, eventually, write
from tests.support.postgres import PASSWORD, postgres, postgres_url  # noqa: F401
from tests.support.serving import serving


def test_a_run_outlives_its_containers_and_its_command(engine, tmp_path):
    write(tmp_path, main=chat.PROGRAM, guest=chat.guest_rule())
    arguments = ("main.ioc", "--state", "the state: é")
    with start(tmp_path, *arguments) as run:
        assert chat.enter(run) == "own x"
        aiocj(tmp_path, "rules", "add", "guest.ioc")
        eventually(lambda: run.errors.count("Word?") == 2)
        found = containers(engine, run.popen)
        found["role-b"].remove(force=True)
        found["middleware"].kill()
        eventually(lambda: "Starting role B again" in run.errors and "Starting the middleware again" in run.errors)
        eventually(lambda: engine.api.inspect_container(found["middleware"].id)["State"]["Running"])
        eventually(lambda: chat.enter(run) == "guest x1")
        eventually(lambda: run.errors.count("Word?") == len(run.output) + 1)
        run.popen.terminate()
        run.wait()
    done = aiocj(tmp_path, "run", *arguments, *DOCKER, "--input", "A=y", "--input", "A=end")
    assert done.stdout == "B: guest y1\n"


def test_a_server_keeps_its_sessions_in_postgresql_and_follows_a_starter_that_dies(engine, tmp_path, postgres_url):  # noqa: F811
    write(tmp_path, main=orders.program())
    state = postgres_url.replace(f":{PASSWORD}", "")
    with serving(tmp_path, "main.ioc", "--state", state, engine="docker", env={"PGPASSWORD": PASSWORD}) as server:
        orders.place(server, "tea")
        starter = containers(engine, server.process)["role-a"]
        assert PASSWORD not in json.dumps([starter.attrs["Path"], starter.attrs["Args"]])
        starter.kill()
        eventually(lambda: "Starting role A again" in server.log)
        assert orders.complete(server, "tea", "hot") == "tea hot"
        assert PASSWORD not in server.log
