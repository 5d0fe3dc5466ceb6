"""Procedures: what a use stands for, the errors that cite both it and the body, and repair written into the source."""

from dataclasses import replace
from random import Random

import pytest

from aiocj_py.analysis.annotation import annotate
from aiocj_py.analysis.connectedness import is_connected
from aiocj_py.analysis.repair import OPERATION, repair
from aiocj_py.analysis.repair_edits import repair_text
from aiocj_py.diagnostics import apply_edits
from aiocj_py.ir.choreography import Interaction, roles, walk
from tests.support.sources import body_of, compiled, marked, module_of

TELL = "procedure tell( P, Q ) { m: P( x ) -> Q( x ) }\n"


def test_a_use_is_the_body_with_its_roles_renamed_all_at_once():
    text = TELL + "procedure back( Q, P ) { tell( P, Q ); scope @Q { skip } roles { P } } aioc { back( P, Q ) }"
    assert module_of(text).program.body == body_of("m: Q( x ) -> P( x ); scope @P { skip } roles { Q }")


def test_a_procedure_stands_anywhere_at_the_top_of_a_file():
    parts = [
        'include f from "a:1"',
        'include g from "a:1"',
        "preamble { starter: A }",
        "aioc { x@A = 1; tell( A, B ) }",
    ]
    for place in range(len(parts) + 1):
        assert compiled(" ".join([*parts[:place], TELL, *parts[place:]])).diagnostics == ()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (TELL + "aioc { tell( A, B ); «unknown-procedure»tel( A, B ) }", "did you mean `tell`?"),
        (TELL + "aioc { «bad-arguments»tell( A ) }", "takes 2 roles, but is given 1"),
        (TELL + "aioc { «bad-arguments»tell( A, A ) }", "`A` twice"),
        ("procedure p( P ) { «recursive-procedure»p( P ) } aioc { p( A ) }", "`p` uses itself"),
        ("procedure p() { q() } procedure q() { «recursive-procedure»p() } aioc { x@A = 1 }", "through `q`"),
        ("procedure p( Payer ) { x@«foreign-role»Payr = 1 } aioc { p( A ) }", "did you mean `Payer`?"),
        ("procedure p( P, «duplicate»P ) { x@P = 1 } aioc { p( A, B ) }", "two parameters"),
        ("procedure p() {} procedure «duplicate»p() {} aioc { p(); x@A = 1 }", "declared twice"),
        ("procedure «unused-declaration»p( P ) { x@P = f() } aioc { x@A = 1 }", "never used"),
        ("procedure «empty-file»p() {}", "only procedures"),
    ],
)
def test_a_mistake(text, words):
    assert words in str(*marked(text))


def test_another_file_cannot_use_a_procedure():
    marked(TELL + "aioc { x@A = 1; tell( A, B ) }", "rule { on {} do { «unknown-procedure»tell( A, B ) } }")


def test_a_procedure_that_is_never_used_is_still_checked():
    marked(
        "procedure «unused-declaration»p( P, Q ) { «self-interaction»m: P() -> P(); «unconnected»x@Q = 1 }"
        "aioc { x@A = 1 }"
    )


@pytest.mark.parametrize(
    ("code", "steps"),
    [
        ("unknown-function", "x@P = f()"),
        ("outside-condition", "x@P = N.a"),
        ("self-interaction", "m: P() -> P()"),
        ("unconnected", "x@P = 1; x@Q = 1"),
        ("unset-variable", "x@P = y"),
    ],
)
def test_an_error_in_a_body_stands_at_its_first_use_and_cites_the_way_in(code, steps):
    text = f"procedure inner( P, Q ) {{\n {steps} }}\nprocedure outer( P, Q ) {{ inner( Q, P ) }}\n"
    (found,) = marked(text + f"aioc {{ «{code}»outer( A, B ) | outer( A, B ) }}")
    assert [label.span.line for label in found.labels][:2] == [3, 2]


def test_each_use_is_checked_where_it_stands():
    program = TELL + "aioc { tell( A, B ); «unconnected»tell( C, D ); tell( D, C ); «unconnected»tell( B, A ) }"
    assert all("on line 2" in found.message for found in marked(program))
    call = 'procedure p( P ) { x@P = f() } include f from "a:1" aioc { scope @A { p( A ) } }'
    marked(call + "rule { on {} do { «unknown-function»p( A ) } }")


def mended(text):
    compilation = compiled(text)
    (edits,) = [found.fix.edits for found in compilation.diagnostics]
    assert apply_edits(compilation.sources[0], edits) == repair_text(compilation.modules[0])
    return repair_text(compilation.modules[0]).replace(" /* added to keep the steps in order */", "")


def test_a_gap_in_a_body_is_mended_there_once():
    text = "procedure p( P, Q ) { x@P = 1; x@Q = 1 } aioc { p( A, B ) | p( C, D ) }"
    assert mended(text) == text.replace("x@Q", "sync: P() -> Q(); x@Q")


def test_a_gap_between_uses_is_mended_between_them():
    text = "procedure p( P ) { x@P = 1; y@P = 1 } aioc { p( A ); p( B ) }"
    assert mended(text) == text.replace("p( B )", "sync: A() -> B(); p( B )")


def test_a_use_that_needs_a_message_inside_is_written_out():
    text = mended("procedure p( P, Q, R ) { x@P = 1 | x@Q = 1 | x@R = 1 } aioc { p( A, B, C ); x@D = 1 }")
    assert "// p, written out" in text
    assert compiled(text).ok


def tangle(random, depth, procedures):
    """Steps over four roles, with no regard for connectedness."""
    one, other, *_ = cast = random.sample("ABCD", 4)

    def inner():
        return tangle(random, depth - 1, procedures)

    shapes = [lambda: f"m: {one}() -> {other}()", lambda: f"x@{one} = 1", lambda: f"throw@{one}()", lambda: "skip"]
    shapes += [lambda name=name: f"{name}( {', '.join(cast)} )" for name in procedures]
    if depth:
        shapes += [
            lambda: f"{{ {inner()} }}",
            lambda: f"{{ {inner()} | {inner()} }}",
            lambda: f"try @{one} {{ {inner()} }} catch() {{ {inner()} }}",
            lambda: f"for( x in [] )@{one} {{ {inner()} }}",
            lambda: f"if( x )@{one} {{ {inner()} }} else if( x )@{other} {{ {inner()} }}",
        ]
    steps = [random.choice(shapes)() for _ in range(random.randint(1, 3))]
    return "".join(step + random.choice([";", ";\n", " | "]) for step in steps[1:]) + steps[0]


def outline(body):
    """Each action in source order, with those that repair adds marked as they are once written."""
    actions = [step for step in walk(body) if isinstance(step, Interaction)]
    return [replace(step, index=0, added=False) for step in actions]


@pytest.mark.parametrize("seed", range(60))
def test_written_repair_connects_and_keeps_every_step(seed):
    random = Random(seed)
    text = f"procedure p( A, B, C, D ) {{ {tangle(random, 1, [])} }}\n"
    text += f"procedure q( A, B, C, D ) {{ {tangle(random, 1, ['p'])} }}\n"
    text += f"aioc {{ {tangle(random, 2, ['p', 'q'])} }}"
    module = module_of(text)
    in_memory = repair(annotate(module.program.body))
    written = module_of(repair_text(module)).program.body
    assert is_connected(in_memory)
    assert is_connected(written)
    assert set(roles(written)) == set(roles(module.program.body))
    assert outline(written) == outline(in_memory)
    assert [step for step in outline(written) if step.operation != OPERATION] == outline(module.program.body)
