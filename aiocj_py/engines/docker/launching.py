"""Starts a container for each role and one for the middleware, on a network of their own."""

from __future__ import annotations

import getpass
import os
import tempfile
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from pathlib import Path

from docker import APIClient

from aiocj_py.backend.compose import POSTGRES_VARIABLES
from aiocj_py.backend.deployment import ROLES_FOLDER, Deployment, deploy
from aiocj_py.backend.hostnames import hosts_by_service
from aiocj_py.backend.manifest import ENVIRONMENT, MANAGER, Manifest, Service, role_variable
from aiocj_py.control.client import Control, answers
from aiocj_py.control.runs import Running, announced
from aiocj_py.deployment import secret
from aiocj_py.engines.docker import leftovers
from aiocj_py.engines.docker.archives import files_under
from aiocj_py.engines.docker.client import connect, is_rootless
from aiocj_py.engines.docker.containers import Container, Containers, SharedFolder
from aiocj_py.engines.docker.images import default_image, named_image
from aiocj_py.engines.docker.network import Network, make_network
from aiocj_py.engines.docker.relays import Relays
from aiocj_py.engines.docker.services import Services
from aiocj_py.engines.jolie import ports
from aiocj_py.engines.jolie.console import Console
from aiocj_py.engines.jolie.driving import Launched, release_when
from aiocj_py.engines.jolie.preparation import MIDDLEWARE, STYLE, host_new_roles, settings_for, write_system
from aiocj_py.engines.jolie.processes import JAVA_OPTIONS, PASSED_ON, SERVING_OPTIONS
from aiocj_py.engines.jolie.supervision import Supervisor
from aiocj_py.errors import AiocjError
from aiocj_py.hosting.host import Host
from aiocj_py.hosting.options import RunOptions
from aiocj_py.ir.address import Address
from aiocj_py.ir.system import System

_SECONDS_TO_CALL = 30.0
_MIDDLEWARE_HOST = "middleware"
_AUTHORITIES = "AIOCJ_CA_FILE"


@contextmanager
def launch(system: System, options: RunOptions, host: Host, *, serves: bool) -> Iterator[Launched]:
    assert system.program
    starter = role_variable(system.program.starter)
    system = host_new_roles(system, lambda _: False)  # a supporter outside the network could not reach the roles
    deployment, key, name = deploy(system, STYLE), secret.new_secret(), os.urandom(4).hex()
    addresses = _addresses(deployment.manifest)
    known = {service.variable: address for service, address in addresses.items() if service.kind != "server"}
    with ExitStack() as stack:
        client = stack.enter_context(connect())
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="aiocj-")))
        write_system(deployment, addresses, options, host, folder)
        image = named_image(client, options.image, host.note) if options.image else default_image(client, host.note)
        # We choose the ports, since Docker would choose others for a container that starts again.
        reached = [*([MANAGER, ENVIRONMENT] if deployment.middleware else []), *([starter] if serves else [])]
        published = {variable: Address("127.0.0.1", ports.reserve(stack)) for variable in reached}
        stack.enter_context(leftovers.removing(client, name, host.warn))
        network = make_network(client, f"aiocj-{name}", leftovers.labels(name))
        containers = Containers(client, image, network, name)
        services = Services(options.services, containers, stack.enter_context(Relays(network, host.warn)))
        roles = deployment.manifest.of_kind("role")
        console = Console(host, key, [role.name for role in roles], options.input, network.interface, services.route)
        stack.enter_context(console)
        stack.enter_context(containers)  # after the console, whose going would look like the roles' failure
        supervisor = Supervisor(console, host, lasts=options.state is not None)
        passed_on, authorities = _passed_on()
        settings = passed_on | settings_for(options, known, Address(network.machine, console.port), serves=serves)
        state = _state_folder(options.state, client)

        def keep(title: str, at: str, script: Path, *, is_role: bool) -> None:
            files = {path.relative_to(script.parent).as_posix(): path for path in files_under(script.parent)}
            files = {path: file for path, file in files.items() if not path.startswith(f"{ROLES_FOLDER}/")}
            opened = {known[variable].port: to.port for variable, to in published.items() if known[variable].host == at}
            container = Container(
                at,
                script.name,
                files | authorities,
                environment=settings,
                secret=key,
                ports=opened,
                shared=state,
                java_options=SERVING_OPTIONS if serves and is_role else JAVA_OPTIONS,
            )
            supervisor.keep(title, partial(containers.start, container), is_role=is_role)

        ready = [services.start(system, console, host, stack)]
        running = mark_started = None
        if middleware := deployment.middleware:
            running = Running(published[MANAGER], published[ENVIRONMENT], key, STYLE, contracts=middleware.contracts)
            mark_started = stack.enter_context(announced(running, host.warn, starting=True))
            ready += [partial(answers, running.environment, key), partial(_has_servers, running, deployment)]
            keep("middleware", _MIDDLEWARE_HOST, folder / MIDDLEWARE, is_role=False)
        for role in roles:
            keep(role.name, addresses[role].host, folder / role.folder / role.file, is_role=True)
        containers.await_started()  # looking up a name that is not there yet can take many seconds
        stack.enter_context(_expecting_a_call(console, network, host))
        release_when(console, ready, mark_started)
        yield Launched(console, supervisor, key, published.get(starter), running)


def _addresses(manifest: Manifest) -> dict[Service, Address]:
    """Each keeps its port, and its host is its container."""
    return {
        service: Address(name if service.kind == "role" else _MIDDLEWARE_HOST, service.address.port)
        for service, name in hosts_by_service(manifest).items()
    }


def _passed_on() -> tuple[dict[str, str], dict[str, bytes]]:
    """The user's settings that a process here would inherit, and the file that one of them names."""
    names = (*PASSED_ON, *POSTGRES_VARIABLES)
    settings = {name: value for name, value in os.environ.items() if name.startswith(names)}
    with suppress(KeyError, OSError):  # in a container, the user has no name
        settings.setdefault("PGUSER", getpass.getuser())
    if not (file := settings.get(_AUTHORITIES)):
        return settings, {}
    try:
        return settings | {_AUTHORITIES: "authorities.pem"}, {"authorities.pem": Path(file).read_bytes()}
    except OSError as error:
        raise AiocjError(f"cannot read the authorities in {_AUTHORITIES}, {file}: {error.strerror}") from None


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
