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

OPERATION = re.compile(r"^\t\t\[ (\w+)\(", re.MULTILINE)
OFFER = re.compile(r"^\t\t(\w+)\( Lane", re.MULTILINE)


@pytest.fixture(scope="module")
def system(toolchain, tmp_path_factory):
    folder = tmp_path_factory.mktemp("access")
    write(folder, main=PROGRAM, rules=rule("adapted", 'word == "r"') + guest_rule().replace("{ }", '{ word == "g" }'))
    with built(toolchain, folder, "main.ioc", "rules.ioc") as deployment:
        deployment.start().await_listening()
        deployment.aiocj("env", "set", "k=v")
        assert works(deployment)
        yield deployment


def works(system):
    return [enter(system, word) for word in "xrg"] == ["own x", "adapted", "guest g1"]


def state(system):
    listing = system.aiocj("rules", "list").stdout
    return system.aiocj("env", "list").stdout, re.sub(r"used \d+ times?", "", listing)


def doors(system):
    """Each (service, resource, operation) that the code of the deployment has, read from that code."""

    def operations(path):
        text = (system.folder / path).read_text()
        return OPERATION.findall(text) + OFFER.findall(text)

    own = {"manager": "manager", "environment": "environment", "rules.ioc": "server"}
    for name, service in system.services.items():
        runtime = f"{service.folder}/aiocj-runtime"
        files = {"/": f"{runtime}/{own[name]}.ol"} if name in own else {"/scopes": f"{runtime}/scopes.ol"}
        if service.kind == "role":
            files |= {"/": f"{service.folder}/{service.file}", "/party": f"{runtime}/party.ol"}
            for scope in (system.folder / service.folder / "scopes").iterdir():
                files[f"/{scope.stem}.{name}"] = scope
        names = re.findall(r'"name": "(rule\w+)"', (system.folder / "epp_rules/rules/rules.json").read_text())
        role = "H" if name == "supporter" else name
        for number, rule_name in enumerate(names, 1):
            if (part := system.folder / f"epp_rules/rules/rule{number}/{role}.ol").exists():
                files[f"/{rule_name}.{role}"] = part
        for resource, path in files.items():
            yield from ((name, resource, operation) for operation in operations(path))


def test_a_wrong_secret_or_none_is_refused_and_changes_nothing(system):
    before = state(system)
    plausible = {"name": "k", "variable": [{"name": "k", "value": "changed"}], "role": "B", "text": "stop", "self": "B"}
    requests = [
        Tree(),
        Tree.of("k", **plausible),
        *(Tree.of("k", secret=wrong, **plausible) for wrong in ("wrong", "", system.secret[:-1], None, True, False, 0)),
        *(Tree.of(secret=wrong, id="1", **plausible) for wrong in ("wrong", "", None, True, False, 0)),
        *(Tree.of(key=wrong) for wrong in ("wrong", "")),
    ]
    tried = set()
    for name, resource, operation in doors(system):
        with system.client(name) as client:
            for request in requests:
                with pytest.raises(SodepFault) as refusal:
                    client.call(operation, request, resource=resource)
                assert refusal.value.name in ("Refused", "CorrelationError", "TypeMismatch", "IOException")
                assert system.secret not in str(refusal.value)
        tried.add(operation)
    assert tried >= {"load", "open", "bind", "abort", "register", "addRules", "set", "get", "code", "run", "say_to_B"}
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
    assert state(system)[0] == "k=v\n"


def test_a_refusal_says_how_to_share_the_secret(system, toolchain):
    refusal = system.aiocj("env", "set", "k=changed", env={"AIOCJ_SECRET": "another"}, status=1).stderr
    assert "aiocj.secret" in refusal
    assert "AIOCJ_SECRET" in refusal
    write(system.folder.parent, late=rule("late"))
    manager = {"AIOCJ_MANAGER": system.env["AIOCJ_MANAGER"]}
    with built(toolchain, system.folder.parent, "late.ioc", output="late", env=manager) as late:
        assert late.start()["late.ioc"].wait() == 1
        assert "AIOCJ_SECRET" in late["late.ioc"].errors
    assert works(system)


def test_the_secret_is_in_one_private_file_and_nowhere_else(system):
    holders = [path for path in system.folder.rglob("*") if path.is_file() and system.secret in path.read_text()]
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
