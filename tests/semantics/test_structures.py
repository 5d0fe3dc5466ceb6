"""Lists and records: their operators, their paths, their limits, and that they share what they can."""

import json
import tracemalloc
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from aiocj_py.limits import MAX_VALUE_DEPTH
from aiocj_py.semantics.evaluation import Context, Request, evaluate
from aiocj_py.semantics.paths import select, update
from aiocj_py.semantics.values import Fault, List, Record, fault_record, from_data, json_text, thrown, to_data
from tests.support.networks import compiled
from tests.support.strategies import examples

REPLY = from_data({"$": 4, "unit": "kg"})


def value_of(source, **context):
    return evaluate(compiled(f"x@A = {source}").modules[0].program.body.value, Context({"reply": REPLY}, **context))


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ('{ b: [ 1, 2.5, null ], a: "é\\n", b: 1e8 }', '{"a":"é\\n","b":1.0E8}'),
        ('[ { a: 1 }.b, [ 1 ][ 1 ], [ 1 ][ -1 ], [ 1 ].a, u[ 0 ], "t"[ 0 ] ]', '[null,null,null,null,null,"t"]'),
        ('[ #u, #"text", #{ a: 1, b: 2 }, #[ [], [] ] ]', "[0,1,1,2]"),
        ('[ [ 1 ] + [ 2 ], { a: 1, b: 2 } + { b: 3 }, u + [], {} + u ]', '[[1,2],{"a":1,"b":3},[],{}]'),
        ("[ { a: 1, b: 2 } == { b: 2.0, a: 1 }, [ 1 ] == 1, u == [], {} != { a: null } ]", "[true,false,false,true]"),
        ('[ int( " -7 " ), int( "2.9" ), int( -2.9 ), int( true ), int( u ), double( "1e2" ) ]', "[-7,2,-2,1,0,100.0]"),
        ('int( "9007199254740993" )', "9007199254740993"),
        ('[ [ 1 ] + "!", string( [ 1 ] ), keys( { b: 1, a: 2 } ), keys( u ) ]', '["[1]!","[1]",["a","b"],[]]'),
        ('[ reply * 2, reply + "", reply == 4, reply.unit, reply ]', '[8,"4",true,"kg",{"$":4,"unit":"kg"}]'),
        ('"" + { "$": 4 }', '"{\\"$\\":4}"'),
    ],
)  # fmt: skip
def test_an_expression(source, expected):
    assert json_text(value_of(source)) == expected


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("[ 1 ] + 1", "cannot join a list and an integer"),
        ("[ 1 ] + {}", "cannot join a list and a record"),
        ("[ 1 ] < 2", "a list cannot be an operand of <"),
        ("-{}", "a record cannot be an operand of -"),
        ("[] or true", "a list cannot be true or false"),
        ("[ 1 ][ 0.0 ]", "not a double"),
        ('int( "12 kg" )', '"12 kg" is not a number'),
        ("int( 1e30 )", "does not fit"),
        ("keys( [] )", "needs a record, not a list"),
        ("sleep( -1 )", "from 0 up, not -1"),
        ("f() within 0", "above 0, not 0"),
        ('f() within ( "1" )', 'above 0, not "1"'),
    ],
)
def test_a_misfit_is_a_fault(source, cause):
    with pytest.raises(Fault, match=cause) as raised:
        value_of(source)
    assert raised.value.kind == "Value"


def test_effects_get_their_arguments_and_their_limits():
    seen = []
    effects = {"call": seen.append, "sleep": seen.append, "ask": lambda *question: seen.append(question)}
    value_of("[ f( reply ), f( a: reply ) within 2, sleep( 0 ), getInput( [ 1 ] ) within 0.5 ]", **effects)
    assert seen == [Request("f", (4,)), Request("f", (REPLY,), ("a",), 2.0), 0.0, ("[1]", 0.5)]


@pytest.mark.parametrize(
    ("whole", "path", "expected"),
    [
        (None, ["a", 0, "b"], {"a": [{"b": 9}]}),
        ([1, 2], [0], [9, 2]),
        (5, [1], [5, 9]),
        ({"a": 1}, [1, "a"], [{"a": 1}, {"a": 9}]),
    ],
)
def test_a_path_builds_what_it_needs(whole, path, expected):
    assert to_data(update(from_data(whole), path, 9)) == expected


@pytest.mark.parametrize(
    ("whole", "path"), [([1], [2]), ([1], [-1]), (None, [1]), ([1], ["a"]), (5, ["a"]), ({}, [None])]
)
def test_a_path_that_does_not_fit_is_a_fault(whole, path):
    with pytest.raises(Fault):
        update(from_data(whole), path, 9)


SCALARS = st.none() | st.booleans() | st.integers(-(2**63), 2**63 - 1) | st.floats(allow_nan=False) | st.text()


@examples(100)
@given(st.recursive(SCALARS, lambda inner: st.lists(inner) | st.dictionaries(st.text(), inner), max_leaves=10))
def test_data_comes_back_as_it_was(data):
    value = from_data(data)
    assert repr(to_data(value)) == repr(json.loads(json.dumps(data, sort_keys=True)))
    assert json.loads(json_text(value)) == data
    assert len({value, from_data(data)}) == 1


def test_values_that_can_be_told_apart_are_not_equal_in_python():
    assert len({List([item]) for item in (1, 1.0, True, 0.0, -0.0, "1")}) == 6


@pytest.mark.parametrize("data", [{1: 2}, {1, 2}, b"bytes"])
def test_not_all_python_is_data(data):
    with pytest.raises(Fault):
        from_data([data])


@pytest.mark.parametrize("start", [list(range(500)), {"a": 1}], ids=["list", "record"])
def test_no_change_reaches_an_older_value(start):
    random, versions = Random(0), [(from_data(start), start)]
    for _ in range(600):
        value, model = random.choice(versions[-5:])
        item = random.choice([1, "text", [[]]])
        if isinstance(model, list):
            key = random.choice([len(model), random.randrange(len(model))])
            changed = [*model[:key], item, *model[key + 1 :]]
        else:
            key = str(random.randrange(40))
            changed = model | {key: item}
        versions.append((update(value, [key], from_data(item)), changed))
    for value, model in versions[::7]:
        assert (to_data(value), value.size) == (model, from_data(model).size)


@pytest.mark.parametrize("key", [int, str])
def test_a_change_copies_nothing_large(key):
    count = 50_000
    whole = List(range(count)) if key is int else Record((str(number), number) for number in range(count))
    tracemalloc.start()
    longer = update(update(whole, [key(count)], "new"), [key(7)], "changed")
    allocated = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert allocated < count
    assert [select(longer, key(index)) for index in (7, 8, count)] == ["changed", 8, "new"]


def nested(levels):
    value = None
    for _ in range(levels):
        value = List([value])
    return value


def test_the_limit_of_depth_is_exact():
    deepest = nested(MAX_VALUE_DEPTH)
    with pytest.raises(Fault, match="too deep"):
        Record({"a": deepest})
    assert to_data(List([update(deepest, [0], 1)])) == [[1]]
    assert "too deep" in fault_record(thrown(deepest), "A", "main.ioc:1")["cause"]
    endless = []
    endless.append(endless)
    with pytest.raises(Fault, match="too deep"):
        from_data(endless)


def test_a_value_that_doubles_meets_the_limit_of_size():
    value = 1
    for _ in range(21):
        value = List([value, value])
    with pytest.raises(Fault, match="too large"):
        List([value, value])
