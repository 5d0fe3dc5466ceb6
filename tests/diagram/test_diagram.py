import itertools
import subprocess
import sys
from random import Random
from xml.etree import ElementTree

import pytest

from aiocj_py.compiler import Compilation
from aiocj_py.diagram.labels import width, wrap, wrap_name
from aiocj_py.diagram.mermaid import to_mermaid
from aiocj_py.diagram.programs import diagram_of_module
from aiocj_py.diagram.shapes import CELL
from aiocj_py.diagram.svg import to_svg
from aiocj_py.diagram.traces import diagram_of_trace
from aiocj_py.ir.events import CatchEvent, FaultEvent, InteractionEvent, PassedOver, Place, ScopeEvent, ShowEvent
from aiocj_py.ir.source import Source
from tests.support.strategies import generate

SVG = "{http://www.w3.org/2000/svg}"
PROGRAM = """aioc {
  i@A = 0; j@A = 1;
  while( i < 2 )@A {
    i@A = i + 1;
    scope @A { m: A( i ) -> B( x ) } prop { N.name = "m" };
    if( x > 1 )@B { n: B() -> C() | _@B = show( x ) } else { o: B() -> A() }
  }
}
rule { newRoles: H on { i == 2 } do { p: A( 1 ) -> H() } }
"""


def drawn(text):
    return diagram_of_module(Compilation([Source("p.ioc", text)]).modules[0])


def test_a_program_in_mermaid():
    assert to_mermaid(drawn(PROGRAM)) == """\
sequenceDiagram
  participant A
  participant B
  participant C
  participant H
  Note over A: i = 0<br/>j = 1
  loop i < 2 @A
    Note over A: i = i + 1
    rect rgba(56, 139, 253, 0.12)
      Note over A,B: scope @A<br/>N.name = "m"
      A->>B: m( i ) → x
    end
    alt x > 1 @B
      par
        B->>C: n()
      and
        Note over B: show( x )
      end
    else
      B->>A: o()
    end
  end
  rect rgba(46, 160, 67, 0.15)
    Note over A,H: rule on i == 2<br/>newRoles: H<br/>among A, H
    A->>H: p( 1 )
  end
"""  # fmt: skip


def test_a_trace_shows_values_and_the_rule_that_was_chosen():
    here = Place("p.ioc", 2)
    events = [
        ScopeEvent("B", ("B", "A"), here, Place("r.ioc", 5), (PassedOver(Place("r.ioc", 1), "roles"),)),
        InteractionEvent("A", "B", "m", "1", here),
        InteractionEvent("B", "A", "m", 1.0, here),
        ScopeEvent("A", ("A",), here, None),
        ShowEvent("A", "</text>&\0", here),
    ]
    texts = [element.text for element in ElementTree.fromstring(to_svg(diagram_of_trace(events))).iter(f"{SVG}text")]
    assert texts[:-4] == [
        *("scope @B at p.ioc:2", "replaced by the rule at r.ioc:5", "passed over r.ioc:1: its roles do not fit"),
        *('m( "1" )', "m( 1.0 )"),
        *("scope @A at p.ioc:2", "runs its own body"),
        'show( "</text>&\\u0000" )',
    ]


def test_labels_wrap_by_their_width_on_screen():
    assert wrap("offer( price ) → cost", 16) == ["offer( price )", "→ cost"]
    assert wrap("日本語日本語", 5) == ["日本", "語日", "本語"]
    assert wrap("x" * 10**6)[-1].endswith("…")
    assert wrap_name("PaymentServiceProviderOfRecord") == ["PaymentService", "ProviderOfRecord"]


def crowded():
    long = '"a long label with 日本語 in it, ' + "x" * 80 + '"'
    steps = [f"operation: Role{n}( {long} ) -> Role{(n * 3 + 1) % 10}( v ); v@Role{n} = {long}" for n in range(10)]
    return f"aioc {{ while( v == {long} )@Role9 {{ skip }}; scope @Role0 {{ {'; '.join(steps)} }} }}"


@pytest.mark.parametrize(
    "text",
    [PROGRAM, crowded(), *(generate(Random(seed), size=14).program for seed in range(20))],
    ids=itertools.count(),
)
def test_no_text_in_a_picture_overlaps_another_or_leaves_it(text):
    picture = ElementTree.fromstring(to_svg(drawn(text)))
    left, _, across, down = map(float, picture.get("viewBox").split())
    boxes = []
    for element in picture.iter(f"{SVG}text"):
        size = CELL * width(element.text)
        x, y = float(element.get("x")) - size / 2 * (element.get("text-anchor") == "middle"), float(element.get("y"))
        assert left <= x <= x + size <= left + across
        assert 13 <= y <= down
        boxes.append((x, x + size, y))
    for one, other in itertools.combinations(boxes, 2):
        assert abs(one[2] - other[2]) >= 15 or one[1] <= other[0] or other[1] <= one[0]


def test_a_rule_that_names_no_role_is_still_drawn():
    diagram = drawn("rule { on { E.quiet } do { skip } }")
    assert "on E.quiet" in to_mermaid(diagram)
    assert "on E.quiet" in to_svg(diagram)


def test_deep_nesting():
    diagram = drawn("aioc { " + "if( true )@A { " * 190 + "m: A() -> B()" + " }" * 190 + " }")
    assert to_mermaid(diagram).count("opt ") == to_svg(diagram).count(">if<") == 190


def aiocj(folder, *arguments):
    result = subprocess.run([sys.executable, "-m", "aiocj_py", *arguments], cwd=folder, capture_output=True)
    return result.returncode, result.stdout.decode(), result.stderr.decode()


def test_the_command_draws_a_program_and_then_its_trace(tmp_path):
    (tmp_path / "p.ioc").write_text(PROGRAM)
    assert aiocj(tmp_path, "diagram", "p.ioc")[:2] == (0, to_mermaid(drawn(PROGRAM)))
    assert aiocj(tmp_path, "run", "p.ioc", "--engine", "sim", "--repair", "--trace", "run.log")[0] == 0
    assert aiocj(tmp_path, "diagram", "run.log", "-o", "new/run.SVG")[:2] == (0, "")
    assert "replaced by the rule at p.ioc:9" in "".join(
        ElementTree.parse(tmp_path / "new/run.SVG").getroot().itertext()
    )


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["p.ioc", "-o", "p.ioc"], 2, "would overwrite"),
        (["p.ioc", "-o", "p.png"], 2, ".svg"),
        (["p.ioc", "-o", "old.svg"], 1, "p.ioc:1"),
        (["empty.jsonl"], 1, "nothing to draw"),
        (["none.jsonl"], 1, "cannot read none.jsonl"),
    ],
)
def test_a_refusal_changes_no_file(tmp_path, arguments, status, message):
    files = {"p.ioc": "aioc { m: A( -> }", "old.svg": "old", "empty.jsonl": ""}
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    actual, _, err = aiocj(tmp_path, "diagram", *arguments)
    assert actual == status
    assert message in err
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == files


FAULTS = """aioc( order )( done ) {
  for( id in order.items )@A {
    try @A { m: A( { id: id } ) -> B( x ); seen[ #seen ]@B = x; throw@B( x ) } catch( e ) {}
  }
}
"""


def test_loops_over_lists_and_faults_in_mermaid():
    assert to_mermaid(drawn(FAULTS)).splitlines()[3:] == [
        "  Note over A: input → order",
        "  loop id in order.items @A",
        "    critical try @A",
        "      A->>B: m( { id: id } ) → x",
        "      Note over B: seen[ #35;seen ] = x",
        "      rect rgba(248, 81, 73, 0.15)",
        "        Note over B: throw( x )",
        "      end",
        "    option catch( e )",
        "      Note over A: skip",
        "    end",
        "  end",
        "  Note over A: result: done",
    ]


def test_a_trace_shows_values_faults_and_the_handlers_that_took_them():
    step, handler = Place("p.ioc", 4), Place("p.ioc", 3)
    events = [
        InteractionEvent("A", "B", "m", {"b": [1, None], "a": "é"}, step),
        FaultEvent("B", "Timeout", "f took over 5 s", step),
        CatchEvent("A", step, handler),
    ]
    texts = [text.text for text in ElementTree.fromstring(to_svg(diagram_of_trace(events))).iter(f"{SVG}text")]
    assert texts[:5] == [
        'm( {"a": "é", "b": [1, null]} )',
        "Timeout fault at p.ioc:4",
        "f took over 5 s",
        "the try at p.ioc:3",
        "catches the fault at p.ioc:4",
    ]
