import random
import re

import pytest

from aiocj_py.diagnostics import CompileError, apply_edits
from aiocj_py.diagnostics.json_report import json_report
from aiocj_py.ir.choreography import Assign, walk
from aiocj_py.ir.source import Source
from aiocj_py.syntax.formatter import format_source
from tests.support.sources import DATA_AND_FAULTS, EVERY_CONSTRUCT, compiled, marked, module_of


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("aioc { x@A = 1\n «syntax»y@A = 2 }", "expected `;`"),
        ("aioc { x@A = 1«syntax», y@A = 2 }", "expected `;`"),
        ("aioc { x@A = «syntax»; y@A = 2 }", "expected a value"),
        ("aioc { x@A = 1 | «syntax»}", "remove the `|`"),
        ("aioc { x «syntax»= 1 }", "`x@Role = ...`"),
        ("aioc { m: A( 1 ) -> «syntax»( x ) }", "expected a role"),
        ("aioc { if( x «syntax»= 1 )@A { skip } }", "`==`"),
        ("aioc { if( x ) «syntax»{ skip } }", "expected `@`"),
        ("aioc { if( x )@A { skip } else if( y ) «syntax»{ skip } }", "expected `@`"),
        ("aioc { x@A = [ 1, { a: «syntax»} ]; y@A = { b: 1 } }", "expected a value"),
        ("rule { on { N.a == { b: «syntax»} } do { skip } }", "expected a value"),
        ("aioc { scope @A { skip } prop { N.a = { b «syntax»} }; x@A = 1 }", "expected `:`"),
        ("aioc { whle«syntax»( x )@A { skip } }", "did you mean `while`?"),
        ("aioc { scop @A «syntax»{ skip } }", "did you mean `scope`?"),
        ("aioc { scope @A { skip } prop { «syntax»name = 1 } }", "expected `N.`"),
        ("aioc { x@A = 1 } «syntax»}", "outside any program"),
        ("«syntax»aoic { x@A = 1 }", "did you mean `aioc`?"),
        ('include f from "localhost:80" «syntax»rule { on {} do { x@A = f() } }', "go inside it"),
        ("aioc {\n  if( true )@A «syntax»{\n    x@A = 1;\n  y@A = 2\n}", "never closed"),
        ("rule «syntax»{ on {} do { skip }\nrule { on {} do { skip } }", "never closed"),
        ('aioc {\n x@A = «syntax»"one;\n y@A = "two words";\n z@A = "three"\n}', "string is never closed"),
        ("aioc { x@A = 1 «syntax»/* }", "comment is never closed"),
        ("aioc { m: A( 1 ) «stray-character»→ B( x ) }", "U+2192, rightwards arrow"),
        ("aioc { x@A = «stray-character»“hi” }", "left double quotation mark"),
        ('aioc { _@A = show( "it’s «stray-character»” );\n y@A = "two words" }', "U+201D, right double quotation mark"),
        ("aioc { x@A = 'hi«stray-character»’ }", "a straight quote, `'`"),
        ('aioc { x@A = "a«suspect-text»” + y + “b"; y@A = "“a”; “b”" + "MAÇÃ”" }', "does not end this string"),
        ('aioc { x@A = "caf«suspect-text»Ã©" }', "looks like `é`"),
        ('aioc { x@A = "5 «suspect-text»â‚¬" }', "looks like `€`"),
        ("aioc { x@A = true «stray-character»&& false }", "write `and`"),
        ("aioc { x@A = 1 «stray-character»# it's {\n}", "starts with `//`"),
        ("aioc { x@A = «stray-character»$$$ }", "`$`"),
        ('aioc { x@A = "C:«bad-literal»\\Users\\me" }', "not an escape"),
        ('aioc { x@A = "«bad-literal»\\ud83d" }', "half of a character"),
        ("aioc { x@A = «bad-literal»1e999 }", "too large"),
        pytest.param("aioc { x@A = «bad-literal»" + "9" * 5000 + " }", "too large", id="digits"),
        pytest.param("aioc { x@A = «bad-literal»" + "9" * 400 + ".0 }", "too large", id="decimal"),
    ],
)
def test_one_mistake_gives_one_error(text, words):
    assert words in str(*marked(text))


def test_errors_of_every_kind_come_in_one_pass():
    marked("""aioc {
      x@A = «syntax»;
      if( «syntax»* )@A { y@A = «unknown-function»f(); «unconnected»z@B = 1 };
      «self-interaction»m: A() -> A();
      w@A = 1 + «syntax»}
    rule { on { «syntax»== } do { v@A = «syntax») } }""")


def test_a_broken_step_raises_no_false_alarm():
    marked("preamble { starter: C } aioc { x@A = 1; m: A( x ) -> «syntax»; y@B = z }")


def test_a_half_written_file_gives_a_partial_tree():
    (module,) = compiled("aioc {\n  x@A = 1;\n  while( x < )@B { y@C = 2 };\n  m: D(").modules
    assert [step.variable for step in walk(module.program.body) if isinstance(step, Assign)] == ["x", "y"]
    assert {name.text for name in module.role_mentions} >= {"A", "C", "D"}
    assert module.damage


def test_fixes_mend_what_was_pasted():
    compilation = compiled("aioc { m: A( “hi” ) → B( x ) # note\n y@B = 2 ≥ 1&&true }")
    edits = [edit for found in compilation.diagnostics for edit in found.fix.edits]
    mended = apply_edits(compilation.sources[0], edits)
    assert mended == 'aioc { m: A( "hi" ) -> B( x ); // note\n y@B = 2 >= 1 and true }'


_PIECE = re.compile(r"\w+|\s+|.")
_WORDS = sorted(set(_PIECE.findall(EVERY_CONSTRUCT + DATA_AND_FAULTS)))
_NOISE = [*_WORDS, *"{}();|\"'\\\0→“^", "/*", "//", "N.", "rule {", "aioc {", "do {"]


def mutant(generator):
    pieces = _PIECE.findall(generator.choice([EVERY_CONSTRUCT, DATA_AND_FAULTS]))
    for _ in range(generator.choice([1, 1, 2, 4, 12])):
        start = generator.randrange(len(pieces) + 1)
        end = start + generator.choice([0, 1, 1, 1, 3, 30, 500])
        pieces[start:end] = generator.choice([[], [generator.choice(_NOISE)], pieces[start:end][:40] * 2])
    return "".join(pieces)


def survives(text):
    """Returns whether the text compiles."""
    compilation = compiled(text)
    assert all(str(found) and found.span.start <= found.span.end for found in compilation.diagnostics)
    assert json_report(compilation.diagnostics)["ok"] == compilation.ok
    assert compiled(text, repair=True).modules is not None
    try:
        formatted = format_source(Source("1.ioc", text))
    except CompileError as refusal:
        assert refusal.diagnostics
        assert not compilation.ok
        return False
    assert format_source(Source("1.ioc", formatted)) == formatted
    if compilation.ok:
        assert module_of(formatted).units == module_of(text).units
        assert compilation.system
    return compilation.ok


def test_mutants_never_crash():
    generator = random.Random(1)
    outcomes = [survives(mutant(generator)) for _ in range(150)]
    assert set(outcomes) == {True, False}
