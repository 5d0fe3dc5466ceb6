"""Real Jolie does what the choreography semantics and the simulator do. AIOCJ_EXAMPLES asks for more programs."""

import io
import json
import os
import re
from collections import Counter
from itertools import count, islice, pairwise
from random import Random

import pytest

from aiocj_py.compiler import Compilation
from aiocj_py.engines import jolie, simulator
from aiocj_py.hosting.options import RunOptions
from aiocj_py.hosting.trace import to_json
from aiocj_py.semantics.runner import run_choreography
from integration.support.deployments import aiocj, write
from tests.support.sessions import quiet_host
from tests.support.strategies import INCLUDE, Case, generate, stand_ins

PROGRAMS_IN_A_BATCH = 20
BATCHES = max(2, -(-int(os.environ.get("AIOCJ_EXAMPLES", "0")) // PROGRAMS_IN_A_BATCH))
GENERATED_NAME = re.compile(r"\b(?:[xy]|(?:[veikst]|fuel)\d+)s?\b")
OPERANDS = [
    "unset", "_", "null", "true", "false", "0", "1", "7", "2147483647", "3000000000", "0.9", ".5", "100000000.0",
    "0.00001", "123456789012345678901234567890.0", '""', '"a"', '"1"', '"2.5"', '" 7 "', '"true"', "i", "s", "d",
]  # fmt: skip
OPERATORS = ["*", "/", "%", "+", "-", "==", "!=", "<", "<=", ">", ">=", "and", "or"]


def by_role(lines):
    grouped = {}
    for line in lines:
        grouped.setdefault(line.partition(":")[0], []).append(line)
    return grouped


def canonical(event):
    return json.dumps(event, sort_keys=True)


def outcome(folder, engine, *arguments):
    """Each role's lines, and the events of the trace in an order that no interleaving changes."""
    done = aiocj(folder, "run", *arguments, "--engine", engine, "--trace", "trace.jsonl", "--timeout", "100")
    events = (folder / "trace.jsonl").read_text(encoding="utf-8").split("\n")[:-1]
    return by_role(done.stdout.split("\n")[:-1]), sorted(canonical(json.loads(event)) for event in events)


def programs(seed, *, has_scopes):
    """A role that has no scope is compiled with more known about its variables, so such programs go together."""
    random = Random(seed)
    for number in count():
        size = (10 + number % 4 * 8) if has_scopes else 9
        case = generate(random, deterministic=True, extended=number % 5 > 0, connected=number % 2 == 0, size=size)
        if ("scope" in case.program) == has_scopes:
            yield case


def in_a_row(cases):
    """One program that runs them all, so that they cost one start of Jolie. They share no variable and no rule."""
    bodies, rules = [], []
    for number, case in enumerate(cases):
        program, own = (GENERATED_NAME.sub(rf"\g<0>_{number}", text) for text in (case.program, case.rules))
        bodies.append(program.partition("aioc ")[2])
        rules.append(own)
    return Case(f"{INCLUDE}aioc {{ {';'.join(bodies)} }}", "".join(rules))


def observed(engine, system, environment):
    """As `outcome`, but for a system that no command would run."""
    options, output, events = RunOptions(environment, timeout=600), io.StringIO(), []
    with quiet_host(options, stand_ins(), stdout=output, observer=events.append) as host:
        engine.run(system, options, host)
    return by_role(output.getvalue().splitlines()), Counter(canonical(to_json(event)) for event in events)


@pytest.mark.parametrize("projection", ["system", "paper_system"])
@pytest.mark.parametrize("batch", range(BATCHES))
def test_generated_programs_have_one_output_and_one_trace(toolchain, batch, projection):
    sources = in_a_row(islice(programs(batch, has_scopes=batch % 4 != 1), PROGRAMS_IN_A_BATCH)).sources
    environment = {"mode": "off"} if batch % 3 == 2 else {}
    written = Compilation(sources, require_connected=False).system
    shown = run_choreography(written, environment=environment, functions=stand_ins())
    system = getattr(Compilation(sources, repair=True), projection)
    lines, events = observed(jolie, system, environment)
    assert lines == by_role(f"{role}: {text}" for role, text in shown)
    simulated_lines, simulated = observed(simulator, system, environment)
    assert lines == simulated_lines
    assert events == simulated, f"only on Jolie: {events - simulated}\nonly simulated: {simulated - events}"


def expression(random, depth):
    """With few parentheses, so that precedence counts. A divisor is never zero."""
    if depth == 0 or random.random() < 0.15:
        return random.choice(["", "", "", "-", "!"]) + random.choice(OPERANDS)
    operator = random.choice(OPERATORS)
    left = expression(random, depth - 1)
    right = random.choice(["3", "-2", "0.5", "i", "d", "3000000000"]) if operator in "/%" else None
    text = f"{left} {operator} {right or expression(random, depth - 1)}"
    return random.choice([text, text, f"( {text} )", f"-( {text} )", f"!( {text} )"])


def test_generated_expressions_have_the_same_values(toolchain, tmp_path):
    random = Random(1)
    sends = [f"m: A( {expression(random, 1 + number % 4)} ) -> B( x ); _@B = show( x )" for number in range(2000)]
    write(tmp_path, main='aioc { i@A = -5; s@A = "x"; d@A = 2.5;\n' + ";\n".join(sends) + "}")
    assert outcome(tmp_path, "jolie", "main.ioc") == outcome(tmp_path, "sim", "main.ioc")


def test_no_name_or_text_changes_the_meaning_of_generated_code(toolchain, tmp_path):
    roles = ["file", "time", "runtime", "launcher", "Port", "Terminal", "é", "B", "B_2", "main"]
    names = ["global", "csets", "secret", "ticket", "vars", "my", "me", "nothing", "location", "Address", "名", "new"]
    texts = [r"\u0000\u0001\u007f", r"\uffff\ufeff", r"\ud83d\ude00", r"*/ /* // \\u0041 \\", r"\t\b\f{% x %}", "`$a'"]
    steps = [f'{name}@file = "{name}"' for name in names]
    steps += [f'_@file = show( "{text}" + {" + ".join(names)} + null )' for text in texts]
    for number, (sender, receiver) in enumerate(pairwise(roles)):
        name = names[number]
        message = f"{name}: {sender}( global + '{number}' ) -> {receiver}( global )"
        steps.append(f"scope @{sender} {{ {message} }} prop {{ N.{name} = {number} }}" if number < 7 else message)
        steps.append(f"_@{receiver} = show( global )")
    steps += [f'{name}@main = "{name}"' for name in names]  # a role with no scope keeps its variables differently
    steps.append(f"_@main = show( {' + '.join(names)} )")
    rules = """rule { newRoles: Ñ, init on { N.nothing == 7 or N.me == 6 and E.global == "é" and global != 名 }
      do { run: é( "new" ) -> Ñ( this ); open: Ñ( this ) -> init( in ); bind: init( in ) -> B( global ) } }"""
    write(tmp_path, main="aioc {\n" + ";\n".join(steps) + "}", rules=rules)
    arguments = ["main.ioc", "rules.ioc", "--env", "global=é"]
    on_jolie = outcome(tmp_path, "jolie", *arguments)
    assert on_jolie[0]["main"] == ["main: new78", f"main: {''.join(names)}"]
    assert on_jolie == outcome(tmp_path, "sim", *arguments)
