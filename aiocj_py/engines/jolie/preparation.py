"""What the engines that run generated code do to a system before they build it."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path

from aiocj_py.backend.style import Style
from aiocj_py.hosting.options import RunOptions
from aiocj_py.ir.address import Address
from aiocj_py.ir.system import ProjectedRule, System

STYLE = Style(full_paths=True)


def settings_for(
    options: RunOptions, addresses: Mapping[str, Address], console: Address, *, serves: bool
) -> dict[str, str]:
    """The environment variables of every service, but for the secret."""
    settings = {variable: str(address) for variable, address in addresses.items()}
    settings |= {"AIOCJ_CONSOLE": str(console), "AIOCJ_SERVE": str(int(serves))}
    if options.state is not None:
        settings["AIOCJ_STATE"] = options.state if "://" in options.state else str(Path(options.state).absolute())
    return settings


def host_new_roles(system: System, is_served: Callable[[Address], bool]) -> System:
    """A run starts all that it needs, so its own supporter stands in for any of a rule's that is not served."""

    def hosted(projected: ProjectedRule) -> ProjectedRule:
        kept = tuple(at for at in projected.rule.locations if is_served(Address.parse(at.address)))
        return replace(projected, rule=replace(projected.rule, locations=kept))

    files = tuple(replace(file, rules=tuple(map(hosted, file.rules))) for file in system.rule_files)
    return replace(system, rule_files=files)
