"""What `aiocj build` writes, under Docker Compose."""

import json
import os
import re
import shutil
import time
from urllib.parse import urlsplit

import pytest

from aiocj_py.wire.sodep import Server, Tree
from integration.docker import names, orders
from integration.docker.compose import assert_confined, published
from integration.support import chat
from integration.support.deployments import eventually, write
from tests.support.rest_service import rest_service

WAITING = 'aioc { o: A() -> B(); _@B = show( "up" ); p: B() -> A(); x@A = getInput( "?" ); q: A( x ) -> B() }'


def test_a_deployment_is_changed_as_it_runs_and_a_lost_manager_only_pauses_adaptation(engine, project, tmp_path):
    write(tmp_path, main=chat.PROGRAM, guest=chat.guest_rule(), later=chat.rule("later", 'N.word == "later"'))
    write(tmp_path, first=chat.rule("first", 'E.mode == "first"'))
    system = project("main.ioc", "first.ioc").up()
    system.await_middleware()
    system.aiocj("env", "set", "mode=first")
    assert system.enter() == "first"

    secret = (system.folder / "aiocj.secret").read_bytes().strip()
    ports = {"adaptation-manager": {"9049/tcp": "127.0.0.1"}, "adaptation-environment": {"9048/tcp": "127.0.0.1"}}
    for service in ("role-a", "role-b", "rules-first", "adaptation-supporter", *ports):
        container = system[service]
        assert_confined(container)
        assert published(container) == ports.get(service, {})
        assert secret not in b"".join(container.get_archive("/aiocj")[0]) + json.dumps(container.attrs).encode()

    # A server built later joins, and the roles go on undisturbed.
    system.build("later.ioc").up()
    system.aiocj("env", "unset", "mode")
    eventually(lambda: system.enter("later") == "later")

    system.aiocj("rules", "add", "guest.ioc")
    assert system.enter() == "guest x1"

    manager, network = system["adaptation-manager"], engine.networks.get(f"{system.name}_default")
    network.disconnect(manager)
    eventually(lambda: system.enter() == "own x")
    network.connect(manager, aliases=["adaptation-manager"])
    eventually(lambda: system.enter() == "guest x1")

    # It comes back by itself, with the rule that was added. (`docker kill` would count as a wish that it stay down.)
    manager.exec_run(["sh", "-c", "kill 1"], detach=True)
    eventually(lambda: system["adaptation-manager"].attrs["RestartCount"] == 1)
    system.await_middleware()
    eventually(lambda: system.enter() == "guest x1")

    system.type("role-a", "end")
    assert (system.wait("role-a"), system.wait("role-b")) == (0, 0)
    system.aiocj("env", "set", "kept=yes")
    assert system["role-a"].attrs["RestartCount"] == system["role-b"].attrs["RestartCount"] == 0

    system.compose("down", "--timeout", "0")
    system.compose("up", "-d", "adaptation-manager", "adaptation-environment")
    system.await_middleware()
    assert system.aiocj("env", "get", "kept").stdout == "yes\n"
    assert "guest.ioc" in system.aiocj("rules", "list").stdout


@pytest.mark.parametrize(("mishap", "lost", "other"), [("killed", "A", "B"), ("cut off", "B", "A")])
def test_a_lost_role_ends_the_others_within_ten_seconds(engine, project, tmp_path, mishap, lost, other):
    write(tmp_path, main=WAITING)
    system = project("main.ioc").up()
    eventually(lambda: "[A] ?" in system.errors("role-a"))
    victim, witness = system[f"role-{lost.lower()}"], f"role-{other.lower()}"
    victim.kill() if mishap == "killed" else engine.networks.get(f"{system.name}_default").disconnect(victim)
    began = time.time()
    assert system.wait(witness) == 1
    assert system.ended_at(witness) - began < 10
    assert f"role {lost} was lost" in system.errors(witness)
    assert system.wait(f"role-{lost.lower()}") != 0


def test_it_serves_with_its_state_in_volumes_and_calls_this_machine_with_a_token(project, tmp_path):
    token = os.urandom(8).hex()
    with rest_service(tmp_path) as service, orders.widened(urlsplit(service.trusted).port) as port:
        include = f'include bearer from "GET https://localhost:{port}/header?name=authorization" with rest'
        write(tmp_path, main=orders.program(include, 'item + " " + word + " " + bearer()'))
        system = project("main.ioc")
        service.authority.chmod(0o644)
        system.env |= {"AIOCJ_STATE": "state", "AIOCJ_TOKEN_bearer": token, "AIOCJ_CA_FILE": str(service.authority)}

        system.compose("up", "-d", "role-a")
        eventually(lambda: re.search(r"waiting for B at role-b:10501 \(.+\)", system.errors("role-a")))
        with system.up().serving() as server:
            assert (published(system["role-a"]), published(system["role-b"])) == ({"10500/tcp": "127.0.0.1"}, {})
            for item in ("tea", "cake"):
                orders.place(server, item)
            orders.crash(system["role-b"])
            eventually(lambda: system["role-b"].attrs["RestartCount"] == 1)
            assert orders.complete(server, "tea", "hot") == f"tea hot Bearer {token}"

            system.compose("down", "--timeout", "0")
            system.up()
            assert orders.complete(server, "cake", "cold") == f"cake cold Bearer {token}"

    role = system["role-b"]
    assert role.attrs["HostConfig"]["RestartPolicy"] == {"Name": "on-failure", "MaximumRetryCount": 15}
    assert token not in json.dumps([role.attrs["Args"], role.image.attrs, role.image.history()])
    assert not [path for path in system.folder.rglob("*") if path.is_file() and token.encode() in path.read_bytes()]


def test_any_role_name_works(project, tmp_path):
    write(tmp_path, main=names.PROGRAM)
    system = project("main.ioc", output="a folder é").up()
    assert system.wait("role-manager") == 0
    assert system.output("role-manager") == [names.SHOWN]


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can hand the secret to another user")
def test_containers_run_as_the_owner_of_the_secret_and_can_write_their_stores(project, tmp_path):
    write(tmp_path, main=chat.PROGRAM)
    system = project("main.ioc")
    os.chown(system.folder / "aiocj.secret", 4321, 4321)
    for path in system.folder.rglob("*"):  # as under `umask 077`
        path.chmod(path.stat().st_mode & 0o700)
    system.build("main.ioc").compose("up", "-d", "adaptation-manager", "adaptation-environment")
    system.await_middleware()
    system.aiocj("env", "set", "a=1")
    assert system["adaptation-environment"].attrs["Config"]["User"] == "4321:65532"


def test_localhost_is_the_host_and_the_secret_may_come_from_the_shell(project, tmp_path):
    with Server(lambda message: Tree(message.tree["p"].value * 2), "0.0.0.0") as service:
        program = "aioc { _@A = show( twice( 21 ) ) }"
        write(tmp_path, main=f'include twice from "localhost:{service.port}" with sodep {program}')
        system = project("main.ioc")
        (system.folder / "aiocj.secret").chmod(0)
        system.env["AIOCJ_SECRET"] = "from the shell"
        assert system.up().wait("role-a") == 0, system.errors("role-a")
    assert system.output("role-a") == ["A: 42"]


def test_parties_built_apart_meet_at_their_published_ports(project, tmp_path):
    write(tmp_path, main='aioc { o: A( "hi" ) -> B( x ); p: B( x + "!" ) -> A( y ); _@A = show( y ) }')
    a, b = (project("main.ioc", "--role", role, output=role) for role in "AB")
    shutil.copy(a.folder / "aiocj.secret", b.folder)
    for party in (a, b):
        party.env |= {"AIOCJ_INTERFACE": "0.0.0.0"}
        party.env |= {"AIOCJ_ROLE_A": "host.docker.internal:10500", "AIOCJ_ROLE_B": "host.docker.internal:10501"}
        party.up()
    assert (a.wait("role-a"), b.wait("role-b")) == (0, 0)
    assert a.output("role-a") == ["A: hi!"]
    assert not a.containers("role-b")
