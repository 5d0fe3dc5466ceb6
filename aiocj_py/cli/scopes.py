"""`aiocj scopes`."""

from __future__ import annotations

import json
from collections.abc import Iterator

from aiocj_py.analysis.contracts import Contract, contracts, contracts_json
from aiocj_py.cli.common import Files, Format, Output, compile_or_exit
from aiocj_py.ir.expression_printer import print_expression


def command(files: Files, output: Output = Format.TEXT) -> None:
    """Print each scope's contract: its properties and roles, and the variables set before it and read after it."""
    modules = compile_or_exit(files, require_connected=False).modules
    if output is Format.JSON:
        print(json.dumps(contracts_json(modules), indent=2, ensure_ascii=False))
    else:
        print("\n\n".join("\n".join(_lines(contract)) for contract in contracts(modules)) or "There is no scope.")


def _lines(contract: Contract) -> Iterator[str]:
    scope, span = contract.scope, contract.scope.span
    yield f"{span.place}: scope @{scope.role}" + (f", as used on line {span.outermost.line}" if span.use else "")
    for entry in scope.properties:
        yield f"  N.{entry.name} = {print_expression(entry.value)}"
    for role, variables in contract.variables.items():
        yield f"  role {role}"
        kinds = {
            "set before": variables.set_before,
            "set inside": variables.set_inside,
            "read after": variables.read_after,
        }
        yield from (f"    {kind}: {', '.join(names)}" for kind, names in kinds.items() if names)
