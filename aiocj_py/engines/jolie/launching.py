"""Builds a system in a temporary folder, and starts a process for each role and one for the middleware."""

from __future__ import annotations

import tempfile
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path

from aiocj_py.backend.deployment import deploy
from aiocj_py.backend.manifest import ENVIRONMENT, MANAGER, Manifest, Service, role_variable
from aiocj_py.control.client import answers
from aiocj_py.control.runs import Running, announced
from aiocj_py.deployment import secret
from aiocj_py.engines.jolie import ports
from aiocj_py.engines.jolie.console import Console
from aiocj_py.engines.jolie.driving import Launched, release_when
from aiocj_py.engines.jolie.preparation import MIDDLEWARE, STYLE, host_new_roles, settings_for, write_system
from aiocj_py.engines.jolie.processes import JAVA_OPTIONS, SERVING_OPTIONS, Processes
from aiocj_py.engines.jolie.services import are_listening, start_services
from aiocj_py.engines.jolie.supervision import Supervisor
from aiocj_py.errors import AiocjError
from aiocj_py.hosting.host import Host
from aiocj_py.hosting.options import RunOptions
from aiocj_py.ir.address import Address
from aiocj_py.ir.system import System
from aiocj_py.toolchain.classes import class_archive
from aiocj_py.toolchain.finding import find_toolchain

_SECONDS_TO_WRITE_CLASSES = 60.0


@contextmanager
def launch(system: System, options: RunOptions, host: Host, *, serves: bool) -> Iterator[Launched]:
    toolchain = find_toolchain()
    for warning in toolchain.jolie.warnings:
        host.warn(warning)
    system = host_new_roles(system, lambda address: address.is_local and ports.refusal(address.port) is not None)
    deployment, key = deploy(system, STYLE), secret.new_secret()
    roles = deployment.manifest.of_kind("role")
    with ExitStack() as stack:
        addresses = _addresses(system, deployment.manifest, stack)
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="aiocj-")))
        write_system(deployment, addresses, options, host, folder)
        console = stack.enter_context(Console(host, key, [role.name for role in roles], options.input))
        classes = stack.enter_context(class_archive(toolchain))
        processes = stack.enter_context(Processes(toolchain))
        supervisor = Supervisor(console, host, lasts=options.state is not None)
        known = {service.variable: address for service, address in addresses.items() if service.kind != "server"}
        settings = settings_for(options, known, Address("127.0.0.1", console.port), serves=serves)

        def keep(title: str, script: Path, java: Sequence[str], *, is_role: bool) -> None:
            start = partial(processes.start, script, settings | {secret.VARIABLE: key}, java_options=java)
            supervisor.keep(title, start, is_role=is_role)

        awaited = start_services(options.services, system, processes, console, host)
        running = mark_started = None
        if deployment.middleware:
            running = Running(known[MANAGER], known[ENVIRONMENT], key, STYLE, contracts=deployment.middleware.contracts)
            mark_started = stack.enter_context(announced(running, host.warn, starting=True))
            keep("middleware", folder / MIDDLEWARE, JAVA_OPTIONS + classes.options, is_role=False)
        writes_classes = classes.is_being_written and not serves and not options.state  # as a role exits by itself
        java = SERVING_OPTIONS if serves else JAVA_OPTIONS
        for role in roles:
            archive = classes.writer_options if writes_classes and role is roles[-1] else classes.options
            keep(role.name, folder / role.folder / role.file, java + archive, is_role=True)

        pinged = [address for service, address in addresses.items() if service.kind not in ("role", "supporter")]
        ready = [partial(are_listening, awaited), *(partial(answers, address, key) for address in pinged)]
        release_when(console, ready, mark_started)
        assert system.program
        yield Launched(console, supervisor, key, known[role_variable(system.program.starter)], running)
        if writes_classes:
            supervisor.await_roles(_SECONDS_TO_WRITE_CLASSES)


def _addresses(system: System, manifest: Manifest, held: ExitStack) -> dict[Service, Address]:
    """Everything runs here: on the port that the source gives it on this machine, or else on a free one."""
    declared = {location.role: location for location in system.program.program.locations} if system.program else {}
    addresses = {}
    for service in manifest.services:
        if service.kind == "role" and service.name in declared and service.address.is_local:
            if refusal := ports.refusal(port := service.address.port):
                place = declared[service.name].span.place
                raise AiocjError(f"{place}: {service.name} cannot listen on port {port}: {refusal}")
        else:
            port = ports.reserve(held)
        addresses[service] = Address("127.0.0.1", port)
    return addresses
