"""The table of commands. Each is a module of this package, imported only when it is used."""

from __future__ import annotations

from importlib import import_module
from typing import Annotated, Any

import typer
from typer.core import TyperCommand, TyperGroup

# A module has a function `command`, or for a group a Typer called `app`. These lines are what `aiocj --help` lists.
COMMANDS = {
    "check": "Report every error and warning in programs and rules.",
    "build": "Write the Jolie deployment.",
    "run": "Build a program, run it to its end, and clean up.",
    "serve": "Start a program once, and run its sessions over HTTP.",
    "rules": "Change the rules of a running system.",
    "env": "Change the environment of a running system.",
    "scopes": "Print what each scope offers to rules, and expects of them.",
    "project": "Print each role's process, in the paper's notation.",
    "verify": "Explore every interleaving and adaptation.",
    "migrate": "Move a project of the original AIOCJ.",
    "fmt": "Format sources in place.",
    "diagram": "Draw a program, or a trace, as a sequence diagram.",
    "lsp": "Serve editors over the Language Server Protocol.",
    "doctor": "Say which Java and Jolie were found, and what is missing.",
}
_SETTINGS: dict[str, Any] = {
    "add_completion": False,
    "pretty_exceptions_enable": False,
    "rich_markup_mode": None,
    "context_settings": {"help_option_names": ["-h", "--help"]},
}


class _LazyGroup(TyperGroup):
    """Lists the commands from the table, and imports only the one that is run."""

    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings)
        self.commands = {name: TyperCommand(name, help=summary) for name, summary in COMMANDS.items()}

    def resolve_command(self, ctx: Any, args: list[str]) -> Any:
        if args[0] in COMMANDS:
            self.commands[args[0]] = _load(args[0])
        return super().resolve_command(ctx, args)


def _load(name: str) -> Any:
    module = import_module(f"{__package__}.{name}")
    holder = typer.Typer(**_SETTINGS)
    if hasattr(module, "command"):
        holder.command(name)(module.command)
    else:
        holder.add_typer(module.app, name=name)
    return typer.main.get_group(holder).commands[name]


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"aiocj {version('aiocj')}")
        raise typer.Exit


app = typer.Typer(cls=_LazyGroup, no_args_is_help=True, **_SETTINGS)


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version and exit.")
    ] = False,
) -> None:
    """Compile a dynamic choreography to one Jolie service per role, run it, and adapt it while it runs."""
