"""What the manager and the environment have confirmed is on disk."""

import re
import shutil
import threading
from contextlib import suppress

import pytest

from aiocj_py.compiler import Compilation
from aiocj_py.ir.source import Source
from aiocj_py.wire.sodep import Tree
from integration.support.chat import PROGRAM, rule
from integration.support.deployments import built, eventually, write


@pytest.fixture
def system(toolchain, tmp_path):
    write(tmp_path, main=PROGRAM)
    with built(toolchain, tmp_path, "main.ioc") as deployment:
        yield deployment


@pytest.mark.skipif(not shutil.which("strace"), reason="strace is not installed")
@pytest.mark.parametrize(
    ("name", "file", "operation"), [("environment", "variables.json", "set"), ("manager", "rules.json", "addRules")]
)
def test_a_change_is_synced_before_it_is_confirmed(system, tmp_path, name, file, operation):
    log = tmp_path / "calls"
    watched = "trace=fsync,fdatasync,rename,renameat,renameat2,write,writev,sendto"
    system.start(name, under=["strace", "-f", "--seccomp-bpf", "-y", "-e", watched, "-o", log]).await_up()
    if name == "manager":
        system.control.add_rules(Compilation([Source("added.ioc", rule("added"))]))
    else:
        system.control.set({"k": "v"})
    answer = rf"\(\d+<(?:socket|TCP)[^\n]*/[^\n]*{operation}"
    calls = eventually(lambda: re.search(answer, text := log.read_text(errors="replace")) and text)
    home = re.escape(str((system.folder / system.services[name].folder).resolve()))
    steps = [
        rf"fsync\(\d+<{home}>",
        rf"fsync\(\d+<{home}/store/{file}\.new>",
        rf'rename\w*\([^\n]*/{file}\.new", [^\n]*/{file}"',
        rf"fsync\(\d+<{home}/store>",
        answer,
    ]
    places = [match.start() if (match := re.search(step, calls)) else None for step in steps]
    assert None not in places
    assert places == sorted(places)


def test_a_kill_in_the_middle_of_writing_leaves_a_whole_store(system):
    draft = system.folder / "environment/store/variables.json.new"

    def keep_setting(letter):
        variables = [{"name": name, "value": letter * 3_000_000} for name in "ab"]
        with suppress(OSError), system.client("environment") as client:
            while True:
                client.call("set", Tree.of(secret=system.secret, variable=variables))

    system.start("environment").await_up()
    system.aiocj("env", "set", "a=0", "b=0")
    writers = [threading.Thread(target=keep_setting, args=letter) for letter in "wxyz"]
    for writer in writers:
        writer.start()
    while not draft.exists():
        assert any(writer.is_alive() for writer in writers)
    system["environment"].kill()
    for writer in writers:
        writer.join()
    system.start("environment").await_up()
    a, b = (line[2:] for line in system.aiocj("env", "list").stdout.splitlines())
    assert a == b
    assert a in ("0", *(letter * 3_000_000 for letter in "wxyz"))


@pytest.mark.parametrize(
    ("content", "message"), [('{"version": 2}', "has version 2"), ('{"version": 1, "vari', "cannot read the store")]
)
def test_a_store_that_cannot_be_read_is_left_alone(system, content, message):
    store = system.folder / "environment/store/variables.json"
    store.parent.mkdir()
    store.write_text(content)
    assert system.start("environment")["environment"].wait() == 1
    assert message in system["environment"].errors
    assert store.read_text() == content
