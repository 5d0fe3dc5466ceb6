"""The three ways in which a workload is started. Each gives its processes, and `stack` ends them."""

from __future__ import annotations

import time
from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from pathlib import Path

from aiocj_py.deployment.building import read_manifest
from aiocj_py.engines.jolie import ports
from aiocj_py.toolchain.finding import find_toolchain
from benchmarks.processes import AIOCJ, PATIENCE, BenchmarkError, Child, jolie_command, scratch
from benchmarks.relay import Relays

BASELINES = Path(__file__).with_name("baselines")


def start_run(stack: ExitStack, sources: Mapping[str, str]) -> list[Child]:
    folder = stack.enter_context(scratch(sources))
    return [stack.enter_context(Child([*AIOCJ, "run", *sources, "--engine", "jolie"], folder))]


def start_built(
    stack: ExitStack, sources: Mapping[str, str], relays: Relays | None = None, plain: bool = False
) -> list[Child]:
    """Each service of a build in a process of its own. With `relays`, they reach each other through those."""
    folder = stack.enter_context(scratch(sources))
    with Child([*AIOCJ, "build", "main.ioc"], folder) as build:
        build.finish()
    manifest = read_manifest(folder / "build")
    own = {variable: ports.reserve(stack) for variable in manifest.addresses}
    seen = {variable: relays.before(port) if relays else port for variable, port in own.items()}
    children = []
    for are_roles in (False, True):
        services = [service for service in manifest.services if (service.kind == "role") == are_roles]
        for service in services:
            command = jolie_command(find_toolchain(), service.file, plain)
            settings = _addresses(seen | {service.variable: own[service.variable]})
            children.append(stack.enter_context(Child(command, folder / "build" / service.folder, settings)))
        for service in services:
            await_listening(own[service.variable], children)
        if not are_roles and "rules.ioc" in sources:
            # Added, and so inside the manager: a server would tell the manager an address that has no relay.
            with Child([*AIOCJ, "rules", "add", "rules.ioc", "--deployment", "build"], folder, _addresses(own)) as add:
                add.finish()
    return children


def start_baseline(
    stack: ExitStack, name: str, constants: Mapping[str, str | int], relays: Relays | None = None, plain: bool = False
) -> list[Child]:
    """The hand-written services `NAME_c.ol` and `NAME_b.ol`, where there are such, and `NAME_a.ol`."""
    own = {side: ports.reserve(stack) for side in "ABC"}
    children = []
    for side in "CBA":
        if (script := BASELINES / f"{name}_{side.lower()}.ol").exists():
            seen = {to: relays.before(port) if relays and to != side else port for to, port in own.items()}
            values = {**constants, **{f"Address{to}": f"socket://127.0.0.1:{port}" for to, port in seen.items()}}
            listed = ", ".join(f"{key} = {value!r}".replace("'", '"') for key, value in values.items())
            files = {script.name: script.read_text(encoding="utf-8"), "settings.iol": f"constants {{ {listed} }}\n"}
            command = jolie_command(find_toolchain(), script.name, plain)
            children.append(stack.enter_context(Child(command, stack.enter_context(scratch(files)))))
            if "inputPort" in files[script.name]:
                await_listening(own[side], children)
    return children


def await_listening(port: int, children: Sequence[Child]) -> None:
    deadline = time.monotonic() + PATIENCE
    while not ports.refusal(port):
        for child in children:
            child.check()
        if time.monotonic() > deadline:
            raise BenchmarkError(f"nothing came to listen on port {port}")
        time.sleep(0.05)


def _addresses(numbers: Mapping[str, int]) -> dict[str, str]:
    return {variable: f"127.0.0.1:{port}" for variable, port in numbers.items()}
