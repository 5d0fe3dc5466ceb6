"""The user's own Jolie services, which `--service` starts and stops with a run."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from aiocj_py.engines.jolie import ports
from aiocj_py.engines.jolie.console import Console
from aiocj_py.engines.jolie.processes import JAVA_OPTIONS, Ending, Processes
from aiocj_py.errors import AiocjError
from aiocj_py.hosting.failures import RunFailure
from aiocj_py.hosting.host import Host
from aiocj_py.ir.address import Address
from aiocj_py.ir.system import System
from aiocj_py.toolchain.jolie_sources import listening_ports, read_service


def start_services(
    files: Sequence[Path], system: System, processes: Processes, console: Console, host: Host
) -> list[int]:
    """Gives the ports that must be listening before the roles start: those on which the services answer includes."""
    called = called_ports(system)
    awaited = {file: _ports_to_await(file, called) for file in {file.resolve(): file for file in files}.values()}
    options = [option for option in JAVA_OPTIONS if not option.startswith("-Xmx")]
    for file in awaited:
        ended = partial(service_ended, console, host, file, bool(awaited[file]))
        processes.start(file.absolute(), {}, ended, partial(relay, host, file), options)
    return sorted(set[int]().union(*awaited.values()))


def are_listening(awaited: Sequence[int]) -> bool:
    """Found out without connecting, which a service would log as an error."""
    return all(map(ports.refusal, awaited))


def called_ports(system: System) -> set[int]:
    """Those of this machine that includes name."""
    return {
        address.port
        for include in system.includes
        if (address := Address.of_service(include.address, include.protocol)).is_local
    }


def own_ports(file: Path) -> tuple[set[int], set[int]]:
    """Those on which a service is sure to listen, and all on which it may."""
    try:
        file.open("rb").close()
    except OSError as error:
        raise AiocjError(f"cannot read the service {file}: {error.strerror}") from None
    sources = read_service(file)
    own, are_all = listening_ports(sources)
    numbers = {int(number) for source in sources.values() for number in re.findall(r"\b[0-9]{1,5}\b", source.code)}
    return own, own if are_all else own | numbers


def _ports_to_await(file: Path, called: set[int]) -> set[int]:
    own, possible = own_ports(file)
    for port in own & called:
        if refusal := ports.refusal(port):  # or the calls would quietly go to whatever is there
            raise AiocjError(
                f"the service {file} cannot listen on port {port}: {refusal}; if it is running, leave out --service"
            )
    return possible & called


def service_ended(console: Console, host: Host, file: Path, is_awaited: bool, ending: Ending) -> None:
    if not console.released and (ending.status or is_awaited):
        console.fail(RunFailure(f"the service {file} {ending}, before the run could start"))
    elif ending.status:
        host.warn(f"the service {file} {ending}")


def relay(host: Host, file: Path, line: str) -> None:
    host.note(f"[{file.name}] {line}")
