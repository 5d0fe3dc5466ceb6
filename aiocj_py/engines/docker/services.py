"""The user's own services, which `--service` starts: on this machine if it has Jolie, and else in containers."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import ExitStack
from functools import partial
from pathlib import Path

from aiocj_py.engines.docker.archives import files_under
from aiocj_py.engines.docker.containers import Container, Containers
from aiocj_py.engines.docker.relays import Relays
from aiocj_py.engines.jolie.console import Console
from aiocj_py.engines.jolie.processes import Processes
from aiocj_py.engines.jolie.services import are_listening, called_ports, own_ports, relay, service_ended, start_services
from aiocj_py.hosting.host import Host
from aiocj_py.ir.address import Address
from aiocj_py.ir.system import System
from aiocj_py.toolchain.finding import ToolchainError, find_toolchain
from aiocj_py.toolchain.jolie_sources import absolute, read_service

_HOST = "included-services"
_LARGEST_NEIGHBOUR = 16 << 20


class Services:
    def __init__(self, files: Sequence[Path], containers: Containers, relays: Relays) -> None:
        self._files = list({file.resolve(): file for file in files}.values())
        self._containers = containers
        self._relays = relays
        self._possible: set[int] = set()
        self._open: set[int] = set()

    def start(self, system: System, console: Console, host: Host, stack: ExitStack) -> Callable[[], bool]:
        """Gives the test of whether they are ready for the roles' calls."""
        if not self._files:
            return lambda: True
        try:
            toolchain = find_toolchain()
        except ToolchainError:
            return self._start_in_containers(system, console, host)
        processes = stack.enter_context(Processes(toolchain))
        return partial(are_listening, start_services(self._files, system, processes, console, host))

    def route(self, address: Address) -> Address:
        """Where a container reaches that included service."""
        if address.is_local and self._answers(address.port):
            return Address(_HOST, address.port, address.path)
        return self._relays.route(address)

    def _start_in_containers(self, system: System, console: Console, host: Host) -> Callable[[], bool]:
        """They share one address, so that each is still `localhost` to the others."""
        called = called_ports(system)
        self._containers.start(Container(_HOST, None, {}), lambda _: None)
        self._containers.await_started()
        for number, file in enumerate(self._files, 1):
            possible = own_ports(file)[1]
            self._possible |= possible
            container = Container(
                f"{_HOST}-{number}",
                _inside(absolute(file)),
                {_inside(path): path for path in _needed(absolute(file))},
                partial(relay, host, file),
                beside=_HOST,
            )
            self._containers.start(container, partial(service_ended, console, host, file, bool(possible & called)))
        return lambda: all(map(self._answers, self._possible & called))

    def _answers(self, port: int) -> bool:
        if port in self._possible - self._open:
            self._open |= self._containers.listening(_HOST)
        return port in self._open


def _needed(service: Path) -> set[Path]:
    """What it names, its Java libraries, and the files beside it, any of which it may read."""
    sources = read_service(service)
    named = {reference.target for source in sources.values() for reference in source.references if reference.target}
    beside = (path for path in service.parent.iterdir() if path.is_file() and not path.name.startswith("."))
    small = (path for path in beside if path.stat().st_size <= _LARGEST_NEIGHBOUR)
    return {*sources, *named, *small, *files_under(service.parent / "lib")}


def _inside(path: Path) -> str:
    return path.relative_to(path.anchor).as_posix()
