"""The user's own Jolie services, which `--service` starts and stops with a run."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from aiocj_py.engines import ports
from aiocj_py.engines.console import Console
from aiocj_py.engines.host import Host, RunFailure
from aiocj_py.engines.jolie.processes import JAVA_OPTIONS, Ending, Processes
from aiocj_py.errors import AiocjError
from aiocj_py.ir.address import Address
from aiocj_py.ir.system import System

_INCLUDE = re.compile(r'^\s*include\s+"([^"]+)"', re.MULTILINE)


def start_services(
    files: Sequence[Path], system: System, processes: Processes, console: Console, host: Host
) -> list[int]:
    """Gives the ports that must be listening before the roles start: those of includes that a service mentions."""
    mentioned = {number for file in files for number in re.findall(r"[0-9]+", _text(file, set()))}
    includes = [*(system.program.program.includes if system.program else ())]
    includes += [include for file in system.rule_files for rule in file.rules for include in rule.rule.includes]
    addresses = [Address.parse(include.address) for include in includes]
    awaited = {address.port for address in addresses if address.is_local and str(address.port) in mentioned}

    def ended(file: Path, ending: Ending) -> None:
        if console.released:
            if ending.status:
                host.warn(f"the service {file} {ending}")
        else:
            console.fail(RunFailure(f"the service {file} {ending}, before the run could start"))

    for file in files:
        options = [option for option in JAVA_OPTIONS if not option.startswith("-Xmx")]
        processes.start(file.absolute(), {}, partial(ended, file), partial(_relay, host, file), options)
    return sorted(awaited)


def are_listening(awaited: Sequence[int]) -> bool:
    """Found out without connecting, which a service would log as an error."""
    return all(map(ports.refusal, awaited))


def _relay(host: Host, file: Path, line: str) -> None:
    host.note(f"[{file.name}] {line}")


def _text(file: Path, seen: set[Path]) -> str:
    """A service's source, with the local files that it includes."""
    seen.add(file.resolve())
    try:
        text = file.read_text(encoding="utf-8", errors="replace")
    except OSError as error:
        raise AiocjError(f"cannot read the service {file}: {error.strerror}") from None
    included = (file.parent / name for name in _INCLUDE.findall(text))
    return "\n".join(
        [text, *(_text(other, seen) for other in included if other.is_file() and other.resolve() not in seen)]
    )
