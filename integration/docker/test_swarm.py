"""What `aiocj build` writes, as a stack on a Swarm of two nodes."""

from contextlib import contextmanager, suppress

import yaml
from docker.errors import APIError

from integration.docker import names, nodes, orders
from integration.docker.compose import assert_confined, published
from integration.support import chat
from integration.support.deployments import eventually, write
from tests.support.postgres import PASSWORD, postgres  # noqa: F401

DONE = ("complete", "shutdown")  # a task that is to be restarted has a successor by the time it is in this state


@contextmanager
def deployed(system, worker, *afar, serves=False):
    """The services that are `afar` run on the worker, and the rest on the manager."""
    system.compose("build")
    services = yaml.safe_load(system.compose("config"))["services"]
    if afar:
        system.nodes.append(worker)
        system.run("docker", "save", "-o", "images.tar", *(services[name]["image"] for name in afar))
        with (system.folder / "images.tar").open("rb") as images:
            worker.images.load(images)
    roles = {name: "worker" if name in afar else "manager" for name in services}
    placed = {name: {"deploy": {"placement": {"constraints": [f"node.role == {at}"]}}} for name, at in roles.items()}
    (system.folder / "placed.yaml").write_text(yaml.safe_dump({"services": placed}))
    files = ("-c", "compose.yaml", "-c", "placed.yaml", *(("-c", "stack.serve.yaml") if serves else ()))
    system.run("docker", "stack", "deploy", "--resolve-image", "never", *files, system.name)
    own = {"label": f"com.docker.stack.namespace={system.name}"}
    try:
        yield
    finally:
        system.run("docker", "stack", "rm", system.name)
        eventually(lambda: not [left for node in system.nodes for left in remove_containers(node, own)])
        eventually(lambda: not system.engine.networks.list(filters=own))


def remove_containers(node, filters):
    """Those that a stack still has. They outlast it, and hold its volumes."""
    left = node.api.containers(all=True, filters=filters)
    for container in left:
        with suppress(APIError):  # the Swarm may be removing it too
            node.api.remove_container(container["Id"], force=True)
    return left


@contextmanager
def gateway(system):
    system.compose("up", "-d", folder="swarm_gateway")
    try:
        yield system.engine.containers.list(filters={"name": f"{system.name}-swarm_gateway"})[0]
    finally:
        system.compose("down", folder="swarm_gateway")


def test_a_rule_is_added_to_a_running_stack_and_survives_its_manager(engine, worker, project, tmp_path):
    write(tmp_path, main=chat.PROGRAM, first=chat.rule("first", 'E.mode == "first"'), guest=chat.guest_rule())
    system = project("main.ioc", "first.ioc")
    system.env["AIOCJ_NETWORK"] = "plain"  # not every kernel has IPsec
    with deployed(system, worker, "role-b", "rules-first"):
        assert system.enter() == "own x"
        assert (system["role-a"].client, system["role-b"].client) == (engine, worker)
        assert "encrypted" not in engine.networks.get(f"{system.name}_plain").attrs["Options"]
        services = engine.services.list(filters={"label": f"com.docker.stack.namespace={system.name}"})
        assert len(services) == 6
        for spec in (service.attrs["Spec"] for service in services):
            assert not spec["EndpointSpec"].get("Ports")
            assert spec["TaskTemplate"]["ContainerSpec"]["Secrets"][0]["SecretName"] == f"{system.name}_aiocj"
        assert_confined(system["role-a"])

        with gateway(system) as door:
            system.await_middleware()
            assert published(door) == {"9048/tcp": "127.0.0.1", "9049/tcp": "127.0.0.1", "10500/tcp": "127.0.0.1"}
            assert_confined(door)
            system.aiocj("env", "set", "mode=first")
            eventually(lambda: system.enter() == "first")
            system.aiocj("rules", "remove", "first.ioc")
            system.aiocj("rules", "add", "guest.ioc")
            assert system.enter() == "guest x1"

            killed = system["adaptation-manager"]
            killed.kill()
            eventually(lambda: system.enter() == "own x")
            eventually(lambda: system.enter() == "guest x1")
            assert system["adaptation-manager"].id != killed.id
            assert "guest.ioc" in system.aiocj("rules", "list").stdout

        system.type("role-a", "end")
        assert (system.wait("role-a"), system.wait("role-b")) == (0, 0)
        role = engine.services.get(f"{system.name}_role-a")
        eventually(lambda: [(it["Status"]["State"], it["DesiredState"]) for it in role.tasks()] == [DONE])


def test_a_stack_serves_with_its_state_in_postgresql(worker, project, postgres, tmp_path):  # noqa: F811
    write(tmp_path, main=orders.program().replace("( order )( receipt ) {", '()( receipt ) { order@A = "tea";'))
    system = project("main.ioc", "--postgres-driver")
    with orders.widened(postgres.port) as port:
        database = postgres.new_database().rpartition("/")[2]
        system.env |= {"AIOCJ_STATE": f"postgresql://aiocj@{nodes.HERE}:{port}/{database}", "PGPASSWORD": PASSWORD}
        system.env["AIOCJ_NETWORK"] = "plain"
        with deployed(system, worker, "role-b", serves=True), gateway(system), system.serving() as server:
            orders.place(server, "tea")
            killed = {name: system[name] for name in ("role-a", "role-b")}
            for container in killed.values():
                orders.crash(container)
            eventually(lambda: all(system[name].id != container.id for name, container in killed.items()))
            assert orders.complete(server, "tea", "hot") == "tea hot"


def test_any_role_name_works_and_the_network_is_encrypted_by_default(engine, worker, project, tmp_path):
    write(tmp_path, main=names.PROGRAM)
    system = project("main.ioc")
    with deployed(system, worker):
        network = engine.networks.get(f"{system.name}_default").attrs
        assert (network["Driver"], network["Options"]["encrypted"]) == ("overlay", "true")
        assert system.wait("role-manager") == 0
        assert system.output("role-manager") == [names.SHOWN]
