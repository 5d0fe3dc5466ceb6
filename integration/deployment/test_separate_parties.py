"""Roles that are built apart."""

import json

from aiocj_py.backend.style import PROTOCOL
from integration.support.deployments import built, write

PROGRAM = 'aioc { scope @A { m: A( "hello" ) -> B( x ) }; _@B = show( x ) }'
PLAIN = 'aioc { m: A( "hello" ) -> B( x ); _@B = show( x ) }'
SHARED = {"AIOCJ_SECRET": "shared"}


def apart(toolchain, folder, first, second, env=SHARED):
    write(folder, one=first, two=second)
    a = built(toolchain, folder, "one.ioc", "--role", "A", output="a", env=env)
    return a, built(toolchain, folder, "two.ioc", "--role", "B", output="b", env=a.env)


def test_they_work_together_whatever_the_layout_of_their_source(toolchain, tmp_path):
    a, b = apart(toolchain, tmp_path, PROGRAM, "// B's copy\n" + PROGRAM.replace(";", ";\n"))
    with a, b, built(toolchain, tmp_path, "one.ioc", env=a.env) as whole:
        assert [list(a.services), list(b.services)] == [["A"], ["B"]]
        b.start(), a.start(), whole.start("manager")
        assert [a["A"].wait(), b["B"].wait(), b["B"].output] == [0, 0, ["B: hello"]]


def test_different_programs_refuse_each_other(toolchain, tmp_path):
    a, b = apart(toolchain, tmp_path, PLAIN, PLAIN.replace("m:", "other:"))
    with a, b:
        for process in a.start()["A"], b.start()["B"]:
            assert process.wait() == 1
            assert "built from different programs" in process.errors


def test_programs_with_different_starters_refuse_each_other(toolchain, tmp_path):
    for starters in "AB", "BA":
        a, b = apart(toolchain, tmp_path, *(f"preamble {{ starter: {starter} }} {PLAIN}" for starter in starters))
        with a, b:
            for process in a.start()["A"], b.start()["B"]:
                assert process.wait() == 1
                assert "built from different programs" in process.errors


def test_versions_that_cannot_talk_refuse_each_other(toolchain, tmp_path):
    a, b = apart(toolchain, tmp_path, PLAIN, PLAIN)
    with a, b:
        settings = b.folder / "epp_aioc/B/service.json"
        settings.write_text(json.dumps(json.loads(settings.read_text()) | {"protocol": PROTOCOL + 1}))
        for process in a.start()["A"], b.start()["B"]:
            assert process.wait() == 1
            assert "versions of aiocj that cannot talk" in process.errors


def test_without_a_shared_secret_the_refusal_says_so_and_the_starter_waits_on(toolchain, tmp_path):
    a, b = apart(toolchain, tmp_path, PLAIN, PLAIN, env={})
    with a, b:
        a.start()
        assert b.start()["B"].wait() == 1
        assert "copying aiocj.secret" in b["B"].errors
        (b.folder / "aiocj.secret").write_text(a.secret)
        assert [b.start()["B"].wait(), a["A"].wait(), b["B"].output] == [0, 0, ["B: hello"]]
