"""`aiocj project`."""

from __future__ import annotations

from typing import Annotated

import typer

from aiocj_py.cli.common import File, Repair, compile_or_exit
from aiocj_py.diagnostics.wording import listing
from aiocj_py.errors import AiocjError
from aiocj_py.ir.process_printer import print_closing, print_role
from aiocj_py.ir.system import Network, System


def command(
    file: File,
    role: Annotated[str | None, typer.Option("--role", metavar="ROLE", help="Print only this role.")] = None,
    optimised: Annotated[
        bool, typer.Option("--optimised", help="Leave out the auxiliary messages that a build leaves out.")
    ] = False,
    repair: Repair = False,
) -> None:
    """Print each role's process, in the paper's notation: those of the program, and then those of each rule."""
    compilation = compile_or_exit([file], repair=repair)
    networks = _headed_networks(compilation.system if optimised else compilation.paper_system)
    roles = dict.fromkeys(name for _, network in networks for name in network.processes)
    if role is not None and role not in roles:
        raise AiocjError(f"{file} has no role {role}" + (f"; it has {listing(roles)}" if roles else ""))
    parts = []
    for heading, network in networks:
        processes = [print_role(name, process) for name, process in network.processes.items() if role in (None, name)]
        if processes or role is None:
            parts.append(heading + ("\n\n".join(processes) or "1"))
    print("\n\n".join(parts))


def _headed_networks(system: System) -> list[tuple[str, Network]]:
    networks = [("", system.program.network)] if system.program else []
    for file in system.rule_files:
        for number, rule in enumerate(file.rules, 1):
            new_roles = f"creates {listing(rule.new_roles)}" if rule.new_roles else ""
            facts = [f"rule {number}, at {rule.rule.span.place}", new_roles, print_closing(rule.network.closing)]
            networks.append((f"// {'; '.join(filter(None, facts))}\n", rule.network))
    return networks
