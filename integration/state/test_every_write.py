"""A role is killed at each of its commits in turn, which a relay before PostgreSQL sees go by."""

import itertools
import threading
from contextlib import contextmanager, suppress

import psycopg
import pytest

from aiocj_py.engines.interface import Ended, Unavailable
from integration.state.checker import by_call, check_calls
from integration.state.ledger import ledger
from integration.state.relay import Relay
from integration.state.systems import Built, await_up, desk
from integration.support.deployments import eventually, write

PROGRAM = """
include post from "POST http://127.0.0.1:8000/post" with rest
aioc( id )( serials ) {
  first@A = post( by: "A", id: id, step: "first", turn: 0, after: [] );
  go: A( { id: id, serial: first.serial } ) -> B( told );
  second@B = post( by: "B", id: told.id, step: "second", turn: 0, after: [ told.serial ] );
  third@B = post( by: "B", id: told.id, step: "third", turn: 0, after: [ second.serial ] );
  back: B( [ second.serial, third.serial ] ) -> A( serials );
  serials@A = [ first.serial ] + serials
}
"""
FORGET_REPLIES = """
CREATE FUNCTION forget() RETURNS trigger AS 'BEGIN RETURN NULL; END' LANGUAGE plpgsql;
CREATE TRIGGER forget BEFORE INSERT ON aiocj_rows FOR EACH ROW
    WHEN (NEW.name LIKE '%/at/%' AND substr(NEW.content, 1, 3) = '\\x070108') EXECUTE FUNCTION forget()
"""


@contextmanager
def running(toolchain, folder, database):
    with ledger() as service:
        write(folder, main=service.source(PROGRAM))
        with Built(toolchain, folder, database, "main.ioc") as system:
            yield system, service


def start(sessions, name):
    with suppress(Unavailable):
        sessions.start(name, name, traced=False)
        return True
    return False


@pytest.mark.parametrize("victim", ["A", "B"])
def test_a_role_is_killed_before_and_after_each_commit(toolchain, tmp_path, database, victim):
    """Once a role is up, all that it asks of the database are commits. They are counted from the session's start."""
    with running(toolchain, tmp_path, database) as (system, service), Relay(system.database.port) as own:
        tapped = {"AIOCJ_STATE": system.state.replace(f":{system.database.port}/", f":{own.port}/")}
        system.start("B" if victim == "A" else "A").start(victim, env=tapped)
        with desk(system, "A") as (sessions, heard):
            results = {}

            def is_killed_at(number, is_before):
                seen, sprung, name = itertools.count(1), threading.Event(), f"{number}-{is_before}"

                def tap(data, is_request):
                    if is_request == is_before and not sprung.is_set() and next(seen) == number:
                        system.kill(victim)
                        sprung.set()
                        system.start(victim, env=tapped)
                        return False
                    return True

                own.tap = tap
                eventually(lambda: start(sessions, name), 180)
                results[name] = heard.ended(name).result
                own.tap = lambda *_: True
                await_up(sessions)
                assert len(heard.all(name, Ended)) == 1
                return sprung.is_set()

            for number in itertools.count(1):
                if not all([is_killed_at(number, True), is_killed_at(number, False)]):
                    break
    calls = by_call(service.log)
    assert list(check_calls(service.log, system.kills)) == []
    assert results == {
        name: [calls[name, step, 0][-1].serial for step in ("first", "second", "third")] for name in results
    }
    assert number > 3
    assert len(service.log) > len(calls), "no kill found a call under way"


def test_the_checker_fails_if_the_journal_loses_replies(toolchain, tmp_path, database):
    with running(toolchain, tmp_path, database) as (system, service), desk(system.start(), "A") as (sessions, heard):
        with psycopg.connect(database) as connection:
            connection.execute(FORGET_REPLIES)

        def hold_after_the_second(key, body, arrive=service.arrive):
            if body["step"] == "third" and not system.kills:
                service.flowing.clear()
            return arrive(key, body)

        service.arrive = hold_after_the_second
        sessions.start("s", "s", traced=False)
        eventually(lambda: len(service.log) == 3)
        system.kill("B")
        eventually(lambda: "A: waiting for B at" in "".join(sessions.problems()))
        service.flowing.set()
        system.revive()
        assert heard.ended("s").status == "done"
    wrong = "('s', 'second', 0) was repeated after ('s', 'third', 0) had used its reply"
    assert wrong in check_calls(service.log, system.kills)
