"""A scope's first message may travel with its entry. It must mean the same, and only save a request."""

import pytest

from benchmarks import programs
from benchmarks.sides import Turn
from integration.engines.test_agreement import outcome
from integration.support.deployments import aiocj, built, write

BODIES = [
    "a: A( n ) -> B( x )",
    "a: A( unset ) -> B( x )",
    "a: A() -> B()",
    "a: A( n * 0.5 ) -> B( x ); b: B( x + 1 ) -> A( y )",
    'a: A( "é" + n ) -> B( x ); _@B = show( x ); b: B( 6 / ( unset + 2 ) ) -> A( y ); c: A( y ) -> B( x )',
    "a: A( n ) -> B( x ); b: A( n + 1 ) -> B( z ); c: B( x + z ) -> A( y )",
    "a: A( n ) -> B( x ); b: B( unset ) -> A( y )",
    "a: A( n ) -> B( x ); scope @B { x@B = x * 2 }; b: B( x ) -> A( y )",
    "a: A( n ) -> B( x ); b: B( x ) -> A( y ); { c: A( y + 1 ) -> B( x ) | d: B( 7 ) -> A( z ) }",
    "a: A( n ) -> B( x ); y@A = 3; b: B( x ) -> A( z )",
    "a: B( x + 1 ) -> A( y ); b: A( y + n ) -> B( x )",
    "a: A( n ) -> B( x ); scope @A { b: A( n + 1 ) -> B( x ); c: B( x ) -> A( y ) }",
]
SHOWN = '_@A = show( "" + y + "," + z ); done: A() -> B(); _@B = show( x ); shown: B() -> A()'


@pytest.mark.parametrize("adapted", [False, True])
@pytest.mark.parametrize("third", ["", "; tell: A() -> C()"])
def test_each_shape_of_opening_runs_as_on_the_simulator(toolchain, tmp_path, adapted, third):
    scopes = [
        f"scope @A {{ {'own: A() -> B()' if adapted else body}{third} }} prop {{ N.body = {number} }}; {SHOWN}"
        for number, body in enumerate(BODIES)
    ]
    rules = [f"rule {{ on {{ N.body == {number} }} do {{ {body} }} }}\n" for number, body in enumerate(BODIES)]
    loop = ";\n".join(scopes)
    write(tmp_path, main=f"aioc {{ n@A = 1; while( n < 4 )@A {{\n{loop}; n@A = n + 1 }} }}", rules="".join(rules))
    arguments = ["main.ioc", *(["rules.ioc"] if adapted else []), "--repair"]
    on_jolie = outcome(tmp_path, "jolie", *arguments)
    assert on_jolie[0]["B"][:4] == ["B: 1", "B: ", "B: ", "B: 0.5"]
    assert on_jolie == outcome(tmp_path, "sim", *arguments)


@pytest.mark.parametrize("rest", ['; _@A = show( "sent" ) }', ' }; _@A = show( "sent" )'], ids=["inside", "after"])
def test_the_sender_does_not_go_on_if_the_receiver_never_reaches_the_message(toolchain, tmp_path, rest):
    write(tmp_path, main=f'aioc {{ _@A = show( "sending" ); scope @A {{ a: A( 1 ) -> B( x ){rest} }}')
    with built(toolchain, tmp_path, "main.ioc") as system:
        (system.folder / "epp_aioc/B/scopes/scope2.ol").write_text("service Main { this is not Jolie")
        system.start("A", "B", "manager")
        assert (system["A"].wait(), system["B"].wait()) == (1, 1)
        assert "B failed: Jolie cannot load" in system["A"].errors
        assert system["A"].output == ["A: sending"]


def test_a_fault_in_a_reply_names_its_line(toolchain, tmp_path):
    write(tmp_path, main="aioc { scope @A { a: A( 0 ) -> B( x );\nb: B( 1 / x ) -> A( y ) } }")
    done = aiocj(tmp_path, "run", "main.ioc", "--engine", "jolie", status=1)
    assert "main.ioc:2: B failed: division by zero" in done.stderr


@pytest.mark.parametrize("rules", [0, 1])
def test_a_scope_around_a_question_and_its_answer_adds_no_request(toolchain, rules):
    requests = Turn(programs.pingpong(40, rules=rules)).requests()
    of_roles = {operation: round(count) for operation, count in requests.items() if operation.endswith(("_A", "_B"))}
    assert of_roles == {"turn_to_B": 1, "pong_from_B": 1}
