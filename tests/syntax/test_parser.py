import pytest
from hypothesis import given

from aiocj_py.ir.choreography import Assign, If, Interaction, Parallel, Sequence, Show, Skip, walk
from aiocj_py.ir.choreography_printer import print_module
from aiocj_py.ir.expression_printer import print_expression
from aiocj_py.ir.expressions import Binary, Call, Input, Literal, Long, Unary, Variable
from tests.support.sources import EVERY_CONSTRUCT, body_of, compiled, module_of
from tests.support.strategies import cases, examples

a, b, c, d = (Assign(name, "A", Literal(1)) for name in "abcd")
x, y, z = map(Variable, "xyz")


def expression_of(text):
    return body_of(f"v@A = {text}").value


@pytest.mark.parametrize(
    ("shape", "tree"),
    [
        ("a ; b ; c", Sequence((a, b, c))),
        ("{ a ; b } ; { c ; d ; }", Sequence((a, b, c, d))),
        ("{ a | b } | c", Parallel((a, b, c))),
        ("a ; b | c", Sequence((a, Parallel((b, c))))),
        ("a | b ; c", Parallel((a, Sequence((b, c))))),
        ("a ; b | c ; d", Sequence((a, Parallel((b, Sequence((c, d))))))),
        ("{ a ; b } | c ;", Parallel((Sequence((a, b)), c))),
        ("{ { a } }", a),
        ("", Skip()),
    ],
)
def test_steps_nest_to_the_right_and_stay_flat(shape, tree):
    assert body_of("".join(f"{letter}@A = 1" if letter.isalpha() else letter for letter in shape)) == tree


@pytest.mark.parametrize(
    ("text", "tree"),
    [
        ("x + y * z", Binary("+", x, Binary("*", y, z))),
        ("x - y - z", Binary("-", Binary("-", x, y), z)),
        ("x - ( y - z )", Binary("-", x, Binary("-", y, z))),
        ("x or y and z", Binary("or", x, Binary("and", y, z))),
        ("x == y < z", Binary("<", Binary("==", x, y), z)),
        ("x and y <= z % 2", Binary("and", x, Binary("<=", y, Binary("%", z, Literal(2))))),
        ("!x == -y", Binary("==", Unary("!", x), Unary("-", y))),
        ("!-( x + y )", Unary("!", Unary("-", Binary("+", x, y)))),
        ("f( g(), getInput( x ) )", Call("f", (Call("g", ()), Input(x)))),
        ("and and or", Binary("and", Variable("and"), Variable("or"))),
        ("^true", Variable("true")),
    ],
)
def test_expressions_parse_and_print(text, tree):
    assert expression_of(text) == tree
    assert print_expression(tree) == text


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("007", 7),
        ("2147483647", 2147483647),
        ("2147483648", Long(2147483648)),
        ("9223372036854775807", Long(2**63 - 1)),
        (".5", 0.5),
        ("0.0000001", 1e-7),
        ("100000000000000000000.0", 1e20),
        ("true", True),
        ("null", None),
        ("_", None),
        (r"""'it\'s "so"'""", 'it\'s "so"'),
        (r'"\t\n\\\101\0\s\u00e9\uu00e9\ud83d\ude00"', "\t\n\\A\0 éé😀"),
        ('"two\nlines // /* 日本"', "two\nlines // /* 日本"),
    ],
)
def test_literals_parse_and_print(text, value):
    assert expression_of(text) == Literal(value)
    assert expression_of(print_expression(Literal(value))) == Literal(value)


@pytest.mark.parametrize("name", ["if", "scope", "skip", "while", "rule", "aioc", "else", "on", "N", "größe", "価格"])
def test_any_word_is_a_name_where_it_is_no_keyword(name):
    read = Variable(name)
    text = f"{name}@{name} = {name}( {name} ); {name}: {name}( {name} ) -> B( {name} ); if {name} @{name} {{ }}"
    assert body_of(text).steps == (
        Assign(name, name, Call(name, (read,))),
        Interaction(name, name, read, "B", name),
        If(read, name, Skip(), Skip()),
    )


def test_a_name_loses_its_caret_and_composes_its_accents():
    assert body_of("^e\u0301@^A = show( \u00e9 )") == Show("\u00e9", "A", Variable("\u00e9"))


def test_declarations():
    module = module_of(EVERY_CONSTRUCT)
    program, (rule,) = module.program, module.rules
    assert [include.protocol for include in (*program.includes, *rule.includes)] == ["sodep", "soap"]
    assert (program.starter.text, program.locations[0].address) == ("Buyer", "localhost:10600")
    assert [name.text for name in rule.new_roles] == ["Audit"]
    assert module_of("rule { on {} do {} }").rules[0].condition == Literal(True)


def test_every_mention_of_a_role_is_kept():
    mentions = module_of(EVERY_CONSTRUCT).role_mentions
    for role in ("Buyer", "Seller", "Bank", "Audit"):
        assert [name.span.text for name in mentions if name.text == role] == [role] * EVERY_CONSTRUCT.count(role)


def test_each_unit_is_numbered_from_one():
    program, rule = compiled(EVERY_CONSTRUCT).modules[0].units
    for unit, steps in ((program, 11), (rule, 2)):
        assert [step.index for step in walk(unit.body) if hasattr(step, "index")] == list(range(1, steps + 1))


@examples(30)
@given(cases())
def test_printing_and_parsing_round_trip(case):
    module = module_of(case.program + case.rules)
    assert module_of(print_module(module)).units == module.units
