"""What a service's main file tells the launcher (`launcher.ol`) to start."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from aiocj_py.backend.text import field, literal
from aiocj_py.ir.address import Address


@dataclass(frozen=True)
class Start:
    """The service `name` in `file`, a path from the main file's folder. It `listens` at that variable's address."""

    file: str
    name: str
    listens: str
    options: Mapping[str, Any]
    roams: bool = False


def launch_values(name: str, addresses: Mapping[str, Address], starts: Sequence[Start]) -> dict[str, object]:
    """The values of the template `launch.ol`."""
    services = [
        list(_fields("", {"file": s.file, "name": s.name, "listens": s.listens, "options": s.options}))
        + ([("roams", "true")] if s.roams else [])
        for s in starts
    ]
    return {"name": name, "addresses": {variable: str(at) for variable, at in addresses.items()}, "services": services}


def _fields(path: str, value: Any) -> Iterator[tuple[str, str]]:
    if isinstance(value, Mapping):
        for key, child in value.items():
            yield from _fields(f"{path}.{field(key)}" if path else key, child)
    elif isinstance(value, list):
        for position, item in enumerate(value):
            yield from _fields(f"{path}[ {position} ]", item)
    else:
        yield path, literal(value)
