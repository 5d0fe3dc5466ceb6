"""Programs at the limits build and run, and whatever `check` accepts, Jolie accepts too."""

import re
from random import Random

import pytest

from aiocj_py import limits
from aiocj_py.backend.deployment import deploy
from aiocj_py.backend.folders import as_bytes, service_folder
from aiocj_py.backend.style import Style
from aiocj_py.compiler import Compilation
from aiocj_py.deployment.building import write_files
from aiocj_py.engines.jolie.processes import JAVA_OPTIONS
from aiocj_py.ir.source import Source
from integration.support.deployments import Process, aiocj, write
from tests.support.strategies import generate

pytestmark = pytest.mark.usefixtures("toolchain")


def shown(folder, body):
    write(folder, main=f"aioc {{ {body} }}")
    return aiocj(folder, "run", "main.ioc", "--engine", "jolie", timeout=600).stdout


def test_twenty_thousand_steps(tmp_path):
    turn = "ping: A( i ) -> B( x ); x@B = x + 1; pong: B( x ) -> A( i ); i@A = i + 1;\n"
    assert shown(tmp_path, "i@A = 0;" + turn * 5000 + "_@A = show( i )") == "A: 10000\n"


def test_blocks_and_parentheses_at_their_deepest_and_the_longest_expression(tmp_path):
    body = "m: A( " + "1 - ( " * (limits.MAX_NESTING - 1) + "1" + " )" * (limits.MAX_NESTING - 1) + " ) -> B( x )"
    body += "; _@B = show( x" + " + 1" * (limits.MAX_OPERATORS - 1) + " )"
    for level in range(limits.MAX_NESTING - 2):
        body = [
            f"if ( 1 % one == 0 )@A {{ {body} }}",
            f"while ( !done{level} )@A {{ done{level}@A = true; {body} }}",
            f"if ( true )@A {{ y@A = 1 | {body} }}",
        ][level % 3]
    assert shown(tmp_path, f"one@A = 1; {body}") == f"B: {limits.MAX_OPERATORS - 1}\n"


def test_a_string_that_keeps_doubling_is_a_fault_with_or_without_a_loop(tmp_path):
    ways = ["while ( true )@A { x@A = x + x }", "; ".join(["x@A = x + x"] * 40)]
    steps = (f'x@A = "a"; try @A {{ {way} }} catch ( e ) {{ _@A = show( e.cause ) }}' for way in ways)
    assert shown(tmp_path, "; ".join(steps)) == "A: a value is too large: the limit is 64 MB\n" * 2


def test_a_hundred_nested_scopes(tmp_path):
    assert shown(tmp_path, "scope @A { " * 100 + "m: A( 1 ) -> B( x ); _@B = show( x )" + " }" * 100) == "B: 1\n"


def test_many_parallel_branches_and_scopes(tmp_path):
    branches = [f"m: A( {n} ) -> B( x{n} )" for n in range(300)]
    branches = [f"scope @A {{ {branch} }}" if n % 3 == 0 else branch for n, branch in enumerate(branches)]
    total = " + ".join(f"x{n}" for n in range(300))
    assert shown(tmp_path, f"{{ {' | '.join(branches)} }}; _@B = show( {total} )") == f"B: {sum(range(300))}\n"


SUB_SERVICE = re.compile(r"// What \S+ does in the (scope|rule) at ")
LOADER = """from console import Console
from file import File
from runtime import Runtime
service Loader {
  embed Console as Console
  embed File as File
  embed Runtime as Runtime
  main {
    list@File( { directory = "." regex = ".*part.*" } )( found )
    for( name in found.result ) {
      scope( loading ) {
        install( default => println@Console( name + ": " + loading.( loading.default ) )() )
        callExit@Runtime( loadEmbeddedService@Runtime( { code = readFile@File( { filename = name } ) } ) )()
      }
    }
    println@Console( #found.result + " loaded" )()
  }
}"""


def mutated(random, text):
    tokens = re.findall(r'"[^"]*"|\w+|->|[<>=!]=|\S', text)
    oddities = ["global", "é", "_", "null", "0", "3000000000", ".5", '"\\\\"', "'\"'", "-", "!", "|", ";", "skip", "%"]
    for _ in range(random.randint(1, 2)):
        at = random.randrange(len(tokens))
        tokens[at : at + random.randint(0, 1)] = random.choice([[], [random.choice(tokens)], [random.choice(oddities)]])
    return " ".join(tokens)


def test_jolie_accepts_the_mutants_that_check_accepts(toolchain, tmp_path):
    """Each mutant's body is tried as a scope and as a rule, so that one Jolie can load them all."""
    random, parts = Random(7), set()
    while len(parts) < 200:
        case = generate(random, extended=len(parts) % 3 > 0, size=5)
        program = case.program.replace("aioc {", "aioc { scope @A {", 1) + " }"
        sources = [Source("main.ioc", program), *case.sources[1:]]
        compilation = Compilation(
            [Source(source.name, mutated(random, source.text)) for source in sources], repair=True
        )
        if compilation.ok:
            files = deploy(compilation.system, Style()).files
            parts |= {text for path, text in files.items() if path.endswith(".ol") and SUB_SERVICE.match(text)}
    sources = {f"part{n}.ol": text for n, text in enumerate(sorted(parts))}
    write_files(tmp_path, as_bytes(service_folder(sources, "loader", {})))
    (tmp_path / "loader.ol").write_text(LOADER)
    with Process(toolchain.command("loader.ol", java_options=JAVA_OPTIONS), tmp_path) as loader:
        assert (loader.wait(600), loader.output) == (0, [f"{len(parts)} loaded"])
