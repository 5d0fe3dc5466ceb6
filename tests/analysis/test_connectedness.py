import random
from itertools import pairwise

import pytest

from aiocj_py.analysis.connectedness import is_connected
from aiocj_py.analysis.repair_edits import repair_text
from aiocj_py.diagnostics import apply_edits
from aiocj_py.ir.choreography import (
    If,
    Interaction,
    Parallel,
    Scope,
    Sequence,
    Skip,
    While,
    map_children,
    roles,
    walk,
)
from aiocj_py.ir.choreography_printer import print_choreography
from tests.support.sources import body_of, compiled, marked


def tangle(generator, depth=3):
    """Steps with no care for connectedness, in any layout, with `;` and `|` mixed freely."""

    def role():
        return generator.choice("ABCDE")

    def step():
        match generator.randrange(9 if depth else 4):
            case 0 | 1:
                return "m: {}() -> {}()".format(*generator.sample("ABCDE", 2))
            case 2:
                return f"x@{role()} = 1"
            case 3:
                return generator.choice(["skip", "{}", f"y@{role()} = 2"])
            case 4 | 5:
                return block()
            case 6:
                return f"if( true )@{role()} {block()}" + generator.choice(["", f" else {block()}"])
            case 7:
                return f"while( false )@{role()} {block()}"
        return f"scope @{role()} {block()}" + generator.choice(["", f" roles {{ {role()} }}"])

    def space():
        return generator.choice([" ", " ", "", "\n  ", "\n  ", " // {\n", "\n// note\n  ", " /* } */ "])

    def block():
        return f"{{{space()}{tangle(generator, depth - 1)}{generator.choice(['', ';'])}{space()}}}"

    return step() + "".join(space() + generator.choice(";|") + space() + step() for _ in range(generator.randrange(4)))


def ends(step, side):
    """The paper's transI (side 0) and transF (side -1), case by case, with the corrections."""
    match step:
        case Skip():
            return []
        case Interaction():
            return [{step.sender, step.receiver}]
        case Sequence(steps):
            found = [pairs for part in steps if (pairs := ends(part, side))]
            return found[side] if found else []
        case Parallel(branches):
            return [pair for branch in branches for pair in ends(branch, side)]
        case If() if side:
            return ends(step.then, side) + ends(step.otherwise, side) or [{step.role}]
        case While() | Scope() if side:
            return [{step.role, other} for other in roles(step) if other != step.role] or [{step.role}]
    return [{step.role}]


def connected_by_definition(body):
    return all(
        last & first
        for step in walk(body)
        if isinstance(step, Sequence)
        for cut in range(1, len(step.steps))
        for last in ends(Sequence(step.steps[:cut]), -1)
        for first in ends(Sequence(step.steps[cut:]), 0)
    )


def without_additions(step):
    step = map_children(step, without_additions)
    if isinstance(step, Sequence):
        kept = tuple(part for part in step.steps if not getattr(part, "added", False))
        return Sequence(kept) if len(kept) > 1 else kept[0]
    return step


def casts(body):
    return [set(roles(step)) for step in (body, *(part for part in walk(body) if isinstance(part, Scope | While)))]


def test_the_check_agrees_with_the_definition():
    bodies = [body_of(tangle(random.Random(seed), seed % 3)) for seed in range(300)]
    verdicts = [is_connected(body) for body in bodies]
    assert verdicts == [connected_by_definition(body) for body in bodies]
    assert set(verdicts) == {True, False}


def check_repair(text):
    compilation = compiled(text, repair=True)
    written, repaired = compilation.written_modules[0], compilation.modules[0].program.body
    assert connected_by_definition(repaired)
    assert casts(repaired) == casts(written.program.body)
    assert print_choreography(without_additions(repaired)) == print_choreography(written.program.body)
    edited = repair_text(written)
    assert print_choreography(compiled(edited).modules[0].program.body) == print_choreography(repaired)
    assert edited.count("added to keep") == edited.count("sync:")
    remaining = iter(edited)
    assert all(character in remaining for character in text), "repair only inserts"


@pytest.mark.parametrize("seed", range(60))
def test_repair_connects_and_only_adds_messages(seed):
    check_repair(f"aioc {{ {tangle(random.Random(seed), 2)} }}")


@pytest.mark.parametrize("seed", range(20))
def test_each_quick_fix_mends_its_own_error(seed):
    def errors(text):
        return [found for found in compiled(text).diagnostics if found.code in ("unconnected", "syntax")]

    found = errors(f"aioc {{ {tangle(random.Random(seed), 2)} }}")
    for error in found[:4]:
        assert len(errors(apply_edits(error.span.source, error.fix.edits))) == len(found) - 1


@pytest.mark.parametrize(
    "steps",
    [
        "a: A() -> B(); «unconnected»b: C() -> D()",
        "x@A = 1; skip; {}; «unconnected»x@B = 1",
        "x@A = 1; { x@A = 2 | «unconnected»x@B = 1 | x@C = 1 }",
        "while( true )@A { x@A = 1 }; «unconnected»m: B() -> C()",
        "while( true )@A { m: B() -> C() }; «unconnected»x@B = 1",
        "scope @A { m: A() -> B() } roles { C }; «unconnected»x@B = 1",
        "if( true )@A { x@B = 1 }; «unconnected»x@A = 1",
        "if( true )@A { x@B = 1 }; x@B = 1",
        "while( true )@A { m: B() -> C() }; m: C() -> B()",
        "{ m: A() -> B() | m: B() -> A() | m: A() -> C() }; m: B() -> C()",
    ],
)
def test_the_error_stands_on_the_first_unconnected_step(steps):
    marked(f"aioc {{ {steps} }}")


def test_the_error_shows_both_steps_and_the_cure():
    (error,) = compiled("aioc {\n  first: A() -> B();\n  x@C = 1\n}").diagnostics
    assert str(error).splitlines() == [
        "1.ioc:3:3: error[unconnected]: C cannot know that the step on line 2 is over, so this step could overtake it",
        "    3 |   x@C = 1",
        "      |   ^^^^^^^",
        "1.ioc:2:3: note: this step must end first, but its end is seen only by A and B",
        "    2 |   first: A() -> B();",
        "      |   -----------------",
        "  hint: add `sync: B() -> C()` before this step; or let `--repair` add what is missing",
    ]


@pytest.mark.parametrize(
    ("steps", "added"),
    [
        ("x@A = 1; x@B = 1", ["AB"]),
        ("{ x@A = 1 | x@B = 1 | y@A = 1 | y@B = 1 }; { x@A = 1 | x@B = 1 }", ["BA"]),
        ("{ x@A = 1 | x@B = 1 | x@C = 1 }; x@A = 1", ["BA", "CA"]),
        ("x@A = 1; { x@B = 1 | x@C = 1 }", ["AB", "AC"]),
        ("{ x@A = 1 | x@B = 1 }; { x@C = 1 | x@D = 1 }", ["AC", "BC", "CD"]),
        ("if( true )@A { x@B = 1 } else { x@C = 1 }; x@A = 1", ["BA", "CA"]),
        ("while( true )@A { m: B() -> C() }; x@D = 1", ["AD"]),
    ],
)
def test_repair_adds_few_messages(steps, added):
    body = compiled(f"aioc {{ {steps} }}", repair=True).modules[0].program.body
    assert [step.sender + step.receiver for step in walk(body) if getattr(step, "added", False)] == added
    assert all(one < other for one, other in pairwise(step.index for step in walk(body) if hasattr(step, "index")))


def test_an_added_line_goes_above_the_comment_of_the_next_step():
    (module,) = compiled("aioc {\n\tx@A = 1; // one\n\t// two\n\tx@B = 2\n}").modules
    assert repair_text(module) == (
        "aioc {\n\tx@A = 1; // one\n\tsync: A() -> B(); // added to keep the steps in order\n\t// two\n\tx@B = 2\n}"
    )


def test_connectedness_can_be_waived():
    compilation = compiled("aioc { x@A = 1; x@B = 1 }", require_connected=False)
    assert compilation.ok
    assert not is_connected(compilation.system.program.program.body)
