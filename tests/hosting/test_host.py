import io
import os
import threading

import pytest

from aiocj_py.hosting.failures import RunFailure, Wait
from aiocj_py.hosting.host import Host
from aiocj_py.hosting.options import RunOptions
from aiocj_py.hosting.trace import read_trace
from aiocj_py.ir.events import Place, ShowEvent
from aiocj_py.semantics.values import Fault

HERE = Place("p.ioc", 3)


def test_answers_come_from_the_flags_then_from_input_and_then_run_out(capsys):
    with Host(RunOptions(inputs={"A": ["1", "2"]}), stdin=io.StringIO("\ufefftyped\r\n\nlast")) as host:
        assert [host.ask(role, "Next?") for role in "ABAAB"] == ["1", "typed", "2", "", "last"]
        with pytest.raises(Fault, match=r'no answer to "Name\?".*--input A=TEXT'):
            host.ask("A", "Name?")
    out, err = capsys.readouterr()
    assert out == ""
    assert err.startswith("[A] Next? 1\n[B] Next? typed\n")


def test_a_user_who_is_typing_holds_up_no_other_role(capsys):
    reading, writing = os.pipe()
    with os.fdopen(reading) as stdin, Host(RunOptions(inputs={"B": ["given"]}), stdin=stdin) as host:
        answers = []
        typist = threading.Thread(target=lambda: answers.append(host.ask("A", "?")))
        typist.start()
        assert host.ask("B", "?") == "given"
        host.show("B", "busy", HERE)
        os.write(writing, b"slow\n")
        os.close(writing)
        typist.join()
    assert answers == ["slow"]
    assert capsys.readouterr().out == "B: busy\n"


def test_output_is_only_what_is_shown(tmp_path, capsys):
    (tmp_path / "noisy.py").write_text("print('loading')\ndef f(): print('working')")
    with Host(RunOptions(functions=tmp_path / "noisy.py", trace=tmp_path / "t")) as host:
        host.call("f", [])
        host.show("A", "hi", HERE)
        host.warn("slow")
        host.warn("slow")
    host.show("A", "too late", HERE)
    assert capsys.readouterr() == ("A: hi\n", "loading\nworking\nwarning: slow\n")
    assert list(read_trace(tmp_path / "t")) == [ShowEvent("A", "hi", HERE)]


def test_text_that_the_stream_cannot_encode():
    stdout = io.TextIOWrapper(io.BytesIO(), encoding="utf-8")
    Host(RunOptions(), stdout=stdout).show("A", "é\ud83d", HERE)
    assert stdout.buffer.getvalue() == "A: é?\n".encode()


def test_the_wording_of_failures():
    assert str(RunFailure.fault("B", HERE, "division by zero")) == "p.ioc:3: B failed: division by zero"
    waits = [Wait("A", Place("p.ioc", line)) for line in (1, 1, 2, 3, 4, 5)] + [Wait("B", None, "has ended")]
    assert str(RunFailure.timeout(1.5, waits)).splitlines() == [
        "the run timed out after 1.5 s",
        "  A is waiting at p.ioc:1",
        "  A is waiting at p.ioc:2",
        "  A is waiting at p.ioc:3",
        "  A has 2 more under way",
        "  B has ended",
    ]


def test_an_answer_that_comes_too_late_goes_to_that_roles_next_question():
    reading, writing = os.pipe()
    options = RunOptions(inputs={"B": ["given"]})
    with os.fdopen(reading) as stdin, Host(options, stdin=stdin, stderr=io.StringIO()) as host:
        with pytest.raises(Fault, match=r'no answer to "Name\?" came within 0\.01 s') as late:
            host.ask("A", "Name?", 0.01)
        os.write(writing, b"Ada\n")
        os.close(writing)
        assert (host.ask("B", "Name?", 60), host.ask("A", "Again?", 60)) == ("given", "Ada")
        with pytest.raises(Fault, match="the input ended") as ended:
            host.ask("A", "More?", 60)
    assert (late.value.kind, ended.value.kind) == ("Timeout", "Input")
