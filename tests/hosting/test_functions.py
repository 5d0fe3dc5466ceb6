import sys

import pytest

from aiocj_py.errors import AiocjError
from aiocj_py.hosting.functions import StandIns, load
from aiocj_py.semantics.values import Fault


@pytest.fixture
def file(tmp_path):
    def write(text, name="stand_ins.py"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return write


def test_which_names_stand_in(file):
    file("def price(): return 3", "price_list.py")
    source = """
import functools, math
from time import sleep
from price_list import price
class Card: pass
def plain(): pass
@functools.cache
def cached(): pass
root = math.sqrt
limit = 3
"""
    with load(file(source)) as stand_ins:
        assert stand_ins.names == {"price", "plain", "cached", "root"}


def test_one_instance_serves_the_run_and_its_neighbours(file):
    file("def peek():\n import stand_ins\n return len(stand_ins.notes)", "spy.py")
    path = file("from spy import peek\nnotes = []\ndef note(x): notes.append(x)")
    search_path = list(sys.path)
    for _ in range(2):
        with load(path) as stand_ins:
            stand_ins.call("note", ["a"])
            assert stand_ins.call("peek", []) == 1
    assert sys.path == search_path
    assert {"spy", "stand_ins"}.isdisjoint(sys.modules)


def test_a_file_named_as_a_standard_module_does_not_replace_it(file):
    with load(file("import json\ndef dump(x): return json.dumps(x)", "json.py")) as stand_ins:
        assert stand_ins.call("dump", [None]) == "null"


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("x = 1\ndef f(:", r"stand_ins.py:2: this is not valid Python"),
        ("\nimport no_such_module", r"raised ModuleNotFoundError: .*no_such_module.*stand_ins.py:2"),
        ("import sys; sys.exit(3)", r"called sys.exit\(3\)"),
        ("\0", "Python"),
    ],
)
def test_a_file_that_does_not_load(file, source, message):
    with pytest.raises(AiocjError, match=message), load(file(source)):
        pass


def test_a_missing_file(tmp_path):
    with pytest.raises(AiocjError, match=r"none\.py: No such file"), load(tmp_path / "none.py"):
        pass


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("raise ValueError('card expired')", r"charge raised ValueError: card expired \(.*stand_ins.py:2\)"),
        ("raise SystemExit", r"charge called sys.exit\(\)"),
        ("return [{1}]", "charge returned a value of type set"),
        ("return {1: 2}", "charge returned a dictionary with a key that is not a str"),
        ("x = []; x.append(x); return x", "charge returned lists or dictionaries more than 200 deep"),
        ("return ['x' * 10**6] * 65", "charge returned too much: .*64 MB"),
        ("return 2 ** 63", "charge returned an integer of more than 64 bits"),
    ],
)
def test_a_call_that_fails_is_a_fault(file, body, message):
    with load(file(f"def charge():\n    {body}")) as stand_ins, pytest.raises(Fault, match=message):
        stand_ins.call("charge", [])


@pytest.mark.parametrize(("value", "kind"), [(2**31 - 1, int), (2**31, int), (True, bool), (1.0, float), ("1", str)])
def test_results_keep_their_type(value, kind):
    async def later(argument):
        return argument

    stand_ins = StandIns({"now": lambda argument: argument, "later": later})
    for name in stand_ins.names:
        result = stand_ins.call(name, [value])
        assert (result, type(result)) == (value, kind)
