"""What the engines that run generated code do to a system before they build it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from aiocj_py.backend.style import Style
from aiocj_py.hosting.host import Host
from aiocj_py.hosting.options import RunOptions
from aiocj_py.ir.address import Address
from aiocj_py.ir.system import ProjectedRule, System


def style_for(options: RunOptions, host: Host) -> Style:
    return Style(full_paths=True, traced=host.tracing, timed=options.timeout is not None)


def host_new_roles(system: System, is_served: Callable[[Address], bool]) -> System:
    """A run starts all that it needs, so its own supporter stands in for any of a rule's that is not served."""

    def hosted(projected: ProjectedRule) -> ProjectedRule:
        kept = tuple(at for at in projected.rule.locations if is_served(Address.parse(at.address)))
        return replace(projected, rule=replace(projected.rule, locations=kept))

    files = tuple(replace(file, rules=tuple(map(hosted, file.rules))) for file in system.rule_files)
    return replace(system, rule_files=files)
