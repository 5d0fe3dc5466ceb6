"""Starts a container for each role and for each service of the middleware, on a network of their own."""

from __future__ import annotations

import os
import threading
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from pathlib import Path

from docker import APIClient

from aiocj_py.backend.compose import container_addresses
from aiocj_py.backend.deployment import Deployment, deploy
from aiocj_py.backend.hostnames import hosts_by_service
from aiocj_py.backend.manifest import ENVIRONMENT, MANAGER, SERVER, Service, role_variable
from aiocj_py.control.client import Control, answers
from aiocj_py.control.runs import Running, announced
from aiocj_py.deployment import secret
from aiocj_py.deployment.stores import ENVIRONMENT_STORE, environment_store
from aiocj_py.engines.docker import leftovers
from aiocj_py.engines.docker.client import connect, is_rootless
from aiocj_py.engines.docker.containers import Container, Containers, SharedFolder
from aiocj_py.engines.docker.images import default_image, named_image
from aiocj_py.engines.docker.network import Network, make_network
from aiocj_py.engines.docker.relays import Relays
from aiocj_py.engines.docker.services import Services
from aiocj_py.engines.jolie import ports
from aiocj_py.engines.jolie.console import Console
from aiocj_py.engines.jolie.driving import Launched, release_when
from aiocj_py.engines.jolie.preparation import STYLE, host_new_roles, settings_for
from aiocj_py.engines.jolie.processes import PASSED_ON
from aiocj_py.engines.jolie.supervision import Supervisor
from aiocj_py.errors import AiocjError
from aiocj_py.hosting.host import Host
from aiocj_py.hosting.options import RunOptions
from aiocj_py.ir.address import Address
from aiocj_py.ir.system import System

_SECONDS_TO_CALL = 30.0
_AUTHORITIES = "AIOCJ_CA_FILE"


@contextmanager
def launch(system: System, options: RunOptions, host: Host, *, serves: bool) -> Iterator[Launched]:
    assert system.program
    starter = role_variable(system.program.starter)
    system = host_new_roles(system, lambda _: False)  # a supporter outside the network could not reach the roles
    deployment, key, name = deploy(system, STYLE), secret.new_secret(), os.urandom(4).hex()
    manifest = deployment.manifest
    with ExitStack() as stack:
        client = stack.enter_context(connect())
        image = named_image(client, options.image, host.note) if options.image else default_image(client, host.note)
        # We choose the ports, since Docker would choose others for a container that starts again.
        reached = [*([MANAGER, ENVIRONMENT] if deployment.middleware else []), *([starter] if serves else [])]
        published = {variable: Address("127.0.0.1", ports.reserve(stack)) for variable in reached}
        stack.enter_context(leftovers.removing(client, name, host.warn))
        network = make_network(client, f"aiocj-{name}", leftovers.labels(name))
        containers = Containers(client, image, network, name)
        services = Services(options.services, containers, stack.enter_context(Relays(network, host.warn)))
        roles = [role.name for role in manifest.of_kind("role")]
        console = stack.enter_context(Console(host, key, roles, options.input, network.interface, services.route))
        stack.enter_context(containers)  # after the console, whose going would look like the roles' failure
        supervisor = Supervisor(console, host, lasts=options.state is not None)
        at = Address(network.machine, console.port)
        settings = settings_for(options, container_addresses(manifest), at, serves=serves)
        state = _state_folder(options.state, client)

        ready = [services.start(system, console, host, stack)]
        planned = _containers(deployment, options, settings, key, published, state)
        # The manager and the environment first: looking up a name that is not there yet can take many seconds.
        for is_first in (True, False):
            for service, container in planned.items():
                if (service.variable in (MANAGER, ENVIRONMENT)) == is_first:
                    start = partial(containers.start, container)
                    supervisor.keep(service.title, start, is_role=service.kind == "role")
            containers.await_started()
        stack.enter_context(_expecting_a_call(console, network, host))

        running = mark_started = None
        if middleware := deployment.middleware:
            running = Running(published[MANAGER], published[ENVIRONMENT], key, STYLE, contracts=middleware.contracts)
            mark_started = stack.enter_context(announced(running, host.warn, starting=True))
            ready += [partial(answers, running.environment, key), partial(_has_servers, running, deployment)]
        release_when(console, ready, mark_started)
        yield Launched(console, supervisor, key, published.get(starter), running)


def _containers(
    deployment: Deployment,
    options: RunOptions,
    settings: Mapping[str, str],
    key: str,
    published: Mapping[str, Address],
    state: SharedFolder | None,
) -> dict[Service, Container]:
    passed_on = {name: value for name, value in os.environ.items() if name.startswith((*PASSED_ON, "PGPASSWORD"))}
    authorities: dict[str, bytes] = {}
    if file := passed_on.get(_AUTHORITIES):
        passed_on[_AUTHORITIES] = "authorities.pem"
        try:
            authorities[passed_on[_AUTHORITIES]] = Path(file).read_bytes()
        except OSError as error:
            raise AiocjError(f"cannot read the authorities in {_AUTHORITIES}, {file}: {error.strerror}") from None

    def container(service: Service, name: str) -> Container:
        prefix, port = f"{service.folder}/", service.address.port
        files = {path.removeprefix(prefix): text for path, text in deployment.files.items() if path.startswith(prefix)}
        if service.kind == "environment":
            files[ENVIRONMENT_STORE] = environment_store(options.environment)
        return Container(
            name,
            service.file,
            files | authorities,
            environment={**passed_on, **settings, SERVER: str(Address(name, port))},
            secret=key,
            ports={port: published[service.variable].port} if service.variable in published else {},
            shared=state,
        )

    return {service: container(service, name) for service, name in hosts_by_service(deployment.manifest).items()}


def _state_folder(state: str | None, client: APIClient) -> SharedFolder | None:
    """Its files are to be the user's own, as on any other engine. To a rootless engine, that user is root."""
    if state is None or "://" in state:
        return None
    folder = Path(state).absolute()
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        return SharedFolder(folder, 0 if is_rootless(client) else os.geteuid() or folder.stat().st_uid)
    except OSError as error:
        raise AiocjError(f"cannot keep state in {state}: {error.strerror}") from None


@contextmanager
def _expecting_a_call(console: Console, network: Network, host: Host) -> Iterator[None]:
    def check() -> None:
        if not console.reached:
            host.warn(f"no container has reached aiocj at {network.machine}:{console.port}. {network.advice}")

    timer = threading.Timer(_SECONDS_TO_CALL, check)
    timer.start()
    try:
        yield
    finally:
        timer.cancel()


def _has_servers(running: Running, deployment: Deployment) -> bool:
    """Whether the manager is up, and has heard from every server."""
    if answers(running.manager, running.secret):
        with suppress(AiocjError):
            files = Control(running).list_rules()
            return sum(file.state == "up" for file in files) >= len(deployment.manifest.of_kind("server"))
    return False
