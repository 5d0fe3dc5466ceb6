import io
import threading
from random import Random

import pytest

from aiocj_py.compiler import Compilation
from aiocj_py.engines import simulator
from aiocj_py.engines.simulator import Adaptation
from aiocj_py.engines.simulator.adaptation import HeldFile
from aiocj_py.hosting.failures import RunFailure
from aiocj_py.hosting.functions import StandIns
from aiocj_py.hosting.host import Host
from aiocj_py.hosting.options import RunOptions
from aiocj_py.ir import processes as dpoc
from aiocj_py.ir.events import InteractionEvent, PassedOver, Place, ScopeEvent, ShowEvent
from aiocj_py.ir.source import Source
from aiocj_py.ir.system import Network, ProjectedProgram, System
from aiocj_py.semantics.runner import run_choreography
from tests.support.strategies import generate

INCLUDE = 'include f, g from "socket://localhost:8000"\n'


def compiled(program, rules="", **flags):
    sources = [Source("p.ioc", program), *([Source("r.ioc", rules)] if rules else [])]
    return Compilation(sources, **flags).system


def rule_file(name, rules):
    return Compilation([Source(name, rules)]).system.rule_files[0]


def events(system, functions=None, adaptation=None, stderr=None, **flags):
    options, seen = RunOptions(**{"seed": 0, "timeout": 60} | flags), []
    streams = {"stdin": io.StringIO(), "stdout": io.StringIO(), "stderr": stderr or io.StringIO()}
    with Host(options, stand_ins=StandIns(functions or {}), observer=seen.append, **streams) as host:
        simulator.simulate(system, options, host, adaptation or Adaptation(system.rule_files, options.environment))
    return seen


def shows(system, functions=None, **flags):
    return [event.text for event in events(system, functions, **flags) if isinstance(event, ShowEvent)]


@pytest.mark.parametrize("number", range(40))
def test_both_projections_show_what_the_choreography_does(number):
    compilation = Compilation(generate(Random(number), deterministic=True, size=14).sources, repair=True)
    expected = sorted(run_choreography(compilation.system), key=lambda show: show[0])
    for system in (compilation.system, compilation.paper_system):
        shown = [(event.role, event.text) for event in events(system, seed=number) if isinstance(event, ShowEvent)]
        assert sorted(shown, key=lambda show: show[0]) == expected


def test_a_seed_repeats_an_interleaving_and_seeds_find_them_all():
    system = compiled(INCLUDE + "aioc { _@A = show( 1 ) | _@B = show( f( 2 ) ) | _@A = show( f( 3 ) ) }")
    runs = [[shows(system, {"f": lambda x: x}, seed=seed) for seed in range(60)] for _ in range(2)]
    assert runs[0] == runs[1]
    assert len(set(map(tuple, runs[0]))) == 6


def test_calls_overlap():
    everyone = threading.Barrier(30, timeout=20)
    system = compiled(INCLUDE + "aioc { " + " | ".join(["_@A = show( f() )"] * 30) + " }")
    assert sorted(map(int, shows(system, {"f": everyone.wait}))) == list(range(30))


def test_a_spinning_branch_lets_a_slow_call_end():
    system = compiled(INCLUDE + 'aioc { { while( !done )@A { skip } | done@A = f() }; _@A = show( "out" ) }')
    assert shows(system, {"f": lambda: not threading.Event().wait(0.2)}) == ["out"]


def test_a_value_is_read_and_stored_at_the_rendezvous():
    system = compiled("aioc { { o: A( 1 ) -> B( x ); p: A() -> C() } | r: B( x ) -> D( z ) }")
    runs = {tuple((event.operation, event.value) for event in events(system, seed=seed)) for seed in range(60)}
    o, p = ("o", 1), ("p", None)
    assert runs == {(("r", None), o, p), (o, ("r", 1), p), (o, p, ("r", 1))}


def test_the_trace_says_why_each_rule_was_passed_over():
    program = "aioc { n@A = 0;\nscope @A { m: A() -> B() };\n_@C = show( 1 ) }"
    rules = """rule { on { false } do { m: A() -> Z() } }
    rule { newRoles: B on { true } do { m: A() -> B() } }
    rule { on { 1 / n } do { skip } }
    rule { on { E.mode == "on" } do { m: A( 7 ) -> B() } }
    rule { on { true } do { skip } }"""
    stderr = io.StringIO()
    reasons = enumerate(["roles", "roles", "condition"], 1)
    passed_over = tuple(PassedOver(Place("r.ioc", line), reason) for line, reason in reasons)
    assert events(compiled(program, rules, repair=True), environment={"mode": "on"}, stderr=stderr) == [
        ScopeEvent("A", ("A", "B"), Place("p.ioc", 2), Place("r.ioc", 4), passed_over),
        InteractionEvent("A", "B", "m", 7, Place("r.ioc", 4)),
        ShowEvent("C", "1", Place("p.ioc", 3)),
    ]
    assert "r.ioc:3: the rule's condition faulted" in stderr.getvalue()


def test_a_new_role_starts_empty_and_is_not_its_namesake():
    program = "aioc { x@H = 5; go: H() -> A(); scope @A { skip }; scope @A { skip }; end: A() -> H(); _@H = show( x ) }"
    rules = "rule { newRoles: H on { true } do { m: A() -> H(); x@H = x + 1; _@H = show( x ) } }"
    assert shows(compiled(program, rules)) == ["1", "1", "5"]


def test_replacements_nest_a_hundred_deep_and_no_more():
    program = "aioc { n@A = 0; scope @A { skip }; _@A = show( n ) }"
    rules = "rule { on { n < E.depth } do { n@A = n + 1;\nscope @A { skip } } }"
    assert shows(compiled(program, rules), environment={"depth": "100"}) == ["100"]
    with pytest.raises(RunFailure, match=r"r\.ioc:2: A failed: replacements nest more than 100 deep"):
        shows(compiled(program, rules), environment={"depth": "101"})


def test_a_change_is_seen_by_the_next_entry():
    def says(word, condition="true"):
        return f'rule {{ on {{ {condition} }} do {{ _@A = show( "{word}" ) }} }}'

    def held(name, text):
        return HeldFile.of(rule_file(name, text))

    live = Adaptation()
    changes = iter(
        [
            lambda: None,
            lambda: live.add_files([held("a", says("a", "E.on")), held("b", says("b"))]),
            lambda: live.set({"on": "true"}),
            lambda: live.add_files([held("a", says("a again", "E.on"))]),
            lambda: live.unset("on"),
            lambda: live.remove_file("b"),
        ]
    )

    def change():
        step = next(changes, None)
        return step is not None and (step() or True) is not None

    system = compiled(INCLUDE + 'aioc { while( f() )@A { scope @A { _@A = show( "own" ) } } }')
    assert shows(system, {"f": change}, adaptation=live) == ["own", "b", "a", "a again", "b", "own"]
    assert {file.name: [rule.uses for rule in file.rules] for file in live.files()} == {"a": [1]}
    assert (live.remove_file("b"), live.unset("on"), live.environment()) == (False, False, {})


def test_a_missing_stand_in_names_the_ways_out():
    with pytest.raises(RunFailure, match=r"p\.ioc:2: A failed: .*function g\b.*--functions.*--engine jolie"):
        shows(compiled(INCLUDE + "aioc { x@A = f( g() ) }"), {"f": print})


def test_a_timeout_says_where_each_role_was():
    release = threading.Event()
    program = """aioc { go: D() -> A();
    x@A = f();
    m: A() -> B();
    n: C() -> B() }"""
    with pytest.raises(RunFailure) as failure:
        shows(Compilation([Source("p.ioc", INCLUDE + program)]).paper_system, {"f": release.wait}, timeout=0.5)
    release.set()
    assert str(failure.value).splitlines() == [
        "the run timed out after 0.5 s",
        "  A waits for the function f at p.ioc:3",
        "  B waits for m from A at p.ioc:4",
        "  C waits to send n to B at p.ioc:5",
        "  D has ended",
    ]


def test_a_timeout_stops_a_loop_and_gives_the_seed():
    with pytest.raises(RunFailure, match=r"A is running at p\.ioc:1\n.*--seed \d+"):
        shows(compiled("aioc { while( true )@A { skip } | x@A = 1 }"), timeout=0.2, seed=None)


def test_deadlock_is_reported():
    sound = compiled("aioc { m: A() -> B() }").program
    broken = Network({"A": dpoc.Skip(), "B": sound.network.processes["B"]})
    with pytest.raises(RunFailure, match=r"deadlock.*\n  B waits for m from A at p\.ioc:1\n  A has ended"):
        shows(System(ProjectedProgram(sound.program, broken)))


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("x@A = x + 1; " * 20_000, "20000"),
        ("{ " + " | ".join(["x@A = x + 1"] * 3_000) + " };", "3000"),
        ("scope @A { if( true )@A { " * 50 + "m: B( 1 ) -> A( x )" + " } }" * 50 + ";", "1"),
        ("m: A( 1 ) -> R0( x );" + "".join(f"m: R{n}( x + 1 ) -> R{n + 1}( x );" for n in range(98))
         + "m: R98( x + 1 ) -> A( x );", "100"),
    ],
    ids=["steps", "branches", "levels", "roles"],
)  # fmt: skip
def test_large_programs(body, expected):
    assert shows(compiled(f"aioc {{ {body} _@A = show( x ) }}")) == [expected]
