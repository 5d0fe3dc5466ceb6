"""State in a folder, under plain Jolie, on a disk that lets it down."""

import shutil
import subprocess
from contextlib import contextmanager

import pytest

from aiocj_py.engines import rows
from aiocj_py.engines.interface import Unavailable
from integration.state.systems import Built, await_up, desk
from integration.support.deployments import Process, aiocj, eventually, write

ASKS = 'aioc( x )( r ) { r@A = x + getInput( "And?" ) }'


def files(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def finish(sessions, heard, name):
    assert sessions.answer(name, heard.prompt(name).prompt, "!")
    return heard.ended(name).result


def refusal(system):
    assert system.start().processes["A"].wait() == 1
    return system.processes["A"].errors


@contextmanager
def small_disk(folder):
    folder.mkdir()
    if subprocess.run(["mount", "-t", "tmpfs", "-o", "size=512k", "tmpfs", folder], capture_output=True).returncode:
        pytest.skip("only root can mount a small disk")
    try:
        yield folder
    finally:
        subprocess.run(["umount", "--lazy", folder], check=True)


def test_a_full_disk_makes_sessions_wait_and_loses_nothing(toolchain, tmp_path):
    write(tmp_path, main=ASKS)
    with small_disk(tmp_path / "disk") as disk, Built(toolchain, tmp_path, disk / "state", "main.ioc") as system:
        with desk(system.start(), "A") as (sessions, heard):
            sessions.start("before", "b", traced=False)
            heard.prompt("before")
            with pytest.raises(OSError, match="No space"):
                (disk / "filler").write_bytes(bytes(1 << 20))
            with pytest.raises(Unavailable, match="No space left"):
                sessions.start("during", "d" * 20_000, traced=False)
            assert "No space left" in sessions.problems()[0]
            (disk / "filler").unlink()
            await_up(sessions)
            sessions.start("after", "a", traced=False)
            assert "its sessions wait" in system.said("A")
            eventually(lambda: "has its state back" in system.said("A"))
        system.kill("A")
        with pytest.raises(OSError, match="No space"):
            (disk / "filler").write_bytes(bytes(1 << 20))
        system.revive()
        eventually(lambda: "No space left" in system.processes["A"].errors)
        (disk / "filler").unlink()
        with desk(system, "A") as (sessions, heard):
            assert [finish(sessions, heard, name)[-2:] for name in ("before", "during", "after")] == ["b!", "d!", "a!"]


@pytest.mark.skipif(not shutil.which("strace"), reason="strace is not installed")
def test_nothing_is_confirmed_while_syncs_fail(toolchain, tmp_path):
    write(tmp_path, main=ASKS)
    with Built(toolchain, tmp_path, tmp_path / "state", "main.ioc") as system, desk(system.start(), "A") as both:
        sessions, heard = both
        failing = ["-o", "/dev/null", "-e", "trace=fsync,fdatasync", "-e", "inject=fsync,fdatasync:error=EIO"]
        with Process(["strace", *failing, "-f", "-p", str(system.pids()["A"])], tmp_path) as strace:
            eventually(lambda: "attached" in strace.errors)
            with pytest.raises(Unavailable, match=r"cannot write its state in .*: (sync failed|Input/output error)"):
                sessions.start("s", "s", traced=False)
            strace.popen.terminate()
            strace.wait()
        await_up(sessions)
        assert finish(sessions, heard, "s") == "s!"


def test_a_torn_write_is_dropped_and_other_damage_is_refused(toolchain, tmp_path):
    write(tmp_path, main=ASKS)
    with Built(toolchain, tmp_path, state := tmp_path / "a state; ${of} é", "main.ioc") as system:
        with desk(system.start(), "A") as (sessions, heard):
            for name in "abc":
                sessions.start(name, name * 8, traced=False)
                heard.prompt(name)
        system.kill("A")
        (log,) = state.glob("A.role/*/db.log")
        whole = log.read_bytes()
        for damaged in (whole.replace(b"61" * 8, b"62" * 8), whole.replace(b"DELETE", b"\0" * 6, 1)):
            log.write_bytes(damaged)
            assert "is damaged" in refusal(system)
            assert log.read_bytes() == damaged
        log.write_bytes(whole + b"DELETE FROM AIOCJ_ROWS WHERE NAME='owner'\nINSERT INTO AIOCJ_ROWS VALUES('x','07")
        with desk(system.start(), "A") as (sessions, heard):
            assert [finish(sessions, heard, name) for name in "abc"] == [name * 8 + "!" for name in "abc"]


def test_a_state_has_one_owner_and_one_program(toolchain, tmp_path):
    write(tmp_path, main=ASKS)
    with Built(toolchain, tmp_path, state := tmp_path / "state", "main.ioc") as system:
        with desk(system.start(), "A") as (sessions, heard):
            sessions.start("s", "s", traced=False)
            heard.prompt("s")
            (other := tmp_path / "other").mkdir()
            write(other, new='aioc( x )( r ) { r@A = "new " + x }')
            successor = system.enter_context(Built(toolchain, other, state, "new.ioc"))
            assert f"another process is using the state of A in {state}" in refusal(successor)
        system.kill("A")
        before = files(state)
        assert "written by another program, main.ioc" in refusal(successor)
        assert files(state) == before

        write(tmp_path, main=f"// The same program.\n{ASKS.replace(' ', '  ')}")
        aiocj(tmp_path, "build", "main.ioc")
        with desk(system.start(), "A") as (sessions, heard):
            assert finish(sessions, heard, "s") == "s!"
        system.kill("A")
        with desk(successor.start(), "A") as (sessions, heard):
            sessions.start("t", "t", traced=False)
            assert (heard.ended("s").result, heard.ended("t").result) == ("s!", "new t")


def test_a_long_loop_leaves_a_small_state(toolchain, tmp_path):
    """Its turns note over 10 MB in all. Its roles have names that some disks cannot tell apart."""
    write(
        tmp_path,
        main="""aioc( text )( r ) {
          while( i < 300 )@a { { i@a = i + 1; there: a( text ) -> A( text ) } | n@a = n + i * 0 + 2 };
          r@a = getInput( "Go on?" ) + n
        }""",
    )
    with Built(toolchain, tmp_path, state := tmp_path / "state", "main.ioc") as system:
        with desk(system.start(), "a") as (sessions, heard):
            sessions.start("s", "x" * 8000, traced=False)
            heard.prompt("s")
        system.kill("a")
        assert len({path.name.lower() for path in state.iterdir()}) == 2
        assert sum(map(len, files(state).values())) < 8_000_000
        assert max(map(len, rows.in_folder(state).values())) < 300
        with desk(system.start("a"), "a") as (sessions, heard):
            assert finish(sessions, heard, "s") == "!600"
