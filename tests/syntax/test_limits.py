import pytest

from aiocj_py import limits
from aiocj_py.compiler import Compilation
from aiocj_py.ir.choreography_printer import print_module
from aiocj_py.syntax import scanner
from aiocj_py.syntax.formatter import format_source
from tests.support.sources import compiled


def nest(opening, closing, levels):
    return opening * levels + "x@A = 1" + closing * levels


SHAPES = {
    "blocks": (limits.MAX_NESTING, lambda n: nest("{ ", " }", n)),
    "conditionals": (limits.MAX_NESTING, lambda n: nest("m: A() -> B(); if( x )@A { ", " }; m: B() -> A()", n)),
    "scopes": (limits.MAX_NESTING, lambda n: nest("scope @A { ", " } prop { N.a = 1 } | x@B = 1", n)),
    "alternation": (limits.MAX_NESTING, lambda n: "".join("x@A = 1" + ";|"[i % 2] for i in range(n + 1)) + "x@A = 1"),
    "parentheses": (limits.MAX_NESTING, lambda n: "x@A = " + "1 + ( " * n + "1" + " )" * n),
    "lists": (limits.MAX_NESTING, lambda n: "x@A = " + "[ 1, " * n + "1" + " ]" * n),
    "records": (limits.MAX_NESTING, lambda n: "x@A = " + "{ a: " * n + "1" + " }" * n),
    "selectors": (limits.MAX_OPERATORS, lambda n: "x@A = x" + ".a" * n),
    "else if": (limits.MAX_NESTING, lambda n: " else ".join(["if( x )@A { x@A = 1 }"] * n)),
    "handlers": (limits.MAX_NESTING, lambda n: nest("try @A { m: A() -> B() } catch() { ", " }", n)),
    "chain": (limits.MAX_OPERATORS, lambda n: "x@A = 1" + " + x" * n),
    "signs": (limits.MAX_OPERATORS, lambda n: "x@A = " + "!" * n + "x"),
    "roles": (limits.MAX_ROLES, lambda n: "; ".join(f"m: R{i}() -> R{i + 1}()" for i in range(n - 1))),
    "role name": (limits.MAX_ROLE_NAME, lambda n: f"x@{'R' * n} = 1"),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_input_at_a_limit_goes_through_every_pass(shape):
    limit, steps = SHAPES[shape]
    compilation = compiled(f"aioc {{ {steps(limit)} }}", repair=True)
    assert compilation.system.program.network.processes
    assert compiled(format_source(compilation.sources[0]), repair=True).ok
    assert print_module(compilation.modules[0]).startswith("aioc {")


@pytest.mark.parametrize("shape", SHAPES)
def test_input_past_a_limit_is_refused(shape):
    limit, steps = SHAPES[shape]
    (error,) = compiled(f"aioc {{ {steps(limit + 1)} }}").diagnostics
    assert error.code == "limit"
    assert f"{limit:,}" in error.message


@pytest.mark.parametrize("unit", ["{", "(", "[", "{ ) ", "{ a: ", "if( x )@A { "])
def test_a_flood_of_open_brackets_gets_one_short_message(unit):
    (error,) = compiled("aioc { x@A = " + unit * 50_000).diagnostics
    assert error.code == "limit"
    assert len(str(error)) < 600


@pytest.mark.parametrize("unit", ["$ ", "x;"])
def test_a_flood_of_errors_is_cut_short(unit):
    assert len(compiled("aioc { " + unit * 2_000 + "}").diagnostics) == limits.MAX_SYNTAX_ERRORS


def test_a_huge_file_is_refused(tmp_path):
    with (tmp_path / "huge.ioc").open("wb") as file:
        file.truncate(200_000_000)
    (error,) = Compilation.of_files([tmp_path / "huge.ioc"]).diagnostics
    assert "limit of 5 MB" in error.message


def test_too_many_tokens_are_refused(monkeypatch):
    monkeypatch.setattr(scanner, "MAX_TOKENS", 8)
    assert compiled("aioc { x@A = 1 }").ok
    assert [error.code for error in compiled("aioc { x@A = 1; }").diagnostics] == ["limit"]


def test_operators_count_along_one_path_of_an_expression():
    assert compiled("aioc { x@A = [ " + "-1, " * 2_000 + "] }").ok
    half = "( 1" + " + 1" * 600 + ", 1 )"
    assert [error.code for error in compiled(f"aioc {{ x@A = f{half}{' + 1' * 600} }}").diagnostics] == ["limit"]


def test_procedures_that_double_are_refused_before_they_are_expanded():
    doubling = "".join(f"procedure p{n + 1}( P ) {{ p{n}( P ); p{n}( P ) }}\n" for n in range(80))
    (error,) = compiled(f"procedure p0( P ) {{ x@P = 1 }} {doubling} aioc {{ p80( A ) }}").diagnostics
    assert (error.code, f"{limits.MAX_EXPANSION:,}" in error.message) == ("limit", True)


@pytest.mark.parametrize("order", [1, -1])
def test_a_use_is_a_level_of_nesting(order):
    def chain(length):
        links = [f"procedure p{n + 1}( P ) {{ p{n}( P ) }}" for n in range(length - 1)]
        return compiled(" ".join(["procedure p0( P ) { x@P = 1 }", *links][::order]) + f"aioc {{ p{length - 1}( A ) }}")

    assert chain(limits.MAX_NESTING).ok
    assert [error.code for error in chain(limits.MAX_NESTING + 50).diagnostics] == ["limit"]


def test_a_long_sequence_is_flat():
    body = compiled("aioc { " + "skip; " * 20_000 + "}").modules[0].program.body
    assert len(body.steps) == 20_000
