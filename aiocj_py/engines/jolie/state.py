"""What `--state` adds to the files of a system, once it is known that the state is this program's to go on with."""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping
from contextlib import closing
from pathlib import Path

from aiocj_py.backend.deployment import Deployment
from aiocj_py.backend.folders import Files
from aiocj_py.deployment.stores import (
    ENVIRONMENT_STORE,
    GIVEN_STORE,
    RULES_STORE,
    environment_store,
    read_environment_store,
)
from aiocj_py.engines import rows
from aiocj_py.errors import AiocjError


def kept_stores(where: str, deployment: Deployment, environment: Mapping[str, str]) -> Files:
    """The middleware's stores as the last command left them, by their paths in its folder.

    It raises if the state has unfinished sessions of another program, or of the simulator.
    """
    name, found = _glance(where)
    for other in rows.unfinished(found):
        if other.program != deployment.manifest.program:
            raise AiocjError(
                f"the state in {name} belongs to another program: {other}. "
                "Run that program until they end, or use another state"
            )
    kept = {f"store/{file}": content for file, content in found.get(rows.MIDDLEWARE, {}).items()}
    try:
        before, last = (read_environment_store(kept.get(path, b"{}")) for path in (GIVEN_STORE, ENVIRONMENT_STORE))
    except (ValueError, LookupError, TypeError, AttributeError):
        raise AiocjError(f"the state in {name} is damaged: its environment cannot be read") from None
    files: Files = {RULES_STORE: kept[RULES_STORE]} if RULES_STORE in kept else {}
    files[GIVEN_STORE] = environment_store(environment)
    files[ENVIRONMENT_STORE] = environment_store(_merged(before, last, environment))
    return files


def driver_for(where: str | None, note: Callable[[str], None]) -> bytes | None:
    """The jar that the services need in their `lib/`, if any."""
    if where is None or "://" not in where:
        return None
    from aiocj_py.toolchain.driver import postgres_driver

    return postgres_driver(note)


def _merged(before: Mapping[str, str], last: Mapping[str, str], given: Mapping[str, str]) -> dict[str, str]:
    """A change lasts, unless the command line now gives something else for that name than it did before."""
    values = {name: (last if given.get(name) == before.get(name) else given).get(name) for name in {**given, **last}}
    return {name: value for name, value in values.items() if value is not None}


def _glance(where: str) -> tuple[str, rows.Rows]:
    if "://" not in where and not Path(where, "sim.sqlite").exists():
        return where, rows.in_folder(Path(where))
    from aiocj_py.engines.simulator.state.database import open_database

    with closing(open_database(where)) as database:
        if "sim_standings" in database.tables():
            ((count,),) = database.read("SELECT COUNT(*) FROM sim_standings WHERE ended = 0")
            if count:
                ((file,),) = database.read("SELECT fact FROM sim_facts WHERE name = 'file'")
                raise AiocjError(
                    f"the state in {database.name} was written by the simulator, for "
                    f"{rows.Unfinished('', json.loads(file), count)}. Go on with it there, or use another state"
                )
        return database.name, database.rows_of_jolie()
