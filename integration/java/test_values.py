"""The values of the Jolie run time against those of `semantics`, which are the reference: results and causes alike."""

import base64
import json
from random import Random

import pytest

from aiocj_py.limits import MAX_VALUE_DEPTH, MAX_VALUE_SIZE, allow_deep_trees
from aiocj_py.semantics.functions import FUNCTIONS, seconds
from aiocj_py.semantics.paths import select, update
from aiocj_py.semantics.structures import size_of
from aiocj_py.semantics.values import OPERATORS, Fault, List, Record, from_data, json_text, to_data
from aiocj_py.wire.trees import from_tree, to_tree
from integration.java.driver import pack
from integration.java.values import KEYS, SCALARS, any_value

REFERENCE = {
    "apply": lambda sign, left, right: OPERATORS[sign](left, right),
    "builtin": lambda name, value: FUNCTIONS[name](value),
    "seconds": lambda value, limit: seconds(value, limit=limit),
    "select": select,
    "update": update,
    "write": json_text,
    "parse": lambda text: from_data(json.loads(text)),
    "tree": lambda value: from_tree(to_tree(value)),
    "box": lambda *values: List(values),
}


def outcome(compute, *arguments):
    try:
        return List([compute(*arguments)])  # whose equality is exact
    except Fault as fault:
        return fault.kind, fault.cause


def agree(java, name, *arguments):
    assert outcome(java.value, name, *arguments) == outcome(REFERENCE[name], *arguments), (name, arguments)


def nested(levels):
    allow_deep_trees()
    return List([nested(levels - 1)]) if levels else 1


def test_functions_of_one_value(java):
    random = Random(1)
    for value in [*SCALARS, *(any_value(random) for _ in range(150))]:
        for name in FUNCTIONS:
            agree(java, "builtin", name, value)
        for request in [("seconds", value, True), ("seconds", value, False), ("write", value), ("tree", value)]:
            agree(java, *request)
        agree(java, "box", value)
        agree(
            java,
            "parse",
            json.dumps(to_data(value), ensure_ascii=random.random() < 0.5, indent=random.choice([None, 1])),
        )


def test_operators(java):
    random = Random(2)
    for _ in range(4000):
        left = any_value(random, random.choice([0, 2]))
        right = left if random.random() < 0.1 else any_value(random, random.choice([0, 2]))
        agree(java, "apply", random.choice([*OPERATORS, "+", "+", "=="]), left, right)


def test_paths(java):
    random = Random(3)
    for _ in range(1000):
        whole = any_value(random)
        path = [random.choice([0, 0, 1, 2, *KEYS[:3], any_value(random, 1)]) for _ in range(random.randint(1, 3))]
        agree(java, "select", whole, path[0])
        agree(java, "update", whole, path, any_value(random, 1))


@pytest.mark.parametrize("named", [False, True])
@pytest.mark.parametrize("start", [0, 32, 1000])
def test_many_changes_leave_the_first_version_alone_and_keep_count(java, named, start):
    random = Random(start)
    first = Record((str(i), i) for i in range(start)) if named else List(range(start))
    last, changes = first, []
    for _ in range(400):
        index = random.choice([len(last), random.randint(0, len(last))])
        changes.append([str(random.randrange(1500)) if named else index, any_value(random, 2)])
        last = update(last, changes[-1][:1], changes[-1][1])
    *versions, size, depth = java.ask("change", first, changes)
    assert from_data(versions) == List([first, last])
    assert (size, depth) == (size_of(last), from_data(to_data(last)).depth)


@pytest.mark.parametrize("named", [False, True])
def test_a_change_copies_nothing_large(java, named):
    assert java.ask("grow", 100_000, named) < 15 * java.ask("grow", 10_000, named)


def test_the_limit_of_depth(java):
    deepest = nested(MAX_VALUE_DEPTH)
    assert java.ask("change", deepest, [[0, 1]])[3] == 1
    for levels in (MAX_VALUE_DEPTH, MAX_VALUE_DEPTH + 1):
        for request in [("parse", "[" * levels + "]" * levels), ("update", None, [0] * levels, 1)]:
            assert outcome(lambda *it: java.value(*it) and 1, *request) == outcome(
                lambda name, *it: REFERENCE[name](*it) and 1, *request
            )
    with pytest.raises(Fault, match="too deep"):
        java.ask("parse", '{"a":' * 100_000)


@pytest.mark.parametrize(("seed", "times"), [("x" * 15625, 12), (["x" * 15625], 12)], ids=["text", "list"])
def test_the_limit_of_size(java, seed, times):
    assert MAX_VALUE_SIZE / 2 < java.ask("double", seed, times - 1) < MAX_VALUE_SIZE
    with pytest.raises(Fault, match="too large: the limit is 64 MB"):
        java.ask("double", seed, times)


def test_json_that_python_refuses_is_refused_and_no_other(java):
    random = Random(4)
    document = r' {"a":[-0,1.5e+3,20E-1,true,null,NaN,-Infinity],"\u00e9\n\/":{},"":"x"} '
    for _ in range(1500):
        at = random.randrange(len(document))
        text = document[:at] + random.choice(["", *'{}[]",:-+.0e\\u \t\n\f']) + document[at + random.randrange(3) :]
        try:
            json.loads(text)
        except ValueError:
            with pytest.raises(Fault, match="not JSON"):
                java.ask("parse", text)
        else:
            agree(java, "parse", text)


def test_the_stored_form_keeps_its_meaning_and_damage_is_noticed(java):
    def unpack(data):
        return java.ask("unpack", base64.b64encode(data).decode())

    stored = bytes.fromhex("08 01 0261 07 08 00 01 02 0303 048001 053ff8000000000000 0604c3a9 0603d83d")
    assert unpack(stored) == {"a": [None, False, True, -2, 64, 1.5, "é", "\ud83d"]}
    for damaged in [
        *(stored[:end] for end in range(len(stored))),
        stored + pack(1),
        b"\11",
        b"\7\xff\xff\xff\xff\7",
        b"\7\1" * 9999,
    ]:
        with pytest.raises(Fault, match="not a packed value"):
            unpack(damaged)
