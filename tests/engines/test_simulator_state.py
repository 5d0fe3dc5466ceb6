"""What a served system with a state promises, in a folder and in PostgreSQL."""

import shutil
import sqlite3
import threading
import time
from contextlib import closing

import psycopg
import pytest

from aiocj_py.compiler import Compilation
from aiocj_py.control.client import Control
from aiocj_py.engines import simulator
from aiocj_py.engines.interface import Ended, Prompted, Started, Unavailable
from aiocj_py.engines.simulator.state import journal, store
from aiocj_py.errors import AiocjError
from aiocj_py.hosting.failures import RunFailure
from aiocj_py.hosting.options import RunOptions
from aiocj_py.ir.source import Source
from tests.support.examples import ROOT
from tests.support.postgres import PASSWORD, postgres, postgres_url  # noqa: F401
from tests.support.sessions import compiled, quiet_host, served

ASKS = 'aioc( x )( out ) { _@A = show( x ); out@A = [ x, getInput( "1" ), getInput( "2" ) ] }'
SAMPLE = ROOT / "tests" / "formats" / "1" / "simulator"


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(params=["folder", "postgres"])
def state(request):
    return request.getfixturevalue("postgres_url") if request.param == "postgres" else "state"


def leave_open(system, state, name="s"):
    with served(system, state=state) as (sessions, heard):
        sessions.start(name, 1, traced=False)
        return heard.prompt(name)


def answer_all(sessions, heard, name, *answers):
    for number, answer in enumerate(answers):
        assert sessions.answer(name, heard.prompt(name, number).prompt, answer)
    return heard.ended(name)


def run(system, **flags):
    with quiet_host(options := RunOptions(**flags)) as host:
        return simulator.simulate(system, options, host)


def until(holds):
    deadline = time.monotonic() + 120
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def test_all_that_was_confirmed_is_told_again(state):
    odd = {"\0\ud83d": [1.0, 2**40, None, {}, "x" * 5000]}
    with served(compiled(ASKS), state=state) as (sessions, heard):
        for name in ("answered", "cancelled", "done", "forgotten"):
            sessions.start(name, odd if name == "answered" else name, traced=True)
        done = answer_all(sessions, heard, "done", "a", "b")
        for name in ("cancelled", "forgotten"):
            sessions.cancel(name)
        sessions.forget(["forgotten"])
        sessions.answer("answered", heard.prompt("answered").prompt, "a")
        prompt, started = heard.prompt("answered", 1), heard.all("answered", Started)
    with served(compiled(ASKS), state=state) as (sessions, heard):
        assert list(heard.notices) == ["answered", "cancelled", "done"]
        assert (heard.all("done", Ended), heard.shown("done")) == ([done], ["done"])
        assert (heard.all("answered", Started), heard.all("answered", Prompted)) == (started, [prompt])
        assert heard.ended("cancelled").status == "cancelled"
        assert not sessions.start("done", None, traced=False)
        assert answer_all(sessions, heard, "answered", "b").result == [odd, "a", "b"]


def test_a_chosen_rule_stays_chosen_with_its_code():
    program = 'aioc()( out ) { scope @A { out@A = "own" } }'
    rules = 'rule { newRoles: N on { } do { m: A() -> N(); m: N( "rule " + getInput( "?" ) ) -> A( out ) } }'
    leave_open(compiled(program, rules), "state")
    with served(compiled(program), state="state") as (sessions, heard):
        assert answer_all(sessions, heard, "s", "x").result == "rule x"


def test_changes_to_the_rules_and_the_environment_last_unless_the_command_line_changes():
    def rule(word):
        return f'rule {{ on {{ E.mode == "on" }} do {{ out@A = "{word}" }} }}'

    program = 'aioc()( out ) { scope @A { out@A = "own" } }'
    with served(compiled(program, rule("given")), state="state", environment={"mode": "off"}) as (sessions, _):
        control = Control(sessions.adaptation)
        control.add_rules(Compilation([Source("added.ioc", rule("added"))]))
        control.remove_rules("r.ioc")
        control.set({"mode": "on"})
    for given, mode, expected in ("given", "off", "added"), ("edited", "off", "edited"), ("given", "other", "own"):
        assert run(compiled(program, rule(given)), state="state", environment={"mode": mode}) == expected


def test_a_state_of_version_1_goes_on(tmp_path):
    (tmp_path / "state").mkdir()
    with closing(sqlite3.connect("state/sim.sqlite")) as database:
        database.executescript((SAMPLE / "state.sql").read_text(encoding="utf-8"))
    system = compiled((SAMPLE / "program.ioc").read_text(encoding="utf-8"))
    with served(system, {"price": lambda item: 40}, state="state") as (sessions, heard):
        assert (heard.ended("cancelled").status, heard.shown("open")) == ("cancelled", ["pricing lamp"])
        expected = [{"lamp": [40, "yes"]}, "out of stock", 2**32]
        assert answer_all(sessions, heard, "open", "yes").result == expected
        assert Control(sessions.adaptation).variables() == {"season": "Fall"}


@pytest.mark.parametrize("wait", ["sleep( 3600 )", 'getInput( "?" ) within 3600'])
def test_deadlines_are_kept(wait, monkeypatch):
    system = compiled(f'aioc {{ try @A {{ _@A = show( "waiting" ); _@A = {wait} }} catch () {{ skip }} }}')
    with served(system, state="state") as (sessions, heard):
        sessions.start("s", None, traced=False)
        until(lambda: heard.shown("s"))
    now = time.time
    monkeypatch.setattr(time, "time", lambda: now() + 3599.9)
    with served(system, state="state") as (_, heard):
        assert heard.ended("s").status == "done"


def test_another_program_is_refused_until_the_sessions_have_ended(state):
    other = compiled(ASKS.replace('"2"', '"3"'))
    leave_open(compiled(ASKS), state)
    with pytest.raises(AiocjError, match=r"another program: p\.ioc .* 1 unfinished session\."):
        leave_open(other, state, "t")
    with served(compiled("// a comment\n" + ASKS.replace(";", "\n;")), state=state) as (sessions, heard):
        assert answer_all(sessions, heard, "s", "a", "b").result == [1, "a", "b"]
    assert leave_open(other, state, "t").text == "1"


def test_two_live_processes_never_share_a_state(state):
    with served(compiled(ASKS), state=state), pytest.raises(AiocjError, match="another process is using the state"):
        leave_open(compiled(ASKS), state)


def test_a_run_goes_on_only_with_a_run_of_the_same_input():
    system = compiled("aioc( x )( x ) { _@A = sleep( x ) }")
    with pytest.raises(RunFailure, match="timed out"):
        run(system, state="run", input=3600, timeout=0.1)
    with pytest.raises(AiocjError, match="another input; end it first, with --with '3600'"):
        run(system, state="run", input=0)
    leave_open(compiled(ASKS), "served")
    with pytest.raises(AiocjError, match="sessions of `aiocj serve`"):
        run(compiled(ASKS), state="served")
    assert [run(system, state="ends", input=seconds) for seconds in (0, 0.01)] == [0, 0.01]


def test_a_long_loop_leaves_no_trail_and_a_large_value_is_written_once(monkeypatch):
    monkeypatch.setattr(store, "MAX_SHOWN", 5)
    program = 'aioc( xs ) { for ( x in xs )@A { m: A( x ) -> B( y ); _@B = show( y ) }; _@A = getInput( "?" ) }'
    with served(compiled(program), state="state") as (sessions, heard):
        sessions.start("s", list(range(5000)), traced=False)
        heard.prompt("s")
    with closing(sqlite3.connect("state/sim.sqlite")) as database:
        assert database.execute("SELECT number FROM sim_values").fetchall() == [(1,)]
        assert database.execute("SELECT LENGTH(standing) < 1000 FROM sim_standings").fetchall() == [(1,)]
    with served(compiled(program), state="state") as (_, heard):
        assert heard.shown("s") == [str(number) for number in range(4995, 5000)]


def check_outage(state, begin, end, cause):
    called, reply = threading.Event(), threading.Event()
    system = compiled('include f from "localhost:8000" aioc()( out ) { out@A = f() }')
    functions = {"f": lambda: (called.set(), reply.wait(), "x" * 100_000)[2]}
    with served(system, functions, state=state) as (sessions, heard):
        sessions.start("s", None, traced=False)
        called.wait()
        begin(sessions)
        reply.set()
        until(sessions.problems)
        with pytest.raises(Unavailable, match=cause) as refusal:
            sessions.start("refused", None, traced=False)
        assert PASSWORD not in str(refusal.value)
        assert heard.all("s", Ended) == []
        end(sessions)
        assert (heard.ended("s").result, sessions.problems()) == ("x" * 100_000, [])
    with served(system, state=state) as (_, heard):
        assert (list(heard.notices), heard.ended("s").status) == (["s"], "done")


def test_sessions_wait_while_the_disk_is_full():
    def allow(pages):
        return lambda sessions: sessions._simulation.journal.store.database.read(f"PRAGMA max_page_count = {pages}")

    check_outage("state", allow(1), allow(10**6), "cannot write the state in state: database or disk is full")


def test_sessions_wait_while_the_database_is_away(postgres, postgres_url):  # noqa: F811
    check_outage(postgres_url, lambda _: postgres.stop(), lambda _: postgres.start(), "cannot write the state in postg")


def test_sessions_wait_while_the_database_is_silent(postgres_url, monkeypatch):  # noqa: F811
    with psycopg.connect(postgres_url) as admin:

        def block(_):
            admin.execute("LOCK TABLE sim_standings")
            monkeypatch.setattr(journal, "_SECONDS_TO_WRITE", 0.1)

        def release(_):
            monkeypatch.setattr(journal, "_SECONDS_TO_WRITE", 120)
            admin.rollback()

        check_outage(postgres_url, block, release, "does not answer")


def test_a_process_that_lost_its_connection_gives_way_to_the_one_that_took_over(postgres_url):  # noqa: F811
    with served(compiled(ASKS), state=postgres_url) as (sessions, _):
        with psycopg.connect(postgres_url) as admin:
            ours = "datname = current_database() AND application_name = 'aiocj'"
            admin.execute(f"SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE {ours}")
        leave_open(compiled(ASKS), postgres_url)
        with pytest.raises(Unavailable, match="another process has taken over"):
            sessions.start("s", 2, traced=False)


def test_a_torn_last_write_loses_only_itself(tmp_path):
    with served(compiled(ASKS), state="state") as (sessions, heard):
        sessions.start("s", 1, traced=False)
        sessions.answer("s", heard.prompt("s").prompt, "a")
        heard.prompt("s", 1)
        sessions.cancel("s")
        shutil.copytree("state", "torn", ignore=shutil.ignore_patterns("*-shm"))
    log = tmp_path / "torn" / "sim.sqlite-wal"
    log.write_bytes(log.read_bytes()[:-100])
    with served(compiled(ASKS), state="torn") as (sessions, heard):
        assert answer_all(sessions, heard, "s", "b").result == [1, "a", "b"]


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        ("UPDATE sim_facts SET fact = '2' WHERE name = 'version'", "has version 2, and this aiocj reads version 1"),
        ("UPDATE sim_standings SET standing = '{}'", "is damaged"),
    ],
)
def test_a_state_that_cannot_be_read(damage, message):
    leave_open(compiled(ASKS), "state")
    with closing(sqlite3.connect("state/sim.sqlite")) as database, database:
        database.execute(damage)
    with pytest.raises(AiocjError, match=message):
        leave_open(compiled(ASKS), "state")


def test_places_that_cannot_hold_a_state(tmp_path, postgres):  # noqa: F811
    (tmp_path / "file").touch()
    (tmp_path / "junk").mkdir()
    (tmp_path / "junk" / "sim.sqlite").write_text("junk" * 100)
    places = {
        "file": "it is a file",
        "junk": "not a database",
        "mysql://localhost/x": "a folder or a postgresql:// URL",
        postgres.url().replace(PASSWORD, f"{PASSWORD}%zz"): "not of the form",
        postgres.url().replace(PASSWORD, f"{PASSWORD}2"): "password authentication failed",
    }
    for place, message in places.items():
        with pytest.raises(AiocjError, match=message) as refusal:
            leave_open(compiled(ASKS), place)
        assert PASSWORD not in str(refusal.value)
