"""`aiocj run --state` and `aiocj serve --state`, on Jolie."""

import re
import shutil
import time
from contextlib import suppress

import psycopg
import pytest

from aiocj_py.engines import rows
from integration.state import sample
from integration.state.ledger import ledger
from integration.state.systems import ask, kill_service, services_of
from integration.support.deployments import AIOCJ, Process, aiocj, eventually, write

pytestmark = pytest.mark.usefixtures("toolchain")

RUN = ("run", "main.ioc", "--engine", "jolie", "--state", "state")
TABLE = """CREATE TABLE aiocj_rows
    (owner text COLLATE "C", name text COLLATE "C", content bytea NOT NULL, PRIMARY KEY (owner, name))"""


def running(folder, *more):
    return Process([*AIOCJ, *RUN, *more], folder, {"TMPDIR": str(folder)})


def test_a_run_keeps_its_input_its_answers_and_its_deadlines(tmp_path):
    """The last call has no time left after the crash, so it is not made again."""
    with ledger() as service:
        program = """include post from "POST http://127.0.0.1:8000/post" with rest
        aioc( given )( all ) {
          one@A = getInput( "One?" ); _@A = show( one );
          two@A = getInput( "Two?" );
          try @A { x@A = post( id: 0, step: "slow", turn: 0 ) within 5 } catch( e ) { skip };
          all@A = [ given, one, two, e.kind, getInput( "Three?" ) ]
        }"""
        write(tmp_path, main=service.source(program))
        service.flowing.clear()
        with running(tmp_path, "--with", "7", "--input", "A=1") as first:
            eventually(lambda: "Two?" in first.errors or first.output == ["A: 1"])
            kill_service(first, "A")
            first.type("2")
            eventually(lambda: service.log)
            kill_service(first, "A")
        assert "Starting role A again" in first.errors
        service.flowing.set()
        time.sleep(5)
        calls = len(service.log)
        assert "another input; end it first, with --with '7'" in aiocj(tmp_path, *RUN, "--with", "8", status=1).stderr
        last = aiocj(tmp_path, *RUN, "--with", "7", "--input", "A=1", "--input", "A=2", "--input", "A=3")
        assert (last.stdout, len(service.log)) == ('=> [7,"1","2","Timeout","3"]\n', calls)
    assert not list(rows.unfinished(rows.in_folder(tmp_path / "state")))


def test_a_sleep_keeps_its_deadline(tmp_path):
    """The second command's clock cannot be moved, so it is the deadline in the state that is shown not to move."""
    write(tmp_path, main='aioc { _@A = show( "up" ); _@A = sleep( 3600 ) }')

    def outcomes():
        return {name: row for name, row in rows.in_folder(tmp_path / "state").get("A", {}).items() if "/at/" in name}

    with running(tmp_path) as run:
        eventually(lambda: len(outcomes()) == 2)
        before = outcomes()
        kill_service(run, "A")
        eventually(lambda: list((tmp_path / "state").glob("A.role/2/whole")))
        eventually(lambda: "going on with the run" in run.errors)
    assert (outcomes(), run.output) == (before, ["A: up"])


def test_a_role_that_keeps_dying_is_reported(tmp_path):
    write(tmp_path, main="aioc { _@A = sleep( 3600 ) }")
    with running(tmp_path) as run:
        while run.popen.poll() is None:
            with suppress(ProcessLookupError):
                if services_of(run.popen.pid):
                    kill_service(run, "A")
        assert run.wait() == 1
    assert re.search(r"role A keeps dying, and was started again 15 times", run.errors)


@pytest.mark.parametrize("origin", ["fresh", "frozen", "frozen, in PostgreSQL"])
def test_the_same_command_goes_on_with_sessions_rules_and_variables(tmp_path, request, origin):
    state = tmp_path / "state"
    if origin == "fresh":
        sample.leave_open(tmp_path, state)
    elif origin == "frozen":
        shutil.copytree(sample.FROZEN / "state", state)
    else:
        with psycopg.connect(state := request.getfixturevalue("database")) as connection:
            connection.execute(TABLE)
            for owner, owned in rows.in_folder(sample.FROZEN / "state").items():
                for name, content in owned.items():
                    connection.execute("INSERT INTO aiocj_rows VALUES (%s, %s, %s)", (owner, name, content))
    with sample.serve(tmp_path, state) as system:
        assert ask(system, "GET", "/sessions/ended")["result"] == {"total": 1002, "troubles": None}
        ended = ask(system, "POST", "/sessions/open/answers?wait=120", role="Guide", text="5")
        assert ended["result"] == {"total": 21 * 1000 + 2 * (21 * 22 // 2 - 20) + 20 + 5, "troubles": "late"}
        new = ask(system, "POST", "/sessions?wait=120", input=[0, 20])
        assert new["result"] == {"total": 2000 + 7 + 40, "troubles": "late"}


def test_open_sessions_are_refused_to_another_program_and_to_the_other_engine(tmp_path):
    write(tmp_path, main='aioc { _@Other = getInput( "Well?" ) }')
    shutil.copytree(sample.FROZEN / "state", tmp_path / "state")
    before = {path: path.is_file() and path.read_bytes() for path in tmp_path.rglob("*")}
    refusal = "trip.ioc as it was then, which has 1 unfinished session"
    assert f"belongs to another program: {refusal}" in aiocj(tmp_path, *RUN, status=1).stderr
    assert {path: path.is_file() and path.read_bytes() for path in tmp_path.rglob("*")} == before
    simulated = ("run", "main.ioc", "--engine", "sim", "--state", "state")
    assert f"written on Jolie, for {refusal}" in aiocj(tmp_path, *simulated, status=1).stderr

    shutil.rmtree(tmp_path / "state" / "Agent.role")
    with Process([*AIOCJ, *simulated, "--timeout", "0.5"], tmp_path) as unanswered:
        assert unanswered.wait() == 1
    assert "written by the simulator, for main.ioc" in aiocj(tmp_path, *RUN, status=1).stderr
