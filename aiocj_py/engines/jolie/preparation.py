"""What the engines that run generated code do to a system before they build it."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path

from aiocj_py.backend.deployment import Deployment
from aiocj_py.backend.folders import DRIVER, Files, as_bytes
from aiocj_py.backend.manifest import Service
from aiocj_py.backend.style import Style
from aiocj_py.deployment.building import write_files
from aiocj_py.deployment.stores import ENVIRONMENT_STORE, RULES_STORE, environment_store, recompile_stored_rules
from aiocj_py.engines.jolie.state import driver_for, kept_stores
from aiocj_py.hosting.host import Host
from aiocj_py.hosting.options import RunOptions
from aiocj_py.ir.address import Address
from aiocj_py.ir.system import ProjectedRule, System

STYLE = Style(full_paths=True)
MIDDLEWARE = "middleware.ol"


def write_system(
    deployment: Deployment, addresses: Mapping[Service, Address], options: RunOptions, host: Host, folder: Path
) -> None:
    """A folder for each role, and at the top `MIDDLEWARE`, which starts all the rest in one process."""
    stores: Files = {ENVIRONMENT_STORE: environment_store(options.environment)}
    if options.state is not None:
        stores = kept_stores(options.state, deployment, options.environment)
    driver = driver_for(options.state, host.note)
    files = dict(deployment.with_driver(driver).files)
    if deployment.middleware:
        files |= deployment.middleware_together(MIDDLEWARE, addresses) | stores | ({DRIVER: driver} if driver else {})
    write_files(folder, as_bytes(files))
    recompile_stored_rules(folder / RULES_STORE, host.note)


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
