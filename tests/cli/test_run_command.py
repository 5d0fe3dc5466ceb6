"""`aiocj run` as a process, on a machine with no Jolie."""

import json
import os
import signal
import subprocess
import sys
import time
from contextlib import ExitStack
from types import SimpleNamespace

import pytest

from aiocj_py.backend.style import Style
from aiocj_py.control import client as control
from aiocj_py.control import runs
from aiocj_py.engines.jolie import ports
from aiocj_py.errors import AiocjError
from aiocj_py.ir.address import Address

ASKS = 'aioc { x@A = getInput( "Name?" ); m: A( x ) -> B( y ); _@B = show( "hello " + y ) }'


@pytest.fixture
def start(tmp_path):
    environment = {name: value for name, value in os.environ.items() if name != "JOLIE_HOME"}
    environment |= {"PATH": str(tmp_path), "XDG_DATA_HOME": str(tmp_path)}
    started = []

    def start(program, *flags):
        (tmp_path / "p.ioc").write_text(program, encoding="utf-8")
        command = [sys.executable, "-m", "aiocj_py", "run", "p.ioc", *flags]
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        started.append(subprocess.Popen(command, cwd=tmp_path, env=environment, encoding="utf-8", **pipes))
        return started[-1]

    yield start
    for process in started:
        with process:
            process.kill()


def ended(process, typed=""):
    out, err = process.communicate(typed, timeout=60)
    assert "Traceback" not in err
    return process.returncode, out, err


def test_auto_falls_back_to_the_simulator_and_says_so(start, tmp_path):
    status, out, err = ended(start(ASKS, "--trace", "t.jsonl", "--input", "Z=1"), "Zoë\n")
    assert (status, out) == (0, "B: hello Zoë\n")
    assert "runs on the simulator" in err
    assert "warning: --input names Z, but the roles are A and B" in err
    trace = (tmp_path / "t.jsonl").read_text(encoding="utf-8").splitlines()
    assert [json.loads(line)["event"] for line in trace] == ["interaction", "show"]


def test_nothing_that_a_stand_in_prints_reaches_standard_output(start, tmp_path):
    (tmp_path / "f.py").write_text(
        "import atexit, os\natexit.register(print, 'bye')\ndef f():\n print('a'); os.write(1, b'b'); return 1"
    )
    program = 'include f from "localhost:8000" aioc { _@A = show( f() ) }'
    status, out, err = ended(start(program, "--functions", "f.py", "--engine", "sim"))
    assert (status, out, err) == (0, "A: 1\n", "a\nbbye\n")


def test_a_stand_in_may_close_standard_output(start, tmp_path):
    (tmp_path / "f.py").write_text("import sys\ndef f():\n sys.stdout.close(); return 1")
    program = 'include f from "localhost:8000" aioc { _@A = show( f() ) }'
    assert ended(start(program, "--functions", "f.py", "--engine", "sim")) == (0, "A: 1\n", "")


@pytest.mark.parametrize("flags", [["--env", "x"], ["--input", "=1"], ["--timeout", "nan"], ["--trace", "p.ioc"]])
def test_wrong_usage(start, tmp_path, flags):
    status, _, err = ended(start(ASKS, *flags))
    assert status == 2
    assert flags[0] in err
    assert (tmp_path / "p.ioc").read_text() == ASKS


def test_rules_alone_cannot_run(start):
    status, _, err = ended(start("rule { on { true } do { skip } }"))
    assert status == 1
    assert "no program" in err


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_ends_a_run_that_waits_for_its_user(start, number):
    process = start(ASKS, "--engine", "sim")
    assert process.stderr.read(10) == "[A] Name? "
    process.send_signal(number)
    assert process.wait(30) == 128 + number
    assert process.stderr.read().startswith("\nThe run was interrupted by")


def test_a_timeout_ends_a_run_that_waits_for_its_user(start):
    process = start(ASKS, "--timeout", "0.5")
    assert process.wait(30) == 1
    assert "A waits for its user's answer at p.ioc:1" in process.stderr.read()


def test_a_reader_that_leaves_ends_the_run(start):
    process = start("aioc { while( true )@A { _@A = show( 1 ) } }", "--engine", "sim")
    assert process.stdout.readline() == "A: 1\n"
    process.stdout.close()
    assert process.wait(30) == 1
    assert process.stderr.read() == "error: p.ioc:1: A failed: cannot write to standard output: Broken pipe\n"


def test_a_command_waits_for_the_middleware_only_while_it_is_starting(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    waits = []
    with ExitStack() as stack:
        closed = Address("127.0.0.1", ports.reserve(stack))
        system = runs.Running(closed, closed, "secret", Style())
        mark_started = stack.enter_context(runs.announced(system, pytest.fail, starting=True))

        def sleep(seconds):
            waits.append(seconds)
            assert len(waits) <= 3
            if len(waits) == 3:
                mark_started()

        monkeypatch.setattr(control, "time", SimpleNamespace(sleep=sleep, monotonic=time.monotonic))
        with pytest.raises(AiocjError, match="cannot reach the environment"):
            control.Control(runs.find(None)).variables()
    assert len(waits) == 3


@pytest.mark.parametrize(("given", "cause"), [("Ada", "not JSON"), ("[" * 300 + "]" * 300, "too deep")], ids=len)
def test_an_input_that_is_no_value_is_wrong_usage(start, given, cause):
    status, out, err = ended(start("aioc( x )( x ) { y@A = x }", "--with", given))
    assert (status, out, cause in err) == (2, "", True)


def test_a_run_with_a_state_goes_on_after_an_interrupt_and_prints_its_result_once(start):
    program = 'aioc( x )( x ) { _@A = show( x ); x@A = [ x, getInput( "1?" ), getInput( "2?" ) ] }'
    flags = ("--engine", "sim", "--state", "state", "--with", '"é"', "--input", "A=given")
    process = start(program, *flags)
    assert process.stderr.read(len("[A] 1? given\n[A] 2? ")) == "[A] 1? given\n[A] 2? "
    process.send_signal(signal.SIGINT)
    process.wait(60)
    assert (process.returncode, process.stdout.read()) == (130, "A: é\n")
    assert ended(start(program, *flags), "typed\n")[:2] == (0, '=> ["é","given","typed"]\n')
