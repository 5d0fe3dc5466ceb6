"""Builds a system in a temporary folder, and starts a process for each role and one for the middleware."""

from __future__ import annotations

import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path

from aiocj_py.backend.deployment import Deployment, deploy
from aiocj_py.backend.folders import DRIVER, Files, as_bytes
from aiocj_py.backend.manifest import ENVIRONMENT, MANAGER, Manifest, Service, role_variable
from aiocj_py.control.client import answers
from aiocj_py.control.runs import Running, announced
from aiocj_py.deployment import secret
from aiocj_py.deployment.building import write_files
from aiocj_py.deployment.stores import ENVIRONMENT_STORE, RULES_STORE, environment_store, recompile_stored_rules
from aiocj_py.engines.jolie import ports
from aiocj_py.engines.jolie.console import Console
from aiocj_py.engines.jolie.driving import Launched, release_when
from aiocj_py.engines.jolie.preparation import STYLE, host_new_roles, settings_for
from aiocj_py.engines.jolie.processes import JAVA_OPTIONS, Processes
from aiocj_py.engines.jolie.services import are_listening, start_services
from aiocj_py.engines.jolie.state import driver_for, kept_stores
from aiocj_py.engines.jolie.supervision import Supervisor
from aiocj_py.errors import AiocjError
from aiocj_py.hosting.host import Host
from aiocj_py.hosting.options import RunOptions
from aiocj_py.ir.address import Address
from aiocj_py.ir.system import System
from aiocj_py.toolchain.classes import class_archive
from aiocj_py.toolchain.finding import find_toolchain

_MIDDLEWARE = "middleware.ol"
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
        _write(deployment, addresses, options, host, folder)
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
            keep("middleware", folder / _MIDDLEWARE, JAVA_OPTIONS + classes.options, is_role=False)
        writes_classes = classes.is_being_written and not serves and not options.state  # as a role exits by itself
        for role in roles:
            archive = classes.writer_options if writes_classes and role is roles[-1] else classes.options
            keep(role.name, folder / role.folder / role.file, JAVA_OPTIONS + archive, is_role=True)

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


def _write(
    deployment: Deployment, addresses: Mapping[Service, Address], options: RunOptions, host: Host, folder: Path
) -> None:
    stores: Files = {ENVIRONMENT_STORE: environment_store(options.environment)}
    if options.state is not None:
        stores = kept_stores(options.state, deployment, options.environment)
    driver = driver_for(options.state, host.note)
    files = dict(deployment.with_driver(driver).files)
    if deployment.middleware:
        files |= deployment.middleware_together(_MIDDLEWARE, addresses) | stores | ({DRIVER: driver} if driver else {})
    write_files(folder, as_bytes(files))
    recompile_stored_rules(folder / RULES_STORE, host.note)
