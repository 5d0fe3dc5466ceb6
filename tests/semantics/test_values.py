import math

import pytest

from aiocj_py.ir.expressions import Binary, Call, EnvironmentVariable, Input, Literal, Long, Property, Unary, Variable
from aiocj_py.semantics.evaluation import Context, Fault, evaluate
from aiocj_py.semantics.values import OPERATORS, integer, text, truth

U = None


@pytest.mark.parametrize(
    ("left", "operator", "right", "expected"),
    [
        ("a", "+", 1, "a1"), (1, "+", "2", "12"), (U, "+", 1, 1), ("x", "+", U, "x"), (U, "+", U, U),
        (True, "+", 1, 2), (False, "+", True, True), (2**31 - 1, "+", 1, -(2**31)),
        (2**31 - 1, "+", Long(1), Long(2**31)), (Long(2**63 - 1), "+", 1, Long(-(2**63))),
        (U, "-", 1, -1), (U, "-", 0.0, -0.0), (U, "-", True, False), (U, "-", "3", "3"), ("5", "-", "3", "5"),
        (U, "*", 0.9, 0), (10, "*", 0.9, 9.0), ("3", "*", 2, 6), ("1.5", "*", 2, 0), ("1.5", "*", 2.0, 3.0),
        (True, "*", "TRUE", True), (" +٣\n", "*", 1, 3), ("1_0", "*", 1, 0), ("2147483648", "*", 1, 0),
        ("2147483648", "*", Long(1), Long(2**31)), ("9" * 5000, "*", 1, 0), ("0" * 5000 + "7", "*", 1, 7),
        ("1e2f", "*", 1.0, 100.0), ("0x1.8p1", "*", 1.0, 3.0), ("inf", "*", 1.0, 0.0),
        ("-Infinity", "*", 1.0, -math.inf),
        (-7, "/", 2, -3), (7, "/", 2.0, 3.5), (1.0, "/", 0, math.inf), (1, "/", -0.0, -math.inf),
        (0.0, "/", 0, math.nan), (-(2**31), "/", -1, -(2**31)), (U, "/", 0, 0), ("6", "/", "0", "6"),
        (-7, "%", 2, -1), (7, "%", -2, 1), (-7.5, "%", 2, -1.5), (1.0, "%", 0, math.nan), (U, "%", 5, 5),
        (U, "==", "", True), (U, "==", 0, True), (U, "==", False, True), ("", "==", U, False), (0, "==", U, False),
        ("1", "==", 1, True), ("1", "==", 1.0, False), ("true", "==", True, True), (2, "==", True, False),
        (math.nan, "!=", math.nan, True), ("7", ">", 5, True), ("1.2", "<", 1.5, True), ("2.5", ">", 2, False),
        ("10", "<", "9", False), ("abc", "<", "b", False), (U, "<=", U, True),
    ],
    ids=lambda part: repr(part)[:20],
)  # fmt: skip
def test_operators(left, operator, right, expected):
    result = OPERATORS[operator](left, right)
    assert (type(result), repr(result)) == (type(expected), repr(expected))


@pytest.mark.parametrize("operator", "/%")
@pytest.mark.parametrize("zero", [0, Long(0), U, "x", False])
def test_integer_division_by_zero_is_a_fault(operator, zero):
    with pytest.raises(Fault, match="division by zero"):
        OPERATORS[operator](1, zero)


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        (U, ""), (True, "true"), (Long(3), "3"), (9.0, "9.0"), (-0.0, "-0.0"), (1e8, "1.0E8"), (1e7, "1.0E7"),
        (9999999.5, "9999999.5"), (0.001, "0.001"), (-0.00012, "-1.2E-4"), (12345678.9, "1.23456789E7"),
        (1e23, "1.0E23"), (5e-324, "4.9E-324"), (math.nan, "NaN"), (-math.inf, "-Infinity"),
    ],
)  # fmt: skip
def test_text(value, expected):
    assert text(value) == expected


def test_truth():
    assert all(map(truth, [True, 1, Long(2), 1.0, math.inf, " True\n"]))
    assert not any(map(truth, [U, False, 0, -1, 0.9, math.nan, "yes", "1", "\xa0true"]))


def test_integer_takes_the_narrowest_type():
    assert [type(integer(n)) for n in (2**31 - 1, 2**31, -(2**31), -(2**31) - 1)] == [int, Long, int, Long]
    with pytest.raises(OverflowError):
        integer(2**63)


def test_names_are_read_from_their_own_places():
    context = Context({"x": "v"}, {"x": "n"}, {"x": "e"})
    parts = [Variable("x"), Property("x"), EnvironmentVariable("x"), Variable("unset"), Unary("-", Literal("2"))]
    assert [evaluate(part, context) for part in parts] == ["v", "n", "e", None, -2]


def test_effects_happen_left_to_right_and_stop_early():
    seen = []
    context = Context(
        call=lambda request: seen.append(request.function) or True, ask=lambda prompt, _: seen.append(prompt) or "no"
    )
    first = Binary("and", Call("f", (Call("g", ()), Input(Literal(1.0)))), Input(Literal("sure?")))
    whole = Binary("or", Binary("or", Binary("and", first, Call("never", ())), Call("h", ())), Call("never", ()))
    assert evaluate(whole, context) is True
    assert seen == ["g", "1.0", "f", "sure?", "h"]


def test_a_long_sum_needs_no_stack():
    total = Literal(0)
    for _ in range(20_000):
        total = Binary("+", total, Literal(1))
    assert evaluate(total, Context()) == 20_000
