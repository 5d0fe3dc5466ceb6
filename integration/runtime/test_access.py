"""Every port of a deployment asks for its secret. All traffic here is to our own services, on loopback."""

import re
import socket
import stat
import subprocess
from contextlib import suppress

import pytest

from aiocj_py.wire.sodep import SodepFault, Tree
from integration.support.chat import PROGRAM, enter, guest_rule, rule
from integration.support.deployments import aiocj, built, write

INTERFACE = re.compile(r"^interface \w+ \{\n(.*?)^\}", re.MULTILINE | re.DOTALL)
OPERATION = re.compile(r"^\t+(?:\w+: )?(\w+)\(", re.MULTILINE)
REDIRECTION = re.compile(r"(\w+) => \w+(?=, \w+ =>|$)")


@pytest.fixture(scope="module")
def system(toolchain, tmp_path_factory):
    folder = tmp_path_factory.mktemp("access")
    write(folder, main=PROGRAM, rules=rule("adapted", 'word == "r"') + guest_rule().replace("{ }", '{ word == "g" }'))
    with built(toolchain, folder, "main.ioc", "rules.ioc") as deployment:
        deployment.start().await_up()
        deployment.aiocj("env", "set", "k=v")
        assert works(deployment)
        yield deployment


def works(system):
    return [enter(system, word) for word in "xrg"] == ["own x", "adapted", "guest g1"]


def state(system):
    files = system.control.list_rules()
    return system.control.variables(), [(file.name, file.state, [rule.place for rule in file.rules]) for file in files]


def doors(system, name):
    """Each (resource, operation) that the service might have: any of an interface in its folder, behind any name."""
    texts = [path.read_text() for path in (system.folder / system.services[name].folder).rglob("*.ol")]
    operations = {found for text in texts for body in INTERFACE.findall(text) for found in OPERATION.findall(body)}
    lines = [line for text in texts for line in text.splitlines() if "redirects:" in line]
    resources = {"/", *(f"/{found}" for line in lines for found in REDIRECTION.findall(line))}
    return [(resource, operation) for resource in sorted(resources) for operation in sorted(operations)]


def refusal(client, resource, operation, request):
    try:
        client.call(operation, request, resource=resource)
    except SodepFault as fault:
        return fault
    raise AssertionError(f"{operation} at {resource} took {request}")


def test_a_wrong_secret_or_none_is_refused_and_changes_nothing(system):
    """Among the shapes is one that each operation's type admits, so that it is the secret that is refused."""
    before = state(system)
    shapes = [
        {},
        {"name": "rules.ioc"},
        {"name": "k", "variable": [{"name": "k", "value": "changed"}], "role": "B", "text": "stop", "session": "s"},
        {"id": "1"},
        {"id": "1", "position": 0},
        {"id": "1", "address": "socket://127.0.0.1:1", "boot": "b"},
    ]
    secrets = [[], "wrong", "", system.secret[:-1], None, True, False, 0]
    refused = set()
    for name in system.services:
        with system.client(name) as client:
            for resource, operation in doors(system, name):
                if str(refusal(client, resource, operation, Tree())).startswith("IOException: Invalid operation"):
                    continue
                faults = [
                    refusal(client, resource, operation, Tree.of(secret=secret, **shape))
                    for shape in shapes
                    for secret in secrets
                ]
                assert {fault.name for fault in faults} - {"TypeMismatch"} == {"Refused"}, (name, resource, operation)
                assert not any(system.secret in str(fault) for fault in faults)
                refused.add(operation)
    assert refused >= {"deliver", "start", "abort", "load", "host", "choose", "register", "addRules", "set", "code"}
    assert state(system) == before
    assert works(system)


def test_the_right_secret_opens_the_environment_to_a_users_service(system):
    with system.client("environment") as client:
        assert client.call("get", Tree.of("k", secret=system.secret)).value == "v"
        assert client.call("get", Tree.of("other", secret=system.secret)).value is None


@pytest.mark.parametrize("noise", [b"GET / HTTP/1.1\r\nHost: localhost\r\n\r\n", b"\xff" * 64, b"\0" * 64, b"\0" * 5])
def test_a_service_answers_after_bytes_that_are_not_its_protocol(system, noise):
    for name in system.services:
        with socket.create_connection(("127.0.0.1", system.port(name)), timeout=0.1) as stray, suppress(OSError):
            stray.sendall(noise)
            stray.recv(100)
    assert works(system)
    assert state(system)[0] == {"k": "v"}


def test_a_refusal_says_how_to_share_the_secret(system, toolchain):
    said = system.aiocj("env", "set", "k=changed", env={"AIOCJ_SECRET": "another"}, status=1).stderr
    assert "aiocj.secret" in said
    assert "AIOCJ_SECRET" in said
    write(system.folder.parent, late=rule("late"))
    manager = {"AIOCJ_MANAGER": system.env["AIOCJ_MANAGER"]}
    with built(toolchain, system.folder.parent, "late.ioc", output="late", env=manager) as late:
        assert late.start()["late.ioc"].wait() == 1
        assert "AIOCJ_SECRET" in late["late.ioc"].errors
    assert works(system)


def test_the_secret_is_in_one_private_file_and_nowhere_else(system):
    secret = system.secret.encode()
    holders = [path for path in system.folder.rglob("*") if path.is_file() and secret in path.read_bytes()]
    assert holders == [system.folder / "aiocj.secret"]
    assert stat.S_IMODE(holders[0].stat().st_mode) == 0o600
    for process in system.processes.values():
        assert system.secret not in process.errors + "".join(process.output) + " ".join(process.popen.args)
    subprocess.run(["git", "init", "-q"], cwd=system.folder.parent, check=True)
    assert subprocess.run(["git", "check-ignore", "-q", holders[0]], cwd=system.folder.parent).returncode == 0


def test_the_secret_is_in_no_output_of_a_run(toolchain, tmp_path):
    write(tmp_path, main=PROGRAM, rules=guest_rule())
    flags = ["--engine", "jolie", "--trace", "trace.jsonl", "--input", "A=x"]
    done = aiocj(tmp_path, "run", "main.ioc", "rules.ioc", *flags, env={"AIOCJ_SECRET": "sesame"}, status=1)
    assert done.stdout == "B: guest x1\n"
    assert "sesame" not in done.stderr + (tmp_path / "trace.jsonl").read_text()
