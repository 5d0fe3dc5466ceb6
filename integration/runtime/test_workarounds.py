"""What the run time works round in Jolie. When a test fails, the workaround that it names can go, or must change."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

from aiocj_py.backend.templates import RUNTIME
from aiocj_py.engines.jolie.processes import JAVA_OPTIONS
from integration.support.deployments import PATIENCE, Process, built, write

PROBED = """service Main {
  execution: %s
  inputPort In { location: "local" OneWay: ping RequestResponse: fail, stay }
  main { [ ping() ] [ fail()() ] { throw( Unhandled ) } [ stay()() ] { linkIn( never ) } }
}"""


def ended(toolchain, folder, text, *options):
    """All that a Jolie program writes."""
    (folder / "main.ol").write_text(text)
    with Process(toolchain.command("main.ol", java_options=JAVA_OPTIONS, jolie_options=options), folder) as jolie:
        jolie.wait()
        return "\n".join([*jolie.output, jolie.errors])


@pytest.fixture(scope="module")
def found(toolchain, tmp_path_factory):
    """What Probe.java prints."""
    if not (toolchain.java.home / "bin" / "javac").is_file():
        pytest.skip("these tests need a JDK")
    folder = tmp_path_factory.mktemp("probe")
    for execution in "concurrent", "sequential":
        (folder / f"{execution}.ol").write_text(PROBED % execution)
    *command, _ = toolchain.command("none", java_options=JAVA_OPTIONS)
    command[command.index("jolie.Jolie")] = str(Path(__file__).with_name("Probe.java"))
    command[command.index("-cp") + 1] += os.pathsep + str(RUNTIME / "aiocj.jar")
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=3 * PATIENCE, check=False)
    assert done.returncode == 0, done.stderr
    return dict(line.split(": ", 1) for line in done.stdout.splitlines())


def test_a_service_that_is_starting_loses_a_message(found):
    """`Embedded.awaitUp`, which gets through all the same."""
    assert 'taskFuture" is null' in found["first message"]
    assert int(found["pings"]) > 1


def test_a_ports_read_buffer_grows_with_all_that_it_has_read(found):
    """`Connection.isWorn`. Four megabytes were read, a kilobyte at a time."""
    assert int(found["read buffer"]) > 1_000_000


def test_a_sequential_service_runs_two_sessions_after_an_unhandled_fault(found):
    """The last handler in the `init` of adaptation/catalogue.ol."""
    assert found["two at once"] == "true"


def test_json_simple_is_loaded_again_with_the_file_service(found):
    """java/build.py keeps it off the class path."""
    assert found["copies of json-simple"] == "2"


def test_a_port_may_hang_up_once_a_connection_is_five_seconds_old(found):
    """`calls/Link.java` and `wire/sodep/client.py` give one up before that, and the roles ask again."""
    assert found["lifetime"] == "5000"


def test_jolie_gives_up_a_wait_but_not_at_our_medium(toolchain, tmp_path):
    """`medium/Channels.java`. The roles also listen where their environment says, by `medium/Listeners.java`."""
    impatient = ("--responseTimeout", "200")
    # Embedded, since a socket has a second timer of the same length, whose fault is another.
    caller = """service Slow {
      execution: concurrent
      inputPort In { location: "local" RequestResponse: wait }
      main { wait()() { linkIn( never ) } }
    }
    service Main {
      embed Slow as Slow
      main { wait@Slow()() }
    }"""
    assert "Thrown unhandled fault: Timeout" in ended(toolchain, tmp_path, caller, *impatient, "--service", "Main")

    write(tmp_path, main='aioc { _@A = sleep( 1 ); m: A( "late" ) -> B( x ); _@B = show( x ) }')
    with built(toolchain, tmp_path, "main.ioc") as system:
        system.start(jolie_options=impatient)
        assert [system["A"].wait(), system["B"].wait(), system["B"].output] == [0, 0, ["B: late"]]


def test_an_input_port_cannot_ask_where_to_listen(toolchain, tmp_path):
    """`medium/Listeners.java`."""
    service = """from runtime import Runtime
    service Main {
      embed Runtime as Runtime
      inputPort In { location: getenv@Runtime( "WHERE" ) protocol: sodep OneWay: never }
      main { exit }
    }"""
    assert "main.ol:4" in ended(toolchain, tmp_path, service)


@pytest.mark.parametrize(("name", "is_found"), [("plain", True), ("a space", False)])
def test_jolie_finds_no_jar_under_a_path_that_a_url_escapes(toolchain, tmp_path, name, is_found):
    """`medium/Installer.java`."""
    (tmp_path / name / "lib").mkdir(parents=True)
    shutil.copy(RUNTIME / "aiocj.jar", tmp_path / name / "lib")
    service = """from console import Console
    service Main {
      embed Console as Console
      outputPort Values { location: "aiocj:session.Values" RequestResponse: count }
      main { println@Console( "counted " + count@Values( { p = 7 } ) )() }
    }"""
    expected = "counted 1" if is_found else "Unsupported communication medium"
    assert expected in ended(toolchain, tmp_path / name, service)
