"""The ways in which a workload is started. `stack` ends what each starts."""

from __future__ import annotations

import compileall
import re
import subprocess
import tarfile
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import ExitStack
from functools import cache
from io import BytesIO
from pathlib import Path
from typing import TypeVar

from aiocj_py.deployment.building import read_manifest
from aiocj_py.engines.jolie import ports
from aiocj_py.engines.jolie.processes import JAVA_OPTIONS
from aiocj_py.toolchain.finding import find_toolchain
from benchmarks.processes import AIOCJ, PATIENCE, BenchmarkError, Child, scratch
from benchmarks.relay import Relays

BASELINES = Path(__file__).with_name("baselines")
RELEASE = "7c60977"
"""The last commit before lists, faults, sessions and lasting state."""

T = TypeVar("T")


def start_run(stack: ExitStack, sources: Mapping[str, str], engine: str = "jolie", old: bool = False) -> list[Child]:
    """If `old`, with the aiocj of `RELEASE`."""
    folder, settings = stack.enter_context(scratch(sources)), release_settings(stack) if old else {}
    return [stack.enter_context(Child([*AIOCJ, "run", *sources, "--engine", engine], folder, settings))]


def release_settings(stack: ExitStack) -> dict[str, str]:
    """With these, `AIOCJ` is that of `RELEASE`. Its bytecode is cached, as a user's would be."""
    checkout = stack.enter_context(scratch({}))
    with tarfile.open(fileobj=BytesIO(release())) as archive:
        archive.extractall(checkout, filter="data")
    compileall.compile_dir(checkout, quiet=1)
    return {"PYTHONPATH": str(checkout)}


@cache
def release() -> bytes:
    """Its packages as a tar file, which is empty if git does not have them."""
    command = ["git", "archive", RELEASE, "aiocj_py", "jolie_templates"]
    try:
        return subprocess.run(command, cwd=Path(__file__).parents[1], capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        return b""


def start_server(stack: ExitStack, program: str, *flags: str) -> tuple[Child, int]:
    """`aiocj serve`, and its port."""
    folder = stack.enter_context(scratch({"main.ioc": program}))
    command = [*AIOCJ, "serve", "main.ioc", "--engine", "jolie", "--port", "0", *flags]
    child = stack.enter_context(Child(command, folder, {"TMPDIR": str(folder)}))
    announced = eventually("the server's start", lambda: re.search(r"http://[\d.]+:(\d+)\S*\n", child.output), [child])
    return child, int(announced[1])


class Built:
    """A build, each of whose services runs in a process of its own. `ports` has theirs, by address variable."""

    def __init__(self, stack: ExitStack, sources: Mapping[str, str], *flags: str) -> None:
        self._stack, self._has_rules = stack, "rules.ioc" in sources
        self.folder = stack.enter_context(scratch(sources))
        with Child([*AIOCJ, "build", "main.ioc", *flags], self.folder) as build:
            build.finish()
        self._manifest = read_manifest(self.folder / "build")
        self.ports = {variable: ports.reserve(stack) for variable in self._manifest.addresses}

    def start(
        self, relays: Relays | None = None, java_options: Sequence[str] = JAVA_OPTIONS, state: str | None = None
    ) -> list[Child]:
        """With `relays`, the services reach each other through those."""
        own, children = self.ports, []
        seen = {variable: relays.before(port) if relays else port for variable, port in own.items()}
        for are_roles in (False, True):
            services = [service for service in self._manifest.services if (service.kind == "role") == are_roles]
            for service in services:
                command = find_toolchain().command(service.file, java_options=java_options)
                settings = _addresses(seen | {service.variable: own[service.variable]})
                settings |= {"AIOCJ_STATE": state} if state else {}
                child = Child(command, self.folder / "build" / service.folder, settings)
                children.append(self._stack.enter_context(child))
            for service in services:
                _await_listening(own[service.variable], children)
            if not are_roles and self._has_rules:
                # Added, and so inside the manager: a server would tell the manager an address that has no relay.
                command = [*AIOCJ, "rules", "add", "rules.ioc", "--deployment", "build"]
                with Child(command, self.folder, _addresses(own)) as add:
                    add.finish()
        return children


def start_baseline(
    stack: ExitStack,
    name: str,
    constants: Mapping[str, str | int],
    relays: Relays | None = None,
    java_options: Sequence[str] = JAVA_OPTIONS,
) -> tuple[list[Child], int]:
    """The hand-written services `NAME_c.ol` and `NAME_b.ol`, where there are such, and `NAME_a.ol`; and A's port."""
    own = {side: ports.reserve(stack) for side in "ABC"}
    children = []
    for side in "CBA":
        if (script := BASELINES / f"{name}_{side.lower()}.ol").exists():
            seen = {to: relays.before(port) if relays and to != side else port for to, port in own.items()}
            values = {**constants, **{f"Address{to}": f"socket://127.0.0.1:{port}" for to, port in seen.items()}}
            listed = ", ".join(f"{key} = {value!r}".replace("'", '"') for key, value in values.items())
            files = {script.name: script.read_text(encoding="utf-8"), "settings.iol": f"constants {{ {listed} }}\n"}
            command = find_toolchain().command(script.name, java_options=java_options)
            children.append(stack.enter_context(Child(command, stack.enter_context(scratch(files)))))
            if "inputPort" in files[script.name]:
                _await_listening(own[side], children)
    return children, own["A"]


def eventually(what: str, probe: Callable[[], T | None], children: Sequence[Child], seconds: float = PATIENCE) -> T:
    """The first true value of `probe`, unless one of `children` ends badly first."""
    deadline = time.monotonic() + seconds
    while not (value := probe()):
        for child in children:
            child.check()
        if time.monotonic() > deadline:
            raise BenchmarkError(f"waited {seconds:.0f} s in vain for {what}")
        time.sleep(0.02)
    return value


def _await_listening(port: int, children: Sequence[Child]) -> None:
    eventually(f"a service on port {port}", lambda: ports.refusal(port), children)


def _addresses(numbers: Mapping[str, int]) -> dict[str, str]:
    return {variable: f"127.0.0.1:{port}" for variable, port in numbers.items()}
