"""Builds a system in a temporary folder, starts a process for each role and one for the middleware, and waits."""

from __future__ import annotations

import tempfile
import threading
import time
from collections.abc import Callable, Mapping
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from pathlib import Path

from aiocj_py.backend.deployment import Deployment, deploy, party_options
from aiocj_py.backend.folders import as_bytes
from aiocj_py.backend.manifest import ENVIRONMENT, MANAGER, Manifest, Service
from aiocj_py.control.client import answers
from aiocj_py.control.runs import Running, announced
from aiocj_py.deployment import secret
from aiocj_py.deployment.building import write_files
from aiocj_py.deployment.stores import ENVIRONMENT_STORE, environment_store
from aiocj_py.engines.jolie import ports
from aiocj_py.engines.jolie.console import Console
from aiocj_py.engines.jolie.direct import direct_start, logging_options
from aiocj_py.engines.jolie.endings import middleware_ended, role_ended
from aiocj_py.engines.jolie.preparation import host_new_roles, style_for
from aiocj_py.engines.jolie.processes import JAVA_OPTIONS, Processes
from aiocj_py.engines.jolie.services import are_listening, start_services
from aiocj_py.errors import AiocjError
from aiocj_py.hosting.host import Host
from aiocj_py.hosting.options import RunOptions
from aiocj_py.ir.address import Address
from aiocj_py.ir.system import System
from aiocj_py.toolchain.classes import class_archive
from aiocj_py.toolchain.finding import find_toolchain

_MIDDLEWARE = "middleware.ol"
_SECONDS_TO_START = 60.0


def run(system: System, options: RunOptions, host: Host) -> None:
    toolchain = find_toolchain()
    style = replace(style_for(options, host), direct=True)
    system = host_new_roles(system, lambda address: address.is_local and ports.refusal(address.port) is not None)
    deployment = deploy(system, style)
    roles = deployment.manifest.of_kind("role")
    key = secret.new_secret()
    with ExitStack() as stack:
        addresses = _addresses(system, deployment.manifest, stack)
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="aiocj-")))
        _write(deployment, addresses, options.environment, folder)
        console = stack.enter_context(Console(host, key, [role.name for role in roles]))
        classes = stack.enter_context(class_archive(toolchain))
        console.awaits_exits = classes.is_being_written
        processes = stack.enter_context(Processes(toolchain))
        known = {service.variable: address for service, address in addresses.items() if service.kind != "server"}
        reached_at = f"socket://127.0.0.1:{console.port}"

        awaited = start_services(options.services, system, processes, console, host)
        mark_started = None
        if deployment.middleware:
            running = Running(known[MANAGER], known[ENVIRONMENT], key, style, contracts=deployment.middleware.contracts)
            mark_started = stack.enter_context(announced(running, host.warn, starting=True))
            settings = {secret.VARIABLE: key, "AIOCJ_CONSOLE": reached_at}
            ended = partial(middleware_ended, console, host, "middleware")
            processes.start(folder / _MIDDLEWARE, settings, ended, java_options=JAVA_OPTIONS + classes.options)
        party = party_options(system.program) if system.program else {}
        for role in roles:
            home = folder / role.folder
            jolie = direct_start(role, home, {"name": role.name, **party}, known, secret=key, console=reached_at)
            java = JAVA_OPTIONS + logging_options() + (classes.writer_options if role is roles[-1] else classes.options)
            ended = partial(role_ended, console, role.name)
            processes.start(home / role.file, {}, ended, java_options=java, jolie_options=jolie)

        pinged = [address for service, address in addresses.items() if service.kind not in ("role", "supporter")]
        ready = [partial(are_listening, awaited), *(partial(answers, address, key) for address in pinged)]
        threading.Thread(target=_release, args=(console, ready, mark_started), daemon=True).start()
        console.follow(options.timeout)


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
    deployment: Deployment, addresses: Mapping[Service, Address], environment: Mapping[str, str], folder: Path
) -> None:
    files = dict(deployment.files)
    if deployment.middleware:
        files |= deployment.middleware_together(_MIDDLEWARE, addresses)
        files[ENVIRONMENT_STORE] = environment_store(environment)
    write_files(folder, as_bytes(files))


def _release(console: Console, conditions: list[Callable[[], bool]], mark_started: Callable[[], None] | None) -> None:
    """Past the bound the roles start anyway, and what they then cannot reach they will name."""
    deadline = time.monotonic() + _SECONDS_TO_START
    for holds in conditions:
        while not (console.released or holds()) and time.monotonic() < deadline:
            time.sleep(0.02)
    if mark_started:
        mark_started()
    console.release()
