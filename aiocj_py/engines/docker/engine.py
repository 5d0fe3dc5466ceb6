"""Starts a container for each role and for each service of the middleware, on a network of their own, and waits."""

from __future__ import annotations

import os
import time
from collections.abc import Callable, Iterable
from contextlib import ExitStack, suppress
from dataclasses import replace
from functools import partial

from aiocj_py.backend.compose import container_addresses
from aiocj_py.backend.deployment import Deployment, deploy
from aiocj_py.backend.hostnames import hosts_by_service
from aiocj_py.backend.manifest import ENVIRONMENT, MANAGER, SERVER, Service
from aiocj_py.control.client import Control, answers
from aiocj_py.control.runs import Running, announced
from aiocj_py.deployment import secret
from aiocj_py.deployment.stores import ENVIRONMENT_STORE, environment_store
from aiocj_py.engines.docker import leftovers
from aiocj_py.engines.docker.client import connect
from aiocj_py.engines.docker.containers import Container, Containers
from aiocj_py.engines.docker.images import default_image, named_image
from aiocj_py.engines.docker.network import make_network
from aiocj_py.engines.docker.relays import Relays
from aiocj_py.engines.docker.services import Services
from aiocj_py.engines.jolie.console import Console
from aiocj_py.engines.jolie.endings import middleware_ended, role_ended
from aiocj_py.engines.jolie.preparation import host_new_roles, style_for
from aiocj_py.engines.jolie.processes import PASSED_ON
from aiocj_py.errors import AiocjError
from aiocj_py.hosting.host import Host
from aiocj_py.hosting.options import RunOptions
from aiocj_py.ir.address import Address
from aiocj_py.ir.system import System

_SECONDS_TO_CALL = 30.0
_SECONDS_TO_START = 60.0


def run(system: System, options: RunOptions, host: Host) -> None:
    style = style_for(options, host)
    system = host_new_roles(system, lambda _: False)  # a supporter outside the network could not reach the roles
    deployment = deploy(system, style)
    key, name = secret.new_secret(), os.urandom(4).hex()
    with ExitStack() as stack:
        client = stack.enter_context(connect())
        image = named_image(client, options.image, host.note) if options.image else default_image(client, host.note)
        stack.enter_context(leftovers.removing(client, name, host.warn))
        network = make_network(client, f"aiocj-{name}", leftovers.labels(name))
        containers = Containers(client, image, network, name)
        services = Services(options.services, containers, stack.enter_context(Relays(network, host.warn)))
        roles = [role.name for role in deployment.manifest.of_kind("role")]
        deadline = time.monotonic() + (options.timeout or float("inf"))
        console = stack.enter_context(Console(host, key, roles, network.interface, services.route))
        stack.enter_context(containers)  # after the console, whose going would look like the roles' failure

        ready = [services.start(system, console, host, stack)]
        planned = _containers(deployment, options, key, Address(network.machine, console.port), console, host)
        # The manager and the environment first: looking up a name that is not there yet can take many seconds.
        containers.start(container for container in planned if container.published)
        containers.start(container for container in planned if not container.published)
        _wait([lambda: console.reached or not roles], console, min(deadline, time.monotonic() + _SECONDS_TO_CALL))
        if roles and not console.reached and time.monotonic() < deadline:
            host.warn(f"no container has reached aiocj at {network.machine}:{console.port}. {network.advice}")
        if running := _middleware(deployment, containers, partial(Running, secret=key, style=style)):
            ready += [partial(answers, running.environment, key), partial(_has_servers, running, deployment)]
        _wait(ready, console, min(deadline, time.monotonic() + _SECONDS_TO_START))
        if running:
            stack.enter_context(announced(running, host.warn))
        if not console.failed and time.monotonic() < deadline:
            console.release()  # past the bound too: what the roles then cannot reach, they will name
        console.follow(options.timeout)


def _containers(
    deployment: Deployment, options: RunOptions, key: str, at: Address, console: Console, host: Host
) -> list[Container]:
    """The console is `at` that address."""
    manifest = deployment.manifest
    settings = {variable: str(address) for variable, address in container_addresses(manifest).items()}
    settings |= {variable: os.environ[variable] for variable in PASSED_ON if variable in os.environ}
    settings["AIOCJ_CONSOLE"] = str(at)

    def container(service: Service, name: str) -> Container:
        prefix = f"{service.folder}/"
        files = {path.removeprefix(prefix): text for path, text in deployment.files.items() if path.startswith(prefix)}
        if service.kind == "environment":
            files[ENVIRONMENT_STORE] = environment_store(options.environment)
        return Container(
            name,
            service.file,
            files,
            partial(role_ended, console, service.title)
            if service.kind == "role"
            else partial(middleware_ended, console, host, service.title),
            environment=settings | {SERVER: str(Address(name, service.address.port))},
            secret=key,
            published=service.address.port if service.variable in (MANAGER, ENVIRONMENT) else None,
        )

    return [container(service, name) for service, name in hosts_by_service(manifest).items()]


def _middleware(
    deployment: Deployment, containers: Containers, running: Callable[[Address, Address], Running]
) -> Running | None:
    """How `aiocj rules` and `aiocj env` reach it, if there is any and it has not ended."""
    if not deployment.middleware:
        return None
    inside = container_addresses(deployment.manifest)
    manager, environment = (containers.published(inside[name]) for name in (MANAGER, ENVIRONMENT))
    if not (manager and environment):
        return None
    return replace(running(manager, environment), contracts=deployment.middleware.contracts)


def _has_servers(running: Running, deployment: Deployment) -> bool:
    """Whether the manager is up, and has heard from every server."""
    if answers(running.manager, running.secret):
        with suppress(AiocjError):
            files = Control(running).list_rules()
            return sum(file.state == "up" for file in files) >= len(deployment.manifest.of_kind("server"))
    return False


def _wait(conditions: Iterable[Callable[[], bool]], console: Console, deadline: float) -> None:
    for holds in conditions:
        while not console.failed and time.monotonic() < deadline and not holds():
            time.sleep(0.05)
