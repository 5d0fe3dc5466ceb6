import threading

import pytest

from aiocj_py.engines.interface import Happened, PromptClosed, Started, Unavailable
from aiocj_py.ir.events import InteractionEvent, ShowEvent
from tests.support.sessions import compiled, served

INCLUDE = 'include f from "socket://localhost:8000"\n'


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_no_session_holds_up_another():
    release = threading.Event()
    program = """aioc( kind )( out ) {
      if ( kind == "spins" )@A { while ( true )@A { m: A() -> B() } };
      if ( kind == "calls" )@A { _@A = f() };
      if ( kind == "asks" )@A { _@A = getInput( "?" ) };
      if ( kind == "sleeps" )@A { _@A = sleep( 3600 ) };
      if ( kind == "fails" )@A { throw@A( [ 1 ] ) };
      m: A( kind ) -> B( x ); m: B( x * 2 ) -> A( out ) }"""
    with served(compiled(INCLUDE + program), {"f": release.wait}) as (sessions, heard):
        for kind in ("spins", "calls", "asks", "sleeps", "fails"):
            sessions.start(kind, kind, traced=False)
        for number in range(200):
            sessions.start(f"n{number}", number, traced=False)
        assert [heard.ended(f"n{number}").result for number in range(200)] == list(range(0, 400, 2))
        fault = {"kind": "Thrown", "role": "A", "place": "p.ioc:7", "cause": "[1]", "value": [1]}
        assert (heard.ended("fails").status, heard.ended("fails").fault) == ("failed", fault)
        stuck = {"calls": "waits for the function f", "asks": "waits for its user's answer", "sleeps": "sleeps"}
        for kind, activity in stuck.items():
            assert [wait.activity for wait in sessions.where(kind) if wait.role == "A"] == [activity]
        for kind in ("spins", *stuck):
            sessions.cancel(kind)
            assert (heard.ended(kind).status, sessions.where(kind)) == ("cancelled", [])
        release.set()


def test_prompts_are_answered_by_name_or_close_when_their_time_is_up():
    program = """aioc()( out ) { try @A { _@A = getInput( "quick" ) within 0.01 } catch ( e ) { out@A = e.kind };
      out@A = [ out, getInput( "first" ), getInput( "second" ) ] }"""
    with served(compiled(program)) as (sessions, heard):
        sessions.start("s", None, traced=False)
        quick, first = heard.prompt("s"), heard.prompt("s", 1)
        assert (first.role, first.text, str(first.place)) == ("A", "first", "p.ioc:2")
        assert heard.all("s", PromptClosed) == [PromptClosed("s", quick.prompt)]
        assert not sessions.answer("s", quick.prompt, "late")
        assert [sessions.answer("s", first.prompt, text) for text in ("1", "again")] == [True, False]
        assert sessions.answer("s", heard.prompt("s", 2).prompt, "2")
        assert heard.ended("s").result == ["Timeout", "1", "2"]


def test_only_a_traced_session_tells_more_than_it_shows():
    with served(compiled("aioc { m: A( 1 ) -> B( x ); _@B = show( x ) }")) as (sessions, heard):
        for name, kinds in ("traced", [InteractionEvent, ShowEvent]), ("plain", [ShowEvent]):
            sessions.start(name, None, traced=name == "traced")
            heard.ended(name)
            assert [type(notice.event) for notice in heard.all(name, Happened)] == kinds


def test_a_name_is_held_until_it_is_forgotten():
    with served(compiled("aioc( x ) { y@A = x }")) as (sessions, heard):
        assert sessions.start("s", 1, traced=False)
        heard.ended("s")
        assert not sessions.start("s", 2, traced=False)
        sessions.forget(["s"])
        assert sessions.start("s", 3, traced=False)
        assert [notice.input for notice in heard.all("s", Started)] == [1, 3]
    with pytest.raises(Unavailable, match="stopped"):
        sessions.start("t", None, traced=False)
