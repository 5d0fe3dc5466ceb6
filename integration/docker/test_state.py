"""`--engine docker --state`."""

import json
import os
from functools import partial

from integration.docker import orders
from integration.docker.runs import containers, nothing_is_left, start  # noqa: F401
from integration.support.deployments import aiocj, eventually, write
from tests.support.postgres import PASSWORD, postgres, postgres_url  # noqa: F401
from tests.support.serving import serving

KEEPING = """aioc {
  o: A( "kept " ) -> B( x ); p: B() -> A(); _@A = show( "up" );
  y@A = getInput( "?" ); q: A( y ) -> B( y ); _@B = show( x + y )
}"""


def test_a_run_outlives_a_container_that_is_removed(engine, tmp_path):
    write(tmp_path, main=KEEPING)
    with start(tmp_path, "main.ioc", "--state", "the state: é") as run:
        assert run.line() == "A: up"
        containers(engine, run.popen)["role-b"].remove(force=True)
        eventually(lambda: "Starting role B again" in run.errors)
        run.type("too")
        assert (run.line(), run.wait()) == ("B: kept too", 0)
    assert {path.stat().st_uid for path in (tmp_path / "the state: é").rglob("*")} == {os.geteuid()}


def test_sessions_and_rules_outlive_their_containers_and_their_server_in_postgresql(engine, tmp_path, postgres_url):  # noqa: F811
    write(tmp_path, main=orders.program(in_scope=True))
    write(tmp_path, rule='rule { on { } do { reply: B( item + "!" + word ) -> A( receipt ) } }')
    state = postgres_url.replace(f":{PASSWORD}", "")
    serve = partial(serving, tmp_path, "main.ioc", "--state", state, engine="docker", env={"PGPASSWORD": PASSWORD})
    with serve() as server:
        for item in ("tea", "cake"):
            orders.place(server, item)
        aiocj(tmp_path, "rules", "add", "rule.ioc")
        starter = containers(engine, server.process)["role-a"]
        assert PASSWORD not in json.dumps(starter.attrs["Args"])
        starter.kill()
        eventually(lambda: "Starting role A again" in server.log)
        assert orders.complete(server, "tea", "hot") == "tea!hot"
        assert PASSWORD not in server.log
    with serve() as server:
        assert orders.complete(server, "cake", "cold") == "cake!cold"
