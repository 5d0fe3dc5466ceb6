"""How `aiocj run --engine jolie` ends, and what it leaves behind."""

import json
import os
import signal
import socket
from contextlib import suppress
from pathlib import Path

import pytest

from integration.support.chat import PROGRAM, enter, guest_rule, rule
from integration.support.deployments import AIOCJ, Process, aiocj, eventually, write

pytestmark = pytest.mark.usefixtures("toolchain")
RUN = ("run", "--engine", "jolie")


@pytest.fixture
def scratch(tmp_path):
    """The temporary folder of a run."""
    (folder := tmp_path / "scratch space").mkdir()
    return folder


def processes_in(folder):
    """The folder of each process that works inside this one, by its id."""
    if not Path("/proc/self/cwd").exists():
        pytest.skip("there is no /proc to find a run's processes in")
    found = {}
    for link in Path("/proc").glob("[0-9]*/cwd"):
        with suppress(OSError):
            if (place := link.readlink()).is_relative_to(folder):
                found[int(link.parent.name)] = place
    return found


def chat(tmp_path, scratch, *arguments):
    write(tmp_path, main=PROGRAM, rules=rule("adapted"))
    return Process([*AIOCJ, *RUN, "main.ioc", "rules.ioc", *arguments], tmp_path, {"TMPDIR": str(scratch)})


def assert_nothing_is_left(tmp_path, scratch):
    assert not processes_in(scratch)
    assert not list(scratch.iterdir())
    assert not (tmp_path / ".aiocj").exists()


@pytest.mark.parametrize(("number", "word"), [(signal.SIGINT, "Ctrl-C"), (signal.SIGTERM, "SIGTERM")])
def test_a_signal_ends_the_run_cleanly(tmp_path, scratch, number, word):
    with chat(tmp_path, scratch) as run:
        assert enter(run) == "adapted"
        assert len(processes_in(scratch)) == 3
        run.signal(number)
        assert run.wait() == 128 + number
    assert f"interrupted by {word}" in run.errors
    assert_nothing_is_left(tmp_path, scratch)


def test_no_process_outlives_a_run_that_is_killed(tmp_path, scratch):
    with chat(tmp_path, scratch) as run:
        assert enter(run) == "adapted"
    eventually(lambda: not processes_in(scratch))
    assert "no program with scopes is running" in aiocj(tmp_path, "env", "list", status=1).stderr


@pytest.mark.parametrize("number", [signal.SIGKILL, signal.SIGSTOP])
def test_a_lost_role_ends_the_run(tmp_path, scratch, number):
    with chat(tmp_path, scratch) as run:
        assert enter(run) == "adapted"
        os.kill(next(pid for pid, place in processes_in(scratch).items() if place.name == "B"), number)
        assert run.wait(10) == 1
    assert "role B was lost" in run.errors
    assert_nothing_is_left(tmp_path, scratch)


@pytest.mark.parametrize("number", [signal.SIGKILL, signal.SIGSTOP])
def test_the_run_goes_on_without_its_middleware(tmp_path, scratch, number):
    with chat(tmp_path, scratch) as run:
        assert enter(run) == "adapted"
        os.kill(next(pid for pid, place in processes_in(scratch).items() if place.parent == scratch), number)
        assert [enter(run), enter(run)] == ["own x", "own x"]
        run.type("end")
        assert run.wait() == 0
    assert run.errors.count("the adaptation manager") == 1
    assert_nothing_is_left(tmp_path, scratch)


def test_a_timeout_says_where_each_role_was(tmp_path, scratch):
    write(tmp_path, main=PROGRAM, rules=guest_rule().replace("seen + 1", '\ngetInput( "Never?" )'))
    command = [*AIOCJ, *RUN, "main.ioc", "rules.ioc", "--input", "A=x", "--timeout", "15"]
    with Process(command, tmp_path, {"TMPDIR": str(scratch)}) as run:
        assert run.wait() == 1
    assert run.errors.splitlines()[-4:] == [
        "error: the run timed out after 15 s",
        "  A waits for the end of the new role H at main.ioc:5",
        "  B waits for say from H at rules.ioc:5",
        "  H waits for its user at rules.ioc:4",
    ]
    assert_nothing_is_left(tmp_path, scratch)


def test_a_taken_port_is_named_with_its_line(tmp_path, scratch):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        write(tmp_path, main=f'preamble {{ starter: A\nlocation@B: "localhost:{port}" }} aioc {{ m: A() -> B() }}')
        done = aiocj(tmp_path, *RUN, "main.ioc", env={"TMPDIR": str(scratch)}, status=1)
    assert f"main.ioc:2: B cannot listen on port {port}" in done.stderr
    assert_nothing_is_left(tmp_path, scratch)


def test_two_runs_do_not_collide(tmp_path, scratch):
    with chat(tmp_path, scratch) as first, chat(tmp_path, scratch) as second:
        assert [enter(first), enter(second)] == ["adapted", "adapted"]
        assert "2 runs were started" in aiocj(tmp_path, "rules", "list", status=1).stderr
        first.type("end"), second.type("end")
        assert [first.wait(), second.wait()] == [0, 0]
    assert_nothing_is_left(tmp_path, scratch)


@pytest.mark.parametrize(
    "step",
    [
        "x@B = 1 % zero",
        "m: B( 1 / zero ) -> A( x )",
        "if ( 1 % zero == 1 )@B { skip }",
        "while ( 1 / zero == 1 )@B { m: B() -> A() }",
        "scope @B { skip } prop { N.p = 1 % zero }",
        '{ m: B() -> A() | scope @B { _@B = show( 1 % zero ) } | x@A = getInput( "Never?" ) }',
    ],
)
def test_a_fault_anywhere_is_reported_at_its_line(tmp_path, step):
    write(tmp_path, main=f"aioc {{ m: A( 0 ) -> B( zero );\n{step} }}")
    with Process([*AIOCJ, *RUN, "main.ioc", "--repair"], tmp_path) as run:
        assert run.wait() == 1
    assert "error: main.ioc:2: B failed: division by zero" in run.errors


def test_a_condition_that_faults_is_false_and_the_trace_says_why_rules_were_passed_over(tmp_path):
    stranger = "rule { on { } do { m: A() -> Z() } }\n"
    write(tmp_path, main=PROGRAM, rules=rule("no", "1 % ( 1 - 1 )") + stranger + rule("yes"))
    done = aiocj(tmp_path, *RUN, "main.ioc", "rules.ioc", "--input", "A=x", "--input", "A=end", "--trace", "t.jsonl")
    assert done.stdout == "B: yes\n"
    assert "rules.ioc:1: the rule's condition faulted" in done.stderr
    passed = [{"file": "rules.ioc", "line": line, "reason": why} for line, why in ((1, "condition"), (2, "roles"))]
    assert json.loads((tmp_path / "t.jsonl").read_text().splitlines()[0])["passed_over"] == passed
