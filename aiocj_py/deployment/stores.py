"""The stores of the environment and the manager, as `aiocj.middleware.Store` reads them."""

from __future__ import annotations

import json
import os
import shutil
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from aiocj_py.backend.rule_files import compile_rule_file
from aiocj_py.backend.style import PROTOCOL, Style
from aiocj_py.compiler import Compilation
from aiocj_py.ir.source import Source

VERSION = 1
ENVIRONMENT_STORE = "store/variables.json"
RULES_STORE = "store/rules.json"
GIVEN_STORE = "store/given.json"
"""The variables of the command line. Where it is there, the middleware copies its stores to `AIOCJ_STATE`."""


def environment_store(variables: Mapping[str, str]) -> str:
    content = {"version": VERSION, "variable": [{"name": name, "value": value} for name, value in variables.items()]}
    return json.dumps(content, indent=2) + "\n"


def read_environment_store(content: bytes) -> dict[str, str]:
    variables = json.loads(content).get("variable") or []
    return {kept["name"]: kept["value"] for kept in (variables if isinstance(variables, list) else [variables])}


def recompile_stored_rules(store: Path, note: Callable[[str], None]) -> None:
    """Compile again, from its source, each added file that is for another protocol. All else stays as it is.

    A store that cannot be read is left for the manager to report.
    """
    try:
        content = json.loads(store.read_bytes())
        outdated = list(_outdated(content))
    except (OSError, ValueError, KeyError, TypeError, AttributeError, RecursionError):
        return
    renewed = []
    for added, source in outdated:
        compilation = Compilation([source], repair=True)
        if compilation.ok and (files := compilation.system.rule_files):
            added["book"] = compile_rule_file(files[0], Style()).describe(whole=True)
            renewed.append(source.name)
        else:
            cause = next((f": {found.message}" for found in compilation.diagnostics if found.is_error), "")
            note(f"warning: the added file {source.name} is out of force, since its source in {store} is wrong{cause}")
    if renewed:
        _rewrite(store, json.dumps(content).encode())
        note(f"Compiled the rules that were added again, for this version of aiocj: {', '.join(renewed)}.")


def _outdated(content: Any) -> Iterator[tuple[dict[str, Any], Source]]:
    slots = (content.get("slot") or []) if content["version"] == VERSION else []
    for slot in slots if isinstance(slots, list) else [slots]:
        added = (slot or {}).get("added") or {}
        if (stored := added.get("book") or {}).get("id") and stored["protocol"] != PROTOCOL:
            yield added, Source(str(stored["origin"]), str(stored["source"]))


def _rewrite(path: Path, content: bytes) -> None:
    """It holds changes that were confirmed, so a power cut must leave either the old file or the new."""
    draft, before = path.with_name(f"{path.name}.new"), path.stat()
    with draft.open("wb") as file:
        shutil.copymode(path, draft)
        with suppress(OSError, AttributeError):  # only root can give a file away, and only root has to
            os.chown(draft, before.st_uid, before.st_gid)
        file.write(content)
        file.flush()
        os.fsync(file.fileno())
    draft.replace(path)
    if os.name == "posix":
        folder = os.open(path.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)
