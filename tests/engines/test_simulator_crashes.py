"""A run with a state, stopped at each of its writes in turn, and killed for real."""

import io
import itertools
import json
import os
import signal
import subprocess
import sys
from collections import Counter
from random import Random

import pytest
from fastapi import FastAPI, Request

from aiocj_py.compiler import Compilation
from aiocj_py.engines import simulator
from aiocj_py.engines.simulator.state import sqlite
from aiocj_py.engines.simulator.state.journal import Journal
from aiocj_py.hosting.options import RunOptions
from tests.support.postgres import postgres, postgres_url  # noqa: F401
from tests.support.rest_service import listening
from tests.support.sessions import compiled, quiet_host
from tests.support.strategies import generate, stand_ins

PROGRAM = """include pay from "socket://localhost:8000"
aioc( amounts )( out ) {
  for ( n in amounts )@A {
    try @A {
      { m: A( n ) -> B( x ); sum@B = sum + pay( x ) + pay( x + 100 ); if ( x == 2 )@B { throw@B( x ) }; m: B() -> A() }
      | scope @A { m: A() -> C() } prop { N.n = n }
    } catch ( e ) { _@A = show( "caught " + e.value ) }
  };
  m: A() -> B(); m: B( [ sum, getInput( "1" ), getInput( "2" ), 5000000000 - 4999999999 ] ) -> A( out );
  out[ 3 ]@A = out[ 3 ] * 2147483647 * 2
}"""
RULES = """rule { include pay from "socket://localhost:8000" newRoles: D on { N.n == 1 } do {
  m: A( n ) -> D( y ); _@D = sleep( 0 ); m: D( pay( y + 1000 ) ) -> C( z ); _@C = show( z ) } }"""
CALLS = [1, 2, 101, 102, 1001]
LINES = ["C: 1001", "A: caught 2", '=> [206,"a","b",4294967294]']


class Crash(BaseException):
    pass


@pytest.fixture
def crash(monkeypatch):
    """`crash( n, after )` stops the process at its nth write from now. With no `n`, nothing does."""
    write = sqlite.Sqlite.write

    def plan(fatal=None, after=False):
        count = itertools.count()

        def write_or_crash(database, changes):
            is_fatal = next(count) == fatal
            if after or not is_fatal:
                write(database, changes)
            if is_fatal:
                raise Crash

        monkeypatch.setattr(sqlite.Sqlite, "write", write_or_crash)

    return plan


def attempt(system, state, lines, functions=None, **flags):
    """Whether the run came to its end. It adds what it printed to `lines`."""
    options, stdout = RunOptions(state=str(state), timeout=120, **flags), io.StringIO()
    try:
        with quiet_host(options, functions, stdout=stdout) as host:
            simulator.simulate(system, options, host)
    except Crash:
        return False
    finally:
        lines += stdout.getvalue().splitlines()
    return True


def crashes_in_turn(crash, folder, after):
    """For each write, the calls and the lines of a run that stops there and is then run again."""
    system = compiled(PROGRAM, RULES)
    for fatal in itertools.count():
        calls, lines = [], []
        functions = {"pay": lambda amount, calls=calls: calls.append(amount) or amount}
        flags = {"functions": functions, "input": [1, 2], "inputs": {"B": ["a", "b"]}}
        crash(fatal, after)
        if attempt(system, folder / str(fatal), lines, **flags):
            return
        crash()
        if not (after and LINES[-1] in lines):  # or else it had finished, and would start anew
            assert attempt(system, folder / str(fatal), lines, **flags)
        yield calls, lines


def is_sound(calls, lines):
    """Only what was under way is done again: a call for each of two branches, or a line."""
    complete = sorted(set(calls)) == CALLS and list(dict.fromkeys(lines)) == LINES
    return complete and len(calls) <= len(CALLS) + 2 and len(lines) <= len(LINES) + 1


@pytest.mark.parametrize("after", [False, True], ids=["before", "after"])
def test_stopping_at_every_write(crash, tmp_path, after):
    runs = list(crashes_in_turn(crash, tmp_path, after))
    assert len(runs) > 10
    assert [run for run in runs if not is_sound(*run)] == []


def test_that_check_fails_if_sessions_are_not_stored_as_they_go(crash, tmp_path, monkeypatch):
    save, saved = Journal.save, set()

    def save_once(journal, session):
        if session.name not in saved:
            saved.add(session.name)
            save(journal, session)

    monkeypatch.setattr(Journal, "save", save_once)
    assert not all(is_sound(*run) for run in crashes_in_turn(crash, tmp_path, after=False))


@pytest.mark.parametrize("number", range(int(os.environ.get("AIOCJ_EXAMPLES", 12))))
def test_a_generated_program_that_is_stopped_again_and_again_shows_the_same(tmp_path, monkeypatch, number):
    system = Compilation(
        generate(Random(number), deterministic=True, extended=True, size=14).sources, repair=True
    ).system
    with quiet_host(RunOptions(), stand_ins(), stdout=(expected := io.StringIO())) as host:
        simulator.simulate(system, RunOptions(seed=0), host)
    monkeypatch.setattr("aiocj_py.engines.simulator.simulation._SLICE", 3)
    monkeypatch.setattr("aiocj_py.engines.simulator.simulation._SECONDS_UNSAVED", -1)
    committed, shown, attempts = Journal._committed, [], itertools.count(1)

    def stop_once_stored(journal, held):
        """But not between a line and the record of it, which would rightly print it again."""
        nonlocal commits
        commits -= 1
        sessions = journal.store.database.read("SELECT standing FROM sim_standings WHERE ended = 0")
        if commits <= 0 and sessions and not json.loads(sessions[0][0])["showing"]:
            raise Crash
        committed(journal, held)

    monkeypatch.setattr(Journal, "_committed", stop_once_stored)
    commits = 1
    while not attempt(system, tmp_path, shown, stand_ins()):
        commits = (count := next(attempts)) & -count  # 1, 2, 1, 4, …: a call needs several to get through
        assert count < 1_000
    assert by_role(shown) == by_role(expected.getvalue().splitlines())


def by_role(lines):
    return sorted(lines, key=lambda line: line.partition(":")[0])


LEDGER = """include post from "POST http://127.0.0.1:PORT/" with rest
aioc()( sums ) {
  while ( n < 12 )@Bank {
    n@Bank = n + 1;
    { debit: Bank( n ) -> Payer( x ); paid: Payer( post( amount: -x ) ) -> Bank( a ); sums.out@Bank = sums.out + a }
    | { credit: Bank( n ) -> Payee( x ); got: Payee( post( amount: x ) ) -> Bank( b ); sums.in@Bank = sums.in + b }
  }
}"""


@pytest.mark.parametrize("kind", ["folder", "postgres"])
def test_a_ledger_is_right_though_its_process_is_killed(kind, request, tmp_path):
    state = request.getfixturevalue("postgres_url") if kind == "postgres" else "state"
    ledger, log, processes, kills = FastAPI(), [], [], (3, 10, 21)

    @ledger.post("/")
    async def post(call: Request):
        log.append((amount := (await call.json())["amount"], call.headers["Idempotency-Key"]))
        if len(log) in kills:
            processes[-1].kill()
        return amount

    with listening(ledger) as port:
        (tmp_path / "p.ioc").write_text(LEDGER.replace("PORT", str(port)))
        command = [sys.executable, "-m", "aiocj_py", "run", "p.ioc", "--engine", "sim", "--state", state]
        for _ in range(len(kills) + 1):
            processes.append(subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, text=True))
            output = processes[-1].communicate(timeout=150)[0]
    assert [process.returncode for process in processes] == [-signal.SIGKILL] * len(kills) + [0]
    assert output == '=> {"in":78,"out":-78}\n'
    times = Counter(log)
    assert sorted(amount for amount, _ in times) == [*range(-12, 0), *range(1, 13)]
    assert len({key for _, key in times}) == len(times)
    assert len(kills) <= len(log) - len(times) <= 2 * len(kills)
