"""The manager, a server and the environment under plain Jolie, asked as a coordinator asks them. No role runs."""

import json
import signal
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from aiocj_py.backend.rule_files import compile_rule_file
from aiocj_py.backend.style import PROTOCOL, Style
from aiocj_py.compiler import Compilation
from aiocj_py.control.client import Control
from aiocj_py.control.rollout import Rollout
from aiocj_py.errors import AiocjError
from aiocj_py.ir.source import Source
from aiocj_py.wire.sodep import SodepFault, Tree
from integration.support.chat import PROGRAM, guest_rule, rule
from integration.support.deployments import Deployment, built, eventually, write

SERVED = rule("served", 'word == "s"') + rule("second", 'word == "t"', priority=2)


@pytest.fixture(scope="module")
def middleware(toolchain, tmp_path_factory):
    folder = tmp_path_factory.mktemp("manager")
    write(folder, main=PROGRAM, served=SERVED)
    with built(toolchain, folder, "main.ioc", "served.ioc") as system:
        system.start("manager", "environment", "served.ioc").await_up()
        eventually(lambda: system.control.list_rules()[0].state == "up")
        yield system


@pytest.fixture
def system(middleware):
    yield middleware
    for file in middleware.control.list_rules()[1:]:
        middleware.control.remove_rules(file.name)


def add(control: Control, rollout=None, **texts):
    control.add_rules(Compilation([Source(f"{name}.ioc", text) for name, text in texts.items()]), rollout or Rollout())


def call(system, operation, **fields):
    with system.client("manager") as client:
        return client.call(operation, Tree.of(secret=system.secret, **fields))


def choose(system, word, **fields):
    return call(system, "choose", participant=["A", "B"], vars={"word": word}, told={"word": True}, **fields)


def verdicts(answer):
    return [(verdict["place"].text, verdict["reason"].value) for verdict in answer.all("verdict")]


def test_it_asks_for_the_variables_that_conditions_read(system):
    answer = call(system, "choose", participant=["A", "B"])
    assert (list(answer["needs"].children), verdicts(answer)) == (["word"], [])


def test_code_comes_along_unless_the_coordinator_has_it(system):
    add(system.control, added=rule("é added", 'word == "a"'))
    for word, text in ("s", "served"), ("a", "é added"):
        (verdict,) = choose(system, word).all("verdict")
        code = {service["name"].text: service["text"].text for service in verdict["code"].all("service")}
        assert list(code) == [role["name"].text for role in verdict.all("role")] == ["A", "B"]
        assert f'"{text}"' in code["A"]
        assert "code" not in choose(system, word, has={verdict["name"].text: True})["verdict"]


def test_priorities_order_rules_across_files_and_ties_keep_their_order(system):
    stranger = "rule { on { } do { x@C = 1 } }"
    add(system.control, a=rule("", "false", priority=2) + rule("", priority=-1) + stranger, b=rule("", "false", 3))
    assert verdicts(choose(system, "x", traced=True)) == [
        ("b.ioc:1", "condition"),
        ("served.ioc:2", "condition"),
        ("a.ioc:1", "condition"),
        ("served.ioc:1", "condition"),
        ("a.ioc:3", "roles"),
        ("a.ioc:2", None),
    ]


def test_the_verdicts_go_on_to_the_first_rule_that_fits_for_certain(system):
    before = time.time()
    add(system.control, Rollout(percent=12.5), some=rule("some"))
    add(system.control, Rollout(new_sessions=True), new=rule("new"))
    add(system.control, guest=guest_rule(), sure=rule("sure") + rule("never"))
    some, new, guest, sure = choose(system, "x").all("verdict")
    assert (some["percent"].value, "since" in some, "percent" in new) == (12.5, False, False)
    assert before - 0.001 <= new["since"].value / 1000 <= time.time()
    assert [role["name"].text for role in guest.all("role") if role["isNew"].value] == ["H"]
    assert sure["place"].text == "sure.ioc:1"

    system["manager"].kill()
    system.start("manager").await_up("manager")
    assert choose(system, "x").all("verdict") == (some, new, guest, sure)
    assert [file.rollout for file in system.control.list_rules()[:3]] == [Rollout(), Rollout(12.5), Rollout(None, True)]


def test_a_condition_that_faults_is_false(system):
    add(system.control, faulty=rule("", "1 / word > 0") + rule("", 'E.k == "v"'))
    system.control.set({"k": "v"})
    answer = choose(system, 0)
    assert verdicts(answer) == [("faulty.ioc:2", None)]
    assert answer["warning"].text.startswith("faulty.ioc:1: the rule's condition faulted")
    assert "division by zero" in answer["warning"]["cause"].text


def test_reports_are_counted_and_answered_with_what_is_gone(system):
    add(system.control, counted=rule("counted"))
    name = choose(system, "x")["verdict"]["name"].text
    for _ in range(2):
        assert "gone" not in call(system, "report", uses={name: 3}, failures={name: 1}, has={name: True})
    add(system.control, Rollout(percent=50), counted=rule("counted"))
    (counted,) = system.control.list_rules()[1].rules
    assert (counted.uses, counted.failures) == (6, 2)
    system.control.remove_rules("counted.ioc")
    assert list(call(system, "report", has={name: True})["gone"].children) == [name]


def test_a_manager_that_has_just_come_back_still_answers_for_its_built_servers(toolchain, tmp_path):
    write(tmp_path, main=PROGRAM, served=SERVED)
    with built(toolchain, tmp_path, "main.ioc", "served.ioc") as system:
        system.start("manager", "served.ioc").await_up()
        eventually(lambda: system.control.list_rules()[0].state == "up")
        name = choose(system, "s")["verdict"]["name"].text
        system["served.ioc"].signal(signal.SIGSTOP)
        system["manager"].kill()
        system.start("manager").await_up("manager")
        assert "gone" not in call(system, "report", has={name: True})

        system.control.remove_rules("served.ioc")
        system["served.ioc"].signal(signal.SIGCONT)
        time.sleep(1.5)  # in which it registers a few times
        assert not system.control.list_rules()
        assert name in call(system, "report", has={name: True})["gone"]


def test_every_question_sees_one_version_of_a_file_that_keeps_being_replaced(system):
    add(system.control, changing=rule("0"))
    with ThreadPoolExecutor(4) as pool:
        changes = pool.submit(lambda: [add(system.control, changing=rule(str(version))) for version in range(1, 6)])

        def keep_asking():
            seen = set()
            while not (changes.done() and seen):
                seen.add(tuple(verdicts(choose(system, "x"))))
            return seen

        for asker in [pool.submit(keep_asking) for _ in range(3)]:
            assert asker.result() == {(("changing.ioc:1", None),)}
        changes.result()


def test_a_server_that_hangs_delays_no_question_that_is_settled_before_it(system):
    add(system.control, first=rule("first", 'word == "f"', priority=9))
    system["served.ioc"].signal(signal.SIGSTOP)
    try:
        with ThreadPoolExecutor(1) as pool:
            delayed = pool.submit(choose, system, "s")
            while not delayed.done():
                assert verdicts(choose(system, "f")) == [("first.ioc:1", None)]
                time.sleep(0.2)
        assert verdicts(delayed.result()) == []
        assert "served.ioc are left out" in delayed.result()["warning"].text
    finally:
        system["served.ioc"].signal(signal.SIGCONT)
    eventually(lambda: verdicts(choose(system, "s")) == [("served.ioc:1", None)])


def test_a_change_that_cannot_be_stored_changes_nothing(system):
    add(system.control, kept=rule("kept"))
    before = system.control.list_rules(), system.control.variables()
    drafts = [
        system.folder / f"{store}.json.new"
        for store in ("adaptation_manager/store/rules", "environment/store/variables")
    ]
    for draft in drafts:
        draft.mkdir(parents=True)
    for change in (
        lambda: add(system.control, kept=rule("replaced"), other=rule("other")),
        lambda: system.control.remove_rules("kept.ioc"),
        lambda: system.control.set({"k": "changed"}),
    ):
        with pytest.raises(AiocjError, match=r"cannot write .*store"):
            change()
    for draft in drafts:
        draft.rmdir()
    assert (system.control.list_rules(), system.control.variables()) == before
    assert '"kept"' in choose(system, "x")["verdict"]["code"]["service"]["text"].text


def test_a_store_never_grows_too_large_to_be_read_again(system):
    with pytest.raises(AiocjError, match="at most 64 MB"):
        system.control.set({"huge": "x" * 64_000_000})
    assert "huge" not in system.control.variables()


def test_a_second_server_of_the_same_rules_stands_by(system, toolchain):
    def served_at():
        (file,) = system.control.list_rules()
        return file.state == "up" and int(file.address.rpartition(":")[2])

    with Deployment(toolchain, system.folder, system.env) as second:
        second.start("served.ioc").await_up()
        time.sleep(1)  # in which it registers at least once, unless the machine is slow
        assert served_at() == system.port("served.ioc")
        system["served.ioc"].kill()
        eventually(lambda: served_at() == second.port("served.ioc"))
        assert verdicts(choose(system, "s")) == [("served.ioc:1", None)]
        system.start("served.ioc")
    eventually(lambda: served_at() == system.port("served.ioc"))


def test_a_server_of_another_protocol_is_refused_and_says_so(system, toolchain, tmp_path):
    write(tmp_path, late=rule("late"))
    shared = {"AIOCJ_MANAGER": system.env["AIOCJ_MANAGER"], "AIOCJ_SECRET": system.secret}
    with built(toolchain, tmp_path, "late.ioc", env=shared) as late:
        settings = late.folder / "epp_rules/late/service.json"
        settings.write_text(json.dumps(json.loads(settings.read_text()) | {"protocol": PROTOCOL + 1}))
        assert late.start()["late.ioc"].wait() == 1
        assert "versions of aiocj that cannot talk" in late["late.ioc"].errors
    assert [file.name for file in system.control.list_rules()] == ["served.ioc"]


def test_the_environment_takes_whatever_a_users_service_sends(system):
    with system.client("environment") as client:
        client.call("set", Tree.of(secret=system.secret, variable={"name": 7, "value": 1.5, "unit": "m"}, sensor="a"))
        assert client.call("get", Tree.of(7, secret=system.secret)).value == "1.5"
        assert [client.call("unset", Tree.of(secret=system.secret, name="7")).value for _ in range(2)] == [True, False]
        assert client.call("get", Tree.of("7", secret=system.secret)).value is None


def test_requests_that_fail_are_never_seen_half_done(system):
    """Each adds a sound file before it fails on the next."""
    (source,) = Compilation([Source("sound.ioc", rule("sound"))]).system.rule_files
    sound = compile_rule_file(source, Style()).describe(whole=True)
    files = [{"rules": sound}, {"rules": sound | {"file": "foreign.ioc", "protocol": PROTOCOL + 1}}]
    add(system.control, sound=rule("sound"))

    def fail():
        for _ in range(40):
            with pytest.raises(SodepFault, match=r"foreign\.ioc was compiled by a version"):
                call(system, "addRules", file=files)
            assert [file.name for file in system.control.list_rules()] == ["served.ioc", "sound.ioc"]

    with ThreadPoolExecutor(6) as pool:
        for done in [pool.submit(fail) for _ in range(6)]:
            done.result()
