"""What the commands that run or change a system share."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Annotated

import typer

Deployment = Annotated[
    Path | None,
    typer.Option(
        "--deployment",
        metavar="DIR",
        readable=False,
        help="A built deployment. By default, the system that `run` or `serve` started from this folder.",
    ),
]


def pairs(settings: Sequence[str] | None, flag: str, form: str) -> Iterator[tuple[str, str]]:
    for setting in settings or ():
        name, equals, value = setting.partition("=")
        if not (equals and name.strip()):
            raise typer.BadParameter(f"{setting!r} does not have the form {form}", param_hint=flag)
        yield name.strip(), value


def prefix_warnings(variables: Iterable[str]) -> Iterator[str]:
    """`E.` is how a rule names the environment, and no part of a variable's name."""
    for name in variables:
        if name.startswith("E."):
            yield f"no rule can read a variable called {name}; for a rule's {name}, set {name.removeprefix('E.')}"
