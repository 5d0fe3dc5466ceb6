"""State in PostgreSQL, under plain Jolie."""

from contextlib import suppress

import psycopg

from aiocj_py.engines.interface import Unavailable
from integration.state.systems import Built, desk
from integration.support.deployments import eventually, write
from tests.support.postgres import PASSWORD

ASKS = 'aioc( x )( r ) { r@A = x + getInput( "And?" ) }'
ROLES_HAVE_LEFT = """SELECT count( * ) = 0 FROM pg_stat_activity
    WHERE datname = current_database() AND application_name LIKE 'aiocj %'"""
ROW_COUNTS = """SELECT n_tup_ins + n_tup_upd + n_tup_del, seq_tup_read + idx_tup_read
    FROM pg_stat_user_tables JOIN pg_stat_user_indexes USING ( relid )"""


def test_what_cannot_work_is_refused_with_no_word_of_the_password(toolchain, tmp_path, database):
    write(tmp_path, main=ASKS)
    with Built(toolchain, tmp_path, database, "main.ioc") as system:

        def refusal(url):
            assert system.start(env={"AIOCJ_STATE": url}).processes["A"].wait() == 1
            return system.processes["A"].errors

        assert "password authentication failed" in refusal(database.replace(PASSWORD, f"{PASSWORD}2"))
        assert "does not exist" in refusal(f"{database}x")
        assert "not of the form" in refusal(database.replace(PASSWORD, f"{PASSWORD}%zz"))
        (tmp_path / "build" / system.deployment.services["A"].folder / "lib" / "postgresql.jar").unlink()
        assert "build with --postgres-driver" in refusal(database)
        assert PASSWORD not in system.said("A")


def test_an_owner_that_was_cut_off_and_replaced_never_writes_again(toolchain, tmp_path, database):
    write(tmp_path, main=ASKS)
    (other := tmp_path / "other").mkdir()
    with (
        Built(toolchain, tmp_path, database, "main.ioc") as old,
        Built(toolchain, other, database, "../main.ioc") as new,
    ):
        with desk(old.start(), "A") as (stale, heard):
            stale.start("s", "s", traced=False)
            prompt = heard.prompt("s").prompt
            assert new.start().processes["A"].wait() == 1
            assert "another process is using the state of A" in new.said("A")

            old.database.cut()
            new.start(env={"AIOCJ_STATE": new.state.replace(f":{PASSWORD}", ""), "PGPASSWORD": PASSWORD})
            with desk(new, "A") as (sessions, heard):
                assert sessions.answer("s", prompt, " new")
                assert heard.ended("s").result == "s new"
            new.kill("A")
            old.database.mend()
            with suppress(Unavailable):
                assert not stale.answer("s", prompt, " old")
        assert old.processes["A"].wait() == 1
        assert "another has taken it over" in old.said("A")
        with desk(new.start(), "A") as (_, heard):
            assert heard.ended("s").result == "s new"


def test_a_commit_reads_only_the_rows_that_it_changes(toolchain, tmp_path, database):
    """Until the server vacuums, the table is mostly dead rows. A plan that reads those gets ever slower."""
    write(tmp_path, main="aioc( x )( r ) { ask: A( x ) -> B( y ); tell: B( y + 1 ) -> A( r ) }")
    with Built(toolchain, tmp_path, database, "main.ioc") as system, desk(system.start(), "A") as (sessions, heard):
        for number in range(100):
            sessions.start(str(number), number, traced=False)
            assert heard.ended(str(number)).result == number + 1
    with psycopg.connect(database, autocommit=True) as server:
        eventually(lambda: server.execute(ROLES_HAVE_LEFT).fetchone()[0])  # and so their counts are in
        changed, read = server.execute(ROW_COUNTS).fetchone()
    assert changed > 500
    assert read < 2 * changed
