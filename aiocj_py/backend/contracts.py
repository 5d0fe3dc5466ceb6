"""The contracts of a system's scopes, which it keeps so that a later rule can be checked without the program."""

from __future__ import annotations

from pathlib import PurePath
from typing import Any

from aiocj_py.analysis.contracts import contracts_json
from aiocj_py.backend.style import Style
from aiocj_py.ir.choreography import Module
from aiocj_py.ir.system import System

FILE = "scopes.json"


def scope_contracts(system: System, style: Style) -> dict[str, Any]:
    """As `aiocj scopes --format json` prints them."""
    programs = [system.program.program] if system.program else []
    modules = [Module(program.span.source, program, ()) for program in programs]
    modules += [Module(file.source, None, tuple(rule.rule for rule in file.rules)) for file in system.rule_files]
    contracts = contracts_json(modules)
    if not style.full_paths:
        contracts["scopes"] = [scope | {"file": PurePath(scope["file"]).name} for scope in contracts["scopes"]]
    return contracts
