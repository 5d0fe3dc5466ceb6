"""Generated values keep their exact shape on real Jolie. AIOCJ_EXAMPLES asks for more of them."""

import json
import os
from random import Random

from aiocj_py.ir.expressions import Long
from aiocj_py.semantics.values import List, Record, json_text
from integration.engines.test_agreement import outcome
from integration.java.values import KEYS, SCALARS, any_value
from integration.support.deployments import write
from tests.support.rest_cases import mistakes

VALUES = int(os.environ.get("AIOCJ_EXAMPLES", "80"))
SPELLED = {"NaN": "0.0 / 0", "Infinity": "1.0 / 0", "-Infinity": "-1.0 / 0"}

JOURNEY = """
aioc {
  for ( pair in %s )@A {
    first: A( pair.value ) -> B( x );
    scope @B { kept: B( x ) -> C( x ) };
    scope @B { replaced: C( "not replaced" ) -> B( x ) } prop { N.name = "replaced" };
    try @B { throw@B( [ x ] ) } catch ( e ) { caught: B( e.value[ 0 ] ) -> C( x ) };
    back: C( x ) -> A( x );
    copy@A = x;
    try @A { copy[ pair.key ][ 0 ]@A = x } catch ( e ) { copy@A = e.cause };
    _@A = show( [ x ] );
    last: A( [ copy, #x, x[ pair.key ], x == pair.value, x ] ) -> B( parts );
    try @B { _@B = show( [ parts, parts[ 4 ] + 2147483647 ] ) } catch ( e ) { _@B = show( [ parts, e.cause ] ) }
  }
}

rule {
  newRoles: H
  on { N.name == "replaced" and ( #x >= 0 or x[ 0 ].a == x ) }
  do { out: C( { all: [ x ] } ) -> H( held ); scope @H { home: H( held.all[ 0 ] ) -> B( x ) } }
}
"""


def literal(value):
    match value:
        case List():
            return f"[ {', '.join(map(literal, value))} ]"
        case Record():
            return f"{{ {', '.join(f'{json.dumps(key)}: {literal(part)}' for key, part in value.items())} }}"
        case Long() if -(2**31) <= value < 2**31:
            return f"3000000000 - {3000000000 - value}"
    return SPELLED.get(text := json.dumps(value), text)


def test_values_arrive_through_roles_scopes_and_rules_as_they_were_sent(toolchain, tmp_path):
    random = Random(1)
    keys, scalars = ([each for each in known if each != "\ud83d"] for known in (KEYS, SCALARS))  # no terminal has it
    values = [List(), Record(), List([None]), Record({"_": List([1])})]
    values += [any_value(random, 4, scalars, keys) for _ in range(VALUES)]
    pairs = List(Record({"value": value, "key": random.choice([0, 1, "a", "$"])}) for value in values)
    write(tmp_path, main=JOURNEY % literal(pairs))
    on_jolie = outcome(tmp_path, "jolie", "main.ioc", "--repair")
    assert on_jolie[0]["A"] == [f"A: {json_text(List([value]))}" for value in values]
    assert on_jolie == outcome(tmp_path, "sim", "main.ioc", "--repair")


def test_rest_calls(toolchain, tmp_path):
    assert mistakes("jolie", tmp_path) == {}
