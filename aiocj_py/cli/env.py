"""`aiocj env`."""

from __future__ import annotations

from typing import Annotated

import typer

from aiocj_py.cli.running import Deployment, pairs, prefix_warnings
from aiocj_py.control.client import Control
from aiocj_py.control.runs import find
from aiocj_py.errors import AiocjError

app = typer.Typer(help="Change the environment of a running system.", no_args_is_help=True)

Name = Annotated[str, typer.Argument(metavar="NAME", help="A variable, which rules read as E.NAME.")]


@app.command("set")
def set_variables(
    settings: Annotated[list[str], typer.Argument(metavar="NAME=VALUE...", help="Values are strings.")],
    deployment: Deployment = None,
) -> None:
    """Set variables, all in one step. Every later scope entry sees them."""
    variables = dict(pairs(settings, "NAME=VALUE", "NAME=VALUE"))
    Control(find(deployment)).set(variables)
    for warning in prefix_warnings(variables):
        typer.echo(f"warning: {warning}", err=True)


@app.command()
def unset(name: Name, deployment: Deployment = None) -> None:
    """Remove a variable, which makes it void."""
    if not Control(find(deployment)).unset(name):
        typer.echo(f"{name} was not set.", err=True)


@app.command()
def get(name: Name, deployment: Deployment = None) -> None:
    """Print a variable's value, or exit with 1 if it is not set."""
    variables = Control(find(deployment)).variables()
    if name not in variables:
        raise AiocjError(f"{name} is not set")
    print(variables[name])


@app.command("list")
def list_variables(deployment: Deployment = None) -> None:
    """Print every variable, as NAME=VALUE."""
    for name, value in sorted(Control(find(deployment)).variables().items()):
        print(f"{name}={value}")
