"""What a deployment does, under plain Jolie, when a part of it fails."""

import signal
import socket
import subprocess
import time
from contextlib import ExitStack

import pytest

from aiocj_py.engines.jolie import ports
from integration.support.deployments import Process, built, clean_environment, eventually, write

RELAY = """preamble { starter: Ann }
aioc {
  _@Ann = show( "started" );
  ask: Ann() -> Bob();
  n@Bob = getInput( "Divisor?" );
  q@Bob = 6 % ( n * 1 );
  { tell: Bob( q ) -> Cyd( q ) | tell: Bob( q ) -> Ann( q ) }
}
"""
PROMISED_SECONDS = 10


@pytest.fixture
def relay(toolchain, tmp_path):
    write(tmp_path, main=RELAY)
    with built(toolchain, tmp_path, "main.ioc") as system:
        yield system


def started(system, **env):
    assert system.start(env=env)["Ann"].line() == "Ann: started"
    eventually(lambda: "Divisor?" in system["Bob"].errors)
    return system


def last_words(system, *names):
    """What each says as it ends, which must be soon and with a status that is not 0."""
    deadline = time.monotonic() + PROMISED_SECONDS
    assert all(system[name].wait(deadline - time.monotonic()) != 0 for name in names)
    return [system[name].errors.splitlines()[-1] for name in names]


def test_a_fault_ends_every_role_with_its_line(relay):
    started(relay)["Bob"].type("0")
    assert all("main.ioc:6: Bob failed: division by zero" in said for said in last_words(relay, "Ann", "Bob", "Cyd"))


def test_the_end_of_input_is_a_fault(relay):
    started(relay)["Bob"].popen.stdin.close()
    assert all("main.ioc:5: Bob failed: the input ended" in said for said in last_words(relay, "Ann", "Bob", "Cyd"))


@pytest.mark.parametrize(
    ("victim", "number"),
    [("Ann", signal.SIGKILL), ("Bob", signal.SIGKILL), ("Cyd", signal.SIGKILL), ("Ann", signal.SIGSTOP)],
)
def test_a_lost_role_is_named_by_the_others(relay, victim, number):
    started(relay)[victim].signal(number)
    others = [name for name in relay.services if name != victim]
    assert all(f"role {victim} was lost" in said for said in last_words(relay, *others))


def test_the_silence_that_loses_a_role_can_be_set(relay):
    started(relay, AIOCJ_SILENCE="3")["Bob"].signal(signal.SIGSTOP)
    assert all("role Bob was lost: it has been silent for 3" in said for said in last_words(relay, "Ann", "Cyd"))


def test_a_shorter_pause_is_survived(relay):
    started(relay)["Cyd"].signal(signal.SIGSTOP)
    time.sleep(4)
    relay["Cyd"].signal(signal.SIGCONT)
    relay["Bob"].type("4")
    assert [process.wait() for process in relay.processes.values()] == [0, 0, 0]


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_stops_a_role_at_once(relay, number):
    started(relay)["Bob"].signal(number)
    bob, *others = last_words(relay, "Bob", "Ann", "Cyd")
    assert bob == "Bob: stopped"
    assert all("role Bob was lost" in said for said in others)


def test_a_taken_port_is_named(relay):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert relay.start("Bob", env={"AIOCJ_ROLE_Bob": f"localhost:{port}"})["Bob"].wait() == 1
    assert f"cannot listen on port {port}" in relay["Bob"].errors


def test_roles_wait_for_each_other_and_say_for_whom(relay):
    relay.start("Cyd")
    eventually(lambda: "waiting for Ann" in relay["Cyd"].errors)
    relay.start("Ann")
    eventually(lambda: "waiting for Bob\n" in relay["Ann"].errors and "waiting for Bob\n" in relay["Cyd"].errors)
    assert not relay["Ann"].output
    relay.start("Bob")["Bob"].type("4")
    assert [process.wait() for process in relay.processes.values()] == [0, 0, 0]


def test_a_user_and_a_function_may_outlast_jolies_minute(toolchain, tmp_path):
    service = """from time import Time
    service Slow {
      embed Time as Time
      inputPort In { location: "socket://localhost:PORT" protocol: sodep RequestResponse: slow }
      main { slow()( answer ) { sleep@Time( 32000 )(); sleep@Time( 32000 )(); answer = "!" } }
    }"""
    program = """include slow from "socket://localhost:PORT" with sodep
    aioc {
      { scope @A { word@A = getInput( "Word?" ); say: A( word ) -> C( word ) } | say: B( slow() ) -> C( mark ) };
      _@C = show( word + mark )
    }"""
    with ExitStack() as stack:
        port = str(ports.reserve(stack))
        write(tmp_path, main=program.replace("PORT", port))
        (tmp_path / "slow.ol").write_text(service.replace("PORT", port))
        stack.enter_context(Process(toolchain.command("slow.ol"), tmp_path))
        eventually(lambda: ports.refusal(int(port)))
        system = stack.enter_context(built(toolchain, tmp_path, "main.ioc")).start("A", "B", "C", "manager")
        eventually(lambda: "Word?" in system["A"].errors)
        time.sleep(63)
        system["A"].type("still here")
        assert system["C"].line() == "C: still here!"
        assert [system[role].wait() for role in "ABC"] == [0, 0, 0]


def test_answers_come_from_a_file_and_both_streams_can_go_to_one(toolchain, tmp_path):
    write(tmp_path, main='aioc { while ( x != "end" )@A { x@A = getInput( "Next?" ); _@A = show( x ) } }')
    (tmp_path / "answers").write_bytes("\ufeffé\r\n\nend".encode())
    with built(toolchain, tmp_path, "main.ioc") as system, (tmp_path / "log").open("wb") as log:
        settings = clean_environment(system.env | {"AIOCJ_INPUT": str(tmp_path / "answers")})
        settings.pop("JAVA_TOOL_OPTIONS", None)
        folder = system.folder / "epp_aioc/A"
        subprocess.run(toolchain.command("A.ol"), cwd=folder, env=settings, stdout=log, stderr=log, check=True)
    expected = [line for answer in ("é", "", "end") for line in ("[A] Next?", f"A: {answer}")]
    assert (tmp_path / "log").read_text(encoding="utf-8").splitlines() == expected


def test_a_starter_that_is_started_again_is_not_taken_for_the_one_that_was_lost(relay):
    started(relay)["Ann"].kill()
    relay.start("Ann")
    assert all("role Ann was lost" in said for said in last_words(relay, "Bob", "Cyd"))
