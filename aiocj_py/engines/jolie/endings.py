"""What the end of one of its Jolie services means for a run, be it in a process or in a container."""

from __future__ import annotations

from aiocj_py.engines.jolie.console import Console
from aiocj_py.engines.jolie.processes import Ending
from aiocj_py.hosting.failures import RunFailure
from aiocj_py.hosting.host import Host


def role_ended(console: Console, role: str, ending: Ending) -> None:
    if ending.status == 0:
        console.finished(role)
    else:
        console.fail(RunFailure(f"role {role} was lost: it {ending}"))


def middleware_ended(console: Console, host: Host, name: str, ending: Ending) -> None:
    if console.released:
        host.warn(f"the {name} {ending}")
    else:
        console.fail(RunFailure(f"the {name} {ending}"))
