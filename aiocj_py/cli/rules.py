"""`aiocj rules`."""

from __future__ import annotations

from pathlib import Path, PurePath
from typing import Annotated

import typer

from aiocj_py.cli.common import Repair, compile_or_exit
from aiocj_py.cli.running import Deployment
from aiocj_py.control.client import Control
from aiocj_py.control.runs import find
from aiocj_py.diagnostics.wording import count
from aiocj_py.errors import AiocjError

app = typer.Typer(help="Change the rules of a running system.", no_args_is_help=True)

_STATES = {
    "added": "added",
    "outdated": "added by another version of aiocj, and not in force: add it again",
    "loaded": "in the simulator",
    "up": "served at {address}",
    "down": "its server is down",
}


@app.command()
def add(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", readable=False, help="Rule files.")],
    repair: Repair = False,
    deployment: Deployment = None,
) -> None:
    """Add rule files, or replace those of the same names. Every later scope entry sees them."""
    from aiocj_py.backend.books import compile_book

    system = compile_or_exit(files, repair=repair).system
    with_rules = {rule_file.source.name for rule_file in system.rule_files}
    if system.program and (name := system.program.program.span.source.name) not in with_rules:
        raise AiocjError(f"{name} holds a program, and no rules")
    names = [PurePath(rule_file.source.name).name for rule_file in system.rule_files]
    if twice := next((name for name in names if names.count(name) > 1), None):
        raise AiocjError(f"two files are called {twice}, and rule files are known by their names; rename one")
    running = find(deployment)
    books = [compile_book(rule_file, running.style) for rule_file in system.rule_files]
    Control(running).add_rules(book.describe(whole=True) for book in books)
    for book in books:
        print(f"Added {book.file}: {count(len(book.rules), 'rule')}.")


@app.command()
def remove(
    file: Annotated[str, typer.Argument(metavar="FILE", help="A rule file's name; it need not exist any more.")],
    deployment: Deployment = None,
) -> None:
    """Remove the rules of a file. Entries that are under way finish as they began."""
    control, name = Control(find(deployment)), PurePath(file).name
    if not control.remove_rules(name):
        known = ", ".join(listed.name for listed in control.list_rules())
        raise AiocjError(f"the system has no rule file called {name}; it has {known or 'none'}")
    print(f"Removed {name}.")


@app.command("list")
def list_rules(deployment: Deployment = None) -> None:
    """List the rules in the order in which they are tried, each with how often it was used."""
    files = Control(find(deployment)).list_rules()
    for file in files:
        print(f"{file.name} ({_STATES[file.state].format(address=file.address.removeprefix('socket://'))})")
        for rule in file.rules:
            print(f"  {rule.place}  used {count(rule.uses, 'time')}  on {{ {rule.condition} }}")
    if not files:
        typer.echo("There are no rules.", err=True)
