"""What a deployment does, under plain Jolie, when its middleware, a replacement or a new role fails."""

import queue
import signal
import threading
import time
from contextlib import ExitStack

import pytest

from aiocj_py.wire.sodep import Server, Tree
from integration.support.chat import PROGRAM, enter, guest_rule, rule
from integration.support.deployments import PATIENCE, built, eventually, write

PROMISED_SECONDS = 10
SPECIAL = """rule { on { N.word == "A" } do { _@A = show( "ran" ); say: A( "adapted" ) -> B( heard ) } }
rule { on { N.word == "B" } do { _@A = show( "ran" ); say: A( "adapted" ) -> B( heard ) } }
rule { newRoles: H on { N.word == "divide" } do { ask: A() -> H(); n@H = getInput( "Divisor?" );
  say: H( 1 / ( n * 1 ) ) -> B( heard ) } }
rule { newRoles: H on { N.word == "nest" } do {
  scope @A { ask: A() -> H() } prop { N.name = "to" };
  scope @H { say: H( "body" ) -> B( heard ) } prop { N.name = "from" }
} }
rule { on { N.name == "to" } do { ask: A( "inner" ) -> H( got ) } }
rule { on { N.name == "from" } do { say: H( got ) -> B( heard ) } }
rule { newRoles: H on { N.word == "new" } do { say: H( "new" ) -> B( heard ) } }
"""


@pytest.fixture(scope="module")
def deployment(toolchain, tmp_path_factory):
    folder = tmp_path_factory.mktemp("middleware")
    rest = SPECIAL + guest_rule().replace("on { }", 'on { word == "g" }') + rule("last")
    write(folder, main=PROGRAM, first=rule("first", 'E.on == "yes" and word == "x"'), rest=rest)
    with built(toolchain, folder, "main.ioc", "first.ioc", "rest.ioc") as system:
        for number, role in enumerate("AB", 1):
            (system.folder / f"epp_rules/rest/rule{number}/{role}.ol").write_text("service Main { this is not Jolie")
        yield system


@pytest.fixture
def middleware(deployment):
    """It outlasts each test, and whatever of it a test has killed is started again. Roles are each test's own."""
    names = deployment.services.keys() - {"A", "B"}
    if down := [name for name in names if name not in deployment.processes or deployment[name].popen.poll()]:
        deployment.start(*down).await_up(*down)
        eventually(lambda: [file.state for file in deployment.control.list_rules()] == ["up", "up"])
        deployment.control.set({"on": "yes"})
    yield deployment
    for role in deployment.processes.keys() & {"A", "B"}:
        deployment[role].kill()


@pytest.fixture
def chat(middleware):
    return middleware.start("A", "B")


def test_each_middleware_service_may_die_or_hang_and_come_back(chat):
    cases = [
        ("manager", "x", "first", "own x", "adaptation manager"),
        ("first.ioc", "x", "first", "last", "first.ioc are left out"),
        ("environment", "x", "first", "last", "rules that read the environment"),
        ("supporter", "g", "guest g1", "last", "rules that need the role supporter"),
    ]
    for name, word, adapted, without, warning in cases:
        assert enter(chat, word) == adapted
        chat[name].kill()
        assert [enter(chat, word), enter(chat, word)] == [without, without], name
        chat.start(name)
        eventually(lambda word=word, adapted=adapted: enter(chat, word) == adapted)

        chat[name].signal(signal.SIGSTOP)
        try:
            assert [enter(chat, word), enter(chat, word)] == [without, without], name
        finally:
            chat[name].signal(signal.SIGCONT)
        eventually(lambda word=word, adapted=adapted: enter(chat, word) == adapted)
        assert chat["A"].errors.count(warning) == 1, chat["A"].errors
    chat["A"].type("end")
    assert [chat[role].wait() for role in "AB"] == [0, 0]


def test_a_program_runs_with_no_middleware_at_all(toolchain, tmp_path):
    write(tmp_path, main=PROGRAM)
    with built(toolchain, tmp_path, "main.ioc") as system:
        system.start("A", "B")
        assert [enter(system), enter(system, "y")] == ["own x", "own y"]
        system["A"].type("end")
        assert [system[role].wait() for role in "AB"] == [0, 0]
        assert system["A"].errors.count("warning") == 1


def test_a_replacement_that_one_cannot_load_runs_in_none(chat):
    for line, role in enumerate("AB", 1):
        assert [enter(chat, role), enter(chat, role)] == [f"own {role}"] * 2
        assert chat["A"].errors.count(f"because {role} cannot load the rule at rest.ioc:{line}") == 1
    assert not chat["A"].output


@pytest.mark.parametrize("cause", ["fault", signal.SIGKILL, signal.SIGSTOP])
def test_a_new_role_that_fails_ends_the_run(chat, cause):
    supporter = chat["supporter"]
    prompts = supporter.errors.count("[H] Divisor?")
    chat["A"].type("divide")
    eventually(lambda: supporter.errors.count("[H] Divisor?") > prompts)
    try:
        supporter.type("0") if cause == "fault" else supporter.signal(cause)
        expected = "rest.ioc:4: H failed: division by zero" if cause == "fault" else "the new role H was lost"
        for role in "AB":
            assert chat[role].wait(PROMISED_SECONDS) == 1
            assert expected in chat[role].errors.splitlines()[-1]
        assert cause != "fault" or supporter.popen.poll() is None
    finally:
        if cause != "fault":
            supporter.kill()


def test_a_new_process_at_an_old_address_is_sent_the_code_again(chat):
    assert enter(chat, "nest") == "inner"
    chat["supporter"].kill()
    chat.start("supporter").await_up("supporter")
    eventually(lambda: enter(chat, "nest") == "inner")
    chat["A"].type("end")
    assert [chat[role].wait() for role in "AB"] == [0, 0]
    assert enter(chat.start("A", "B"), "nest") == "inner"


def test_code_that_is_discarded_while_the_manager_answers_is_asked_for_again(middleware):
    """A relay says that every rule is gone, and holds the second question until the coordinator has acted on that."""
    is_asked, reports = threading.Event(), queue.SimpleQueue()

    def relay(message):
        if message.operation == "report" and is_asked.is_set():
            reports.put(message)
            return Tree.of(gone=message.tree["has"])
        if message.operation == "choose" and "has" in message.tree and not is_asked.is_set():
            is_asked.set()
            for _ in range(2):
                reports.get(timeout=PATIENCE)
            time.sleep(0.5)
        with middleware.client("manager") as manager:
            return manager.call(message.operation, message.tree)

    with Server(relay) as manager:
        chat = middleware.start("A", "B", env={"AIOCJ_MANAGER": f"127.0.0.1:{manager.port}"})
        assert [enter(chat), enter(chat)] == ["first", "first"]
    assert is_asked.is_set()


def test_a_supporter_that_hangs_as_it_opens_a_new_role_ends_the_run(middleware):
    with ExitStack() as stack:
        over = threading.Event()

        def answer(message):
            if message.operation != "load":
                over.wait()
            return Tree(True)

        supporter = stack.enter_context(Server(answer, "127.0.0.1"))
        stack.callback(over.set)
        settings = {"AIOCJ_SUPPORTER": f"127.0.0.1:{supporter.port}", "AIOCJ_SILENCE": "4"}
        middleware.start("A", "B", env=settings)["A"].type("new")
        for role in "AB":
            assert middleware[role].wait() == 1
            assert "the new role H was lost" in middleware[role].errors
