import pytest
from hypothesis import given

from aiocj_py.compiler import Compilation
from aiocj_py.ir import choreography as c
from aiocj_py.ir import processes as p
from aiocj_py.ir.expressions import Literal
from aiocj_py.ir.process_printer import print_process
from aiocj_py.ir.source import NOWHERE
from aiocj_py.projection.compose import parallel, sequence
from aiocj_py.projection.optimise import optimise_program
from aiocj_py.projection.pi import project
from tests.support.networks import compiled, parts, sends
from tests.support.strategies import cases, examples


def pi(step, role):
    """The paper's figure, for one role at a time."""
    named = c.roles(step)
    if role not in named:
        return p.Skip()

    def seq(*steps):
        return sequence(steps, NOWHERE)

    def to_all(purpose, decision):
        channel = p.Channel(step.index, purpose.value, purpose)
        return parallel([p.Send(channel, Literal(decision), other) for other in named[1:]], NOWHERE)

    match step:
        case c.Sequence():
            return seq(*[pi(part, role) for part in step.steps])
        case c.Parallel():
            return parallel([pi(part, role) for part in step.branches], NOWHERE)
        case c.Assign():
            return p.Assign(step.index, step.variable, step.value)
        case c.Show():
            return p.Show(step.index, step.value)
        case c.Interaction():
            channel = p.Channel(step.index, step.operation, p.Purpose.REPAIR if step.added else p.Purpose.USER)
            if role == step.sender:
                return p.Send(channel, step.value, step.receiver)
            return p.Receive(channel, step.variable, step.sender)
        case c.If() if role == step.role:
            then = seq(to_all(p.Purpose.BRANCH, True), pi(step.then, role))
            otherwise = seq(to_all(p.Purpose.BRANCH, False), pi(step.otherwise, role))
            return p.If(step.index, step.guard, then, otherwise, named[1:])
        case c.If():
            cnd = p.Channel(step.index, "cnd", p.Purpose.BRANCH)
            return p.FollowIf(cnd, step.role, pi(step.then, role), pi(step.otherwise, role))
        case c.While():
            we = p.Channel(step.index, "we", p.Purpose.TURN_END)
            if role != step.role:
                turn = seq(pi(step.body, role), p.Send(we, Literal(None), step.role))
                return p.FollowWhile(p.Channel(step.index, "wb", p.Purpose.LOOP), step.role, turn)
            ends = parallel([p.Receive(we, None, other) for other in named[1:]], NOWHERE)
            turn = seq(to_all(p.Purpose.LOOP, True), pi(step.body, role), ends)
            return seq(p.While(step.index, step.guard, turn), to_all(p.Purpose.LOOP, False))
        case c.Scope() if role == step.role:
            return p.LeadScope(step.index, named, step.properties, pi(step.body, role))
        case c.Scope():
            return p.JoinScope(step.index, step.role, pi(step.body, role))


@examples(60)
@given(cases())
def test_projection_is_the_papers(case):
    body = Compilation(case.sources, repair=True).modules[0].program.body
    assert list(project(body).processes.items()) == [(role, pi(body, role)) for role in c.roles(body)]


@examples(60)
@given(cases(extended=True))
def test_processes_are_flat_and_keep_their_places(case):
    compilation = Compilation(case.sources, repair=True)
    for system in compilation.paper_system, compilation.system:
        for _, part in parts(system.program.network, p.Process):
            if isinstance(part, p.Sequence | p.Parallel):
                assert len(p.children(part)) > 1
                assert not any(isinstance(child, p.Skip | type(part)) for child in p.children(part))
            assert isinstance(part, p.Skip) or part.span is not NOWHERE


def test_a_long_program_of_many_roles():
    steps = [c.Interaction("o", f"R{i % 500}", Literal(i), f"R{(i + 1) % 500}", "x", i + 2) for i in range(20_000)]
    network = optimise_program(project(c.While(Literal(True), "R0", c.Sequence(tuple(steps)), 1)))
    assert len(network.processes) == 500
    # R1 hears from R0 first; the others are told of each turn. All are told of the exit, and none acknowledges.
    assert len(sends(network)) == 20_000 + 498 + 499


def test_the_papers_notation():
    body = "while( i < 2 )@A { if( i == 0 )@A { m: A( i ) -> B( x ); y@B = x | scope @B { _@A = show( 1 ) } } }"
    processes = compiled(body).paper_system.program.network.processes
    assert print_process(processes["B"]).splitlines() == [
        "1_?: wb*_1: x_1 from A;",
        "1: while ( x_1 ) {",
        "  2_?: cnd*_2: x_2 from A;",
        "  2: if ( x_2 ) {",
        "    3: m: x from A;",
        "    {",
        "      4: y = x",
        "    | 5: scope @B {",
        "        1",
        "      } roles { B, A }",
        "    }",
        "  };",
        "  1_C: we*_1: ok to A;",
        "  1_?: wb*_1: x_1 from A",
        "}",
    ]
    assert "    2_T: cnd*_2: true to B;" in print_process(processes["A"]).splitlines()


def test_the_notation_of_data_and_faults():
    body = "try @A { for ( n in ns )@A { x.all[ n ]@A = n }; m: A() -> B(); throw@B( 1 ) } catch ( e ) { y@B = 2 }"
    processes = compiled(body).paper_system.program.network.processes
    assert print_process(processes["A"]).splitlines() == [
        "1: try {",
        "  2: for ( n in ns ) {",
        "    3: x.all[ n ] = n",
        "  };",
        "  4: m: null to B;",
        "  1_C: te*_1: _ from B",
        "} catch ( e ) {",
        "  1_T: cnd*_1: true to B",
        "} else {",
        "  1_F: cnd*_1: false to B",
        "}",
    ]
    assert print_process(processes["B"]).splitlines()[:6] == [
        "1: try @A {",
        "  4: m: _ from A;",
        "  5: throw( 1 );",
        "  1_C: te*_1: ok to A",
        "};",
        "1_?: cnd*_1: x_1 from A;",
    ]


@pytest.mark.parametrize(
    ("body", "left"),
    [
        ("while( f() )@A { m: A() -> B(); n: B() -> A() }", []),
        ("while( f() )@A { m: A() -> B() }", []),
        ("while( f() )@A { scope @A { x@B = 1 } }", []),
        ("while( f() )@A { m: B() -> A() }", ["A -wb True-> B"]),
        ("while( f() )@A { m: A() -> B(); x@B = 1 }", ["B -we-> A"]),
        ("while( f() )@A { m: A() -> B() | n: A() -> B() }", ["A -wb True-> B"]),
        ("while( f() )@A { m: A() -> B(); n: B() -> C(); o: C() -> A() }", ["A -wb True-> C"]),
        ("while( f() )@A { m: A() -> B(); n: B() -> C() }", ["A -wb True-> C", "C -we-> A"]),
        ("if( f() )@A { m: A() -> B() } else { n: A() -> B() }", []),
        ("if( f() )@A { m: A() -> B() }", ["A -cnd False-> B"]),
        ("if( f() )@A { scope @B { x@A = 1 } } else { scope @A { x@B = 1 } }", ["A -cnd True-> B"]),
    ],
)
def test_auxiliary_messages_left_besides_a_loops_exit(body, left):
    found = sends(compiled(body).system.program.network)
    assert [send for send in found if send.split()[1][:3] in ("-wb", "-we", "-cn") and "wb False" not in send] == left


@pytest.mark.parametrize(
    ("body", "closing"),
    [
        ("m: A() -> B(); n: B() -> A()", ("B", "A")),
        ("m: A() -> B()", ("A", "B")),
        ("m: A() -> C(); n: C() -> B(); o: B() -> A()", ("B", "A")),
        ("if( true )@A { m: B() -> A() } else { n: B() -> A() }", ("B", "A")),
        ("scope @A { x@B = 1 }", ("B", "A")),
        ("if( true )@A { m: B() -> A() }", None),
        ("m: B() -> A(); x@A = 1", None),
        ("m: B() -> A() | x@B = 1", None),
        ("m: B() -> A() | x@C = 1", None),
        ("skip", None),
    ],
)
def test_the_closing_of_a_scope_and_of_a_rule(body, closing):
    system = compiled(f"scope @A {{ {body} }} roles {{ B, C }}", f"rule {{ on {{}} do {{ {body} }} }}").system
    assert [scope.closing for scope in system.program.network.processes.values()] == [closing] * 3
    assert system.rule_files[0].rules[0].network.closing == closing


@pytest.mark.parametrize("body", ["m: H() -> A()", "m: B() -> A() | x@H = 1"])
def test_no_closing_stands_in_for_the_end_of_a_new_role(body):
    system = compiled("scope @A { x@B = 1 }", f"rule {{ newRoles: H on {{}} do {{ {body} }} }}").system
    assert system.rule_files[0].rules[0].network.closing is None
