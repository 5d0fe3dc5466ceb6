"""Real Jolie does what the choreography semantics and the simulator do. AIOCJ_EXAMPLES asks for more programs."""

import json
import os
from itertools import pairwise
from random import Random

import pytest

from aiocj_py.compiler import Compilation
from aiocj_py.semantics.runner import run_choreography
from integration.support.deployments import aiocj, write
from tests.support.strategies import generate

PROGRAMS = int(os.environ.get("AIOCJ_EXAMPLES", "8"))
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


def outcome(folder, engine, *arguments):
    """Each role's lines, and the events of the trace in an order that no interleaving changes."""
    done = aiocj(folder, "run", *arguments, "--engine", engine, "--trace", "trace.jsonl", "--timeout", "100")
    events = (folder / "trace.jsonl").read_text(encoding="utf-8").split("\n")[:-1]
    return by_role(done.stdout.split("\n")[:-1]), sorted(json.dumps(json.loads(event)) for event in events)


@pytest.mark.parametrize("seed", range(PROGRAMS))
def test_a_generated_program_has_one_output_and_one_trace(toolchain, tmp_path, seed):
    case = generate(Random(seed), deterministic=True, connected=seed % 2 == 0, size=10 + seed % 4 * 8)
    environment = {"mode": "on"} if seed % 3 else {}
    write(tmp_path, **{source.name.removesuffix(".ioc"): source.text for source in case.sources})
    arguments = [*(source.name for source in case.sources), "--repair", *(["--env", "mode=on"] if environment else [])]
    written = Compilation(case.sources, require_connected=False).system
    expected = by_role(f"{role}: {text}" for role, text in run_choreography(written, environment=environment))
    on_jolie = outcome(tmp_path, "jolie", *arguments)
    assert on_jolie[0] == expected
    assert on_jolie == outcome(tmp_path, "sim", *arguments)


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
