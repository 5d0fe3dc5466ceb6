"""A server whose system ends under it, and one in front of a system that it did not start."""

import os
import signal
from pathlib import Path

from integration.support.deployments import built
from tests.server.test_lifetime import ASKING, small
from tests.support.serving import PATIENCE, cause, eventually, serving
from tests.support.shop import in_force

PROGRAM = """\
aioc( order )( receipt ) {
  scope @A { bill: A( order ) -> B( sum ) } prop { N.name = "bill" };
  name@B = getInput( "Name?" );
  paid: B( name + " paid " + sum ) -> A( receipt )
}
"""


def role_process(server, role):
    """Among the server's own children."""
    lists = Path(f"/proc/{server.process.pid}/task").glob("*/children")
    children = [int(pid) for listed in lists for pid in listed.read_text().split()]
    (pid,) = [pid for pid in children if f"{role}.ol".encode() in Path(f"/proc/{pid}/cmdline").read_bytes()]
    return pid


def test_the_death_of_a_role_ends_the_server_with_its_cause(tmp_path, engine):
    with small(tmp_path, engine=engine) as server:
        server.start(ASKING, id="asking")
        other = role_process(server, "A")
        os.kill(role_process(server, "B"), signal.SIGKILL)
        assert server.process.wait(PATIENCE) == 1
        _, _, error = server.log.partition("error: ")
        assert "B" in error, server.log
        assert "asking was waiting for an answer at B" in server.log
        assert not Path(f"/proc/{other}").exists()


def test_a_deployment_is_served_and_outlives_its_server(tmp_path, toolchain):
    (tmp_path / "bill.ioc").write_text(PROGRAM)
    with built(toolchain, tmp_path, "bill.ioc") as deployment:
        deployment.start()

        def attached(*files):
            return serving(tmp_path, *files, "--deployment", "build", engine=None, env=deployment.env)

        with attached() as server:
            eventually(lambda: server.client.get("/healthz").is_success)
            program = server.get("/program")
            assert (sorted(program["roles"]), program["sources"], len(program["scopes"])) == (["A", "B"], [], 1)
            with in_force(server, "half.ioc", "rule { on { } do { bill: A( order / 2 ) -> B( sum ) } }"):
                assert server.start(8, id="kept")["status"] == "waiting"
            assert server.answer(server.start(5)["id"], "B", "Bo")["result"] == "Bo paid 5"
            assert server.stop() == 143
            assert "1 session was unfinished, and will go on in the deployment" in server.log

        with attached("bill.ioc") as server:
            assert server.get("/program")["sources"] == [{"name": "bill.ioc", "text": PROGRAM}]
            eventually(lambda: server.client.get("/sessions/kept").json().get("status") == "waiting")
            assert server.answer("kept", "B", "Ada")["result"] == "Ada paid 4"
            deployment["A"].kill()
            assert "cannot reach the starter" in cause(server.client.get("/healthz"), 503)
            assert "cannot reach the starter" in cause(server.client.post("/sessions"), 503)
            assert server.session("kept")["status"] == "done"
