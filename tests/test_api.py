import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

import aiocj_py as aiocj
from aiocj_py.hosting.trace import read_trace, to_json

DOCS = Path(__file__).parent.parent / "docs"


def snippet(page, language):
    return re.search(f"```{language}\n(.*?)```", (DOCS / page).read_text(encoding="utf-8"), re.DOTALL)[1]


@pytest.fixture
def source(tmp_path):
    def write(text):
        (tmp_path / "p.ioc").write_text(text)
        return tmp_path / "p.ioc"

    return write


def test_the_documented_example_passes(tmp_path):
    (tmp_path / "shop.ioc").write_text(snippet("testing.md", "ioc"))
    (tmp_path / "test_shop.py").write_text(snippet("testing.md", "python"))
    result = subprocess.run([sys.executable, "-m", "pytest", "-q"], cwd=tmp_path, capture_output=True, text=True)
    assert "4 passed" in result.stdout, result.stdout


def test_the_documented_trace_is_in_the_format(tmp_path):
    lines = snippet("testing.md", "json")
    (tmp_path / "t").write_text(lines)
    assert [json.dumps(to_json(event)) for event in read_trace(tmp_path / "t")] == lines.splitlines()


def test_errors_are_listed_by_check_and_raised_by_simulate(source, capsys):
    path = source("aioc { x@A = 1;\n  _@B = show( 2 ) }")
    (problem,) = aiocj.check(path)
    assert (problem.severity, problem.file, problem.line, problem.column) == ("error", str(path), 2, 3)
    with pytest.raises(aiocj.CompileError, match=problem.code):
        aiocj.simulate(path)
    assert aiocj.simulate(path, repair=True).output == ["B: 2"]
    assert capsys.readouterr() == ("", "")


def test_a_run_keeps_its_warnings_and_takes_a_file_of_functions(source, tmp_path):
    (tmp_path / "f.py").write_text("def f(): return 4")
    program = 'include f from "localhost:1" aioc { scope @A { _@A = show( f() ) } } rule { on { 1 / 0 } do { skip } }'
    run = aiocj.simulate(source(program), functions=tmp_path / "f.py")
    assert run.shown("A") == ["4"]
    assert [event["event"] for event in run.trace] == ["scope", "show"]
    assert ["division by zero" in warning for warning in run.warnings] == [True]


@pytest.mark.parametrize(
    "arguments", [{"inputs": {"A": "yes"}}, {"inputs": {"A": [1]}}, {"env": {"n": 1}}, {"input": {1}}]
)
def test_arguments_of_the_wrong_type_are_refused(source, arguments):
    with pytest.raises(TypeError, match="must be a"):
        aiocj.simulate(source("aioc { x@A = 1 }"), **arguments)


def test_importing_the_package_imports_nothing_else():
    code = "import sys, aiocj_py; print([name for name in sys.modules if name.startswith('aiocj_py.')])"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "[]\n"


def test_the_callers_recursion_limit_is_left_alone_and_a_runaway_function_is_a_fault(source):
    path = source('include f from "localhost:1" aioc { x@A = f( 1' + " + 1" * 999 + " ) }")
    script = """
import sys, aiocj_py
def f(n): return sorted([n], key=f)
before = sys.getrecursionlimit()
assert aiocj_py.check(sys.argv[1]) == []
try:
    aiocj_py.simulate(sys.argv[1], functions={"f": f})
except aiocj_py.RunFailure as failure:
    print(sys.getrecursionlimit() - before, failure)
"""
    result = subprocess.run([sys.executable, "-c", script, path], capture_output=True, text=True)
    assert re.match(r"0 .*p.ioc:1: .*the function f raised RecursionError", result.stdout), result


def test_a_session_has_an_input_and_a_result_and_its_values_are_pythons(source):
    program = """include total from "localhost:1" aioc( order )( out ) { m: A( order ) -> B( order );
      try @B { throw@B( total( items: order.items ) ) } catch ( e ) { m: B( e.value ) -> A( out ) } }"""
    functions = {"total": lambda items: {"sum": sum(items), "of": tuple(items)}}
    run = aiocj.simulate(source(program), input={"items": (1, 2.5)}, functions=functions)
    assert run.result == {"sum": 3.5, "of": [1, 2.5]}
    assert [event["event"] for event in run.trace] == ["interaction", "fault", "catch", "interaction"]
    assert run.trace[0]["value"] == {"items": [1, 2.5]}
