"""The flags of `aiocj serve`."""

import socket
import subprocess
import sys

import pytest

from tests.support.serving import PATIENCE, command, environment, serving


@pytest.fixture
def refused(tmp_path):
    (tmp_path / "p.ioc").write_text("aioc { x@A = 1 }")
    (tmp_path / "r.ioc").write_text("rule { on { } do { x@A = 1 } }")

    def run(*arguments, token=None):
        done = subprocess.run(
            command(*arguments), cwd=tmp_path, env=environment(token), capture_output=True, text=True, timeout=PATIENCE
        )
        return done.returncode, " ".join(done.stderr.split())

    return run


@pytest.mark.parametrize(
    ("arguments", "status", "said"),
    [
        ([], 2, "name a program"),
        (["r.ioc"], 1, "only rules"),
        (["p.ioc", "--host", "0.0.0.0"], 2, "set AIOCJ_TOKEN"),
        (["p.ioc", "--allow-host", "a:80"], 2, "with no port"),
        (["--deployment", ".", "--state", "state"], 2, "--state: it is for starting a system"),
        (["--deployment", "."], 1, "manifest.json"),
    ],
)
def test_a_wrong_command_is_refused(refused, arguments, status, said):
    outcome = refused(*arguments)
    assert outcome[0] == status and said in outcome[1]


def test_a_token_that_no_client_could_send_is_refused(refused):
    status, said = refused("p.ioc", token="clé")
    assert status == 1 and "visible ASCII" in said and "clé" not in said


def test_a_port_that_is_taken_is_named(refused):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        status, said = refused("p.ioc", "--engine", "sim", "--port", port)
    assert status == 1 and said.startswith(f"error: cannot listen on port {port} of 127.0.0.1: Address already in use")


def test_the_flags_of_run_hold_for_each_session(tmp_path):
    (tmp_path / "p.ioc").write_text("""
        aioc()( seen ) { scope @A { seen@A = "own" } }
        rule { include token from "socket://localhost:9" on { E.mode == "on" } do { seen@A = token() } }
    """)
    (tmp_path / "f.py").write_text("import os\ndef token(): return os.environ.get('AIOCJ_TOKEN', 'hidden')")
    with serving(tmp_path, "p.ioc", "--env", "mode=on", "--functions", "f.py", token="secret") as server:
        assert server.start()["result"] == "hidden"
        assert server.stop() == 143
        assert server.log.splitlines()[-2:] == ["No session was unfinished.", "The server was stopped by SIGTERM."]


def test_a_session_that_is_open_too_long_is_cancelled(tmp_path):
    (tmp_path / "p.ioc").write_text("aioc { _@A = sleep( 10000 ) }")
    with serving(tmp_path, "p.ioc", "--timeout", 0.3) as server:
        session = server.start()
    assert session["status"] == "cancelled" and session["ended"] - session["started"] >= 0.3


def test_other_commands_import_nothing_of_the_server():
    code = "import sys, aiocj_py.cli.commands, aiocj_py.cli.run, aiocj_py.cli.serve; print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert "aiocj_py.cli.serve" in modules
    assert {"fastapi", "starlette", "pydantic", "uvicorn", "prometheus_client"}.isdisjoint(modules)
