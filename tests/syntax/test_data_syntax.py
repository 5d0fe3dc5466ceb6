"""Lists, records, selection, calls, and the steps for loops, faults and sessions."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from aiocj_py.ir.choreography import Assign, For, If, Name, Skip, Throw, Try
from aiocj_py.ir.choreography_printer import print_module
from aiocj_py.ir.expression_printer import print_expression
from aiocj_py.ir.expressions import (
    Binary,
    Builtin,
    Call,
    Input,
    ListOf,
    Literal,
    Property,
    RecordOf,
    Select,
    Unary,
    Variable,
)
from tests.support.sources import DATA_AND_FAULTS, body_of, compiled, module_of
from tests.support.strategies import examples

X, ONE = Variable("x"), Literal(1)


def parsed(text):
    return body_of(f"_@A = {text}").value


def field(whole, *names):
    return field(Select(whole, Literal(names[0])), *names[1:]) if names else whole


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("[]", ListOf(())),
        ("[ 1, x, ]", ListOf((ONE, X))),
        ("{ if: 1, 'a b': x, }", RecordOf(("if", "a b"), (ONE, X))),
        ("#x.a[ 1 ]", Unary("#", Select(field(X, "a"), ONE))),
        ("-#x * 1", Binary("*", Unary("-", Unary("#", X)), ONE)),
        ("x.N.E.true", field(X, "N", "E", "true")),
        ("N.E.a", field(Property("E"), "a")),
        ('N[ "a" ]', field(Variable("N"), "a")),
        ("( 1 ).a", field(ONE, "a")),
        ("1E+2", Literal(100.0)),
        ("1e-7", Literal(1e-7)),
        ("9223372036854775808", Literal(2.0**63)),
        ("f( a: 1, 'b-c': x ).d", field(Call("f", (ONE, X), ("a", "b-c")), "d")),
        ("f() within 1 + 1", Binary("+", Call("f", (), (), ONE), ONE)),
        ("f() within x.limit", Call("f", (), (), field(X, "limit"))),
        ("( getInput( 1 ) within ( -1 ) ).a", field(Input(ONE, Unary("-", ONE)), "a")),
        ("keys( x )[ 1 ]", Select(Builtin("keys", X), ONE)),
    ],
)
def test_an_expression_parses_and_prints_back(text, expected):
    assert parsed(text) == expected
    assert parsed(print_expression(expected)) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("x.a[ 1 ]@A = 1", Assign("x", "A", ONE, path=(Literal("a"), ONE))),
        ("if[ 1 ]@A = 1", Assign("if", "A", ONE, path=(ONE,))),
        ("if [ 1 ]@A {}", If(ListOf((ONE,)), "A", Skip(), Skip())),
        ("if {} == x @A {}", If(Binary("==", RecordOf((), ()), X), "A", Skip(), Skip())),
        ("for( in in in )@in {}", For("in", Variable("in"), "in", Skip())),
        ("for( _ in x )@A {}", For(None, X, "A", Skip())),
        ("try @A { throw@B() } catch() {}", Try("A", Throw("B", Literal(None)), None, Skip())),
        ("try @catch {} catch( catch ) {}", Try("catch", Skip(), "catch", Skip())),
    ],
)
def test_a_step(text, expected):
    assert body_of(text) == expected


def test_else_if_is_a_conditional_inside_the_other():
    chain = "if( a )@A { x@A = 1 } else if( b )@B { x@B = 2 } else if c@C {} else { x@C = 3 }"
    nested = "if( a )@A { x@A = 1 } else { if( b )@B { x@B = 2 } else { if c@C {} else { x@C = 3 } } }"
    assert body_of(chain) == body_of(nested)


@pytest.mark.parametrize("word", ["for", "in", "procedure", "try", "catch", "throw", "within", "priority", "aioc"])
def test_a_word_of_the_language_is_still_every_kind_of_name(word):
    text = """include W from "a:1" procedure W( W, Q ) { W: W( W( W: W ) within W ) -> Q( W ) }
        aioc( W )( W ) { W.W@W = { W: W }; W( W, B ); if W@W { W@W = W( W ) } } rule { on { N.W } do { W@W = W } }"""
    assert [found for found in compiled(text.replace("W", word)).diagnostics if found.is_error] == []


def test_an_include_hides_a_built_in_function_only_in_its_own_program_or_rule():
    text = 'procedure p( P ) { x@P = int( 1 ) } include int from "a:1" aioc { p( A ) } rule { on {} do { p( A ) } }'
    assert [unit.body.value for unit in module_of(text).units] == [Call("int", (ONE,)), Builtin("int", ONE)]


@pytest.mark.parametrize(
    ("head", "names"),
    [("", (None, None)), ("( a )", (Name("a"), None)), ("()( b )", (None, Name("b"))), ("( _ )()", (None, None))],
)
def test_input_and_result(head, names):
    program = module_of(f"aioc{head} {{ x@A = 1 }}").program
    assert (program.input, program.result) == names


@pytest.mark.parametrize("place", range(4))
def test_a_priority_stands_anywhere_before_the_condition(place):
    entries = ['include f from "a:1"', "newRoles: B", 'location@B: "a:2"']
    entries.insert(place, "priority: -7")
    assert module_of(f"rule {{ {' '.join(entries)} on {{}} do {{}} }}").rules[0].priority == -7


def test_every_construct_is_sound_and_prints_back():
    assert compiled(DATA_AND_FAULTS).diagnostics == ()
    module = module_of(DATA_AND_FAULTS)
    assert module_of(print_module(module)).units == module.units


def value_of(expression):
    match expression:
        case ListOf(items):
            return [value_of(item) for item in items]
        case RecordOf(keys, items):
            return dict(zip(keys, map(value_of, items), strict=True))
        case Unary("-", operand):
            return -1 * value_of(operand)
        case Binary("-", left, right):
            return value_of(left) - value_of(right)
    return expression.value


SCALARS = (
    st.none() | st.booleans() | st.integers(-(2**63), 2**63 - 1) | st.floats(allow_nan=False, allow_infinity=False)
)
DOCUMENTS = st.recursive(SCALARS | st.text(), lambda inner: st.lists(inner) | st.dictionaries(st.text(), inner))


@examples(60)
@given(DOCUMENTS, st.booleans(), st.sampled_from([None, 1]))
def test_any_json_text_is_an_expression(document, escaped, indent):
    text = json.dumps(document, ensure_ascii=escaped, indent=indent)
    assert json.dumps(value_of(parsed(text))) == json.dumps(document)


@pytest.mark.parametrize("text", ["-0", "-0.0", "0e0", "-9223372036854775808", '"\\/\\ud834\\udd1e"', '{"a":1,"a":2}'])
def test_the_corners_of_json(text):
    assert json.dumps(value_of(parsed(text))) == json.dumps(json.loads(text))
