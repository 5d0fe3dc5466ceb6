"""`aiocj rules`."""

from __future__ import annotations

from pathlib import Path, PurePath
from typing import Annotated

import typer

from aiocj_py.cli.common import Repair, compile_or_exit
from aiocj_py.cli.report import print_diagnostics
from aiocj_py.cli.running import Deployment
from aiocj_py.compiler import Compilation
from aiocj_py.control.client import Control, rule_files
from aiocj_py.control.rollout import EVERY_SESSION, Rollout
from aiocj_py.control.runs import find
from aiocj_py.diagnostics.wording import count
from aiocj_py.errors import AiocjError
from aiocj_py.ir.source import Source

app = typer.Typer(help="Change the rules of a running system.", no_args_is_help=True)

_STATES = {
    "added": "added",
    "outdated": "added by another version of aiocj, and not in force: run `aiocj rules recompile`",
    "loaded": "in the simulator",
    "up": "served at {address}",
    "down": "its server is down",
}


@app.command()
def add(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", readable=False, help="Rule files.")],
    repair: Repair = False,
    percent: Annotated[
        float | None,
        typer.Option("--percent", metavar="P", help="Offer them to this share of sessions, chosen by session id."),
    ] = None,
    new_sessions: Annotated[
        bool, typer.Option("--new-sessions", help="Offer them only to sessions that start later.")
    ] = False,
    deployment: Deployment = None,
) -> None:
    """Add rule files, or replace those of the same names. Every later scope entry sees them."""
    try:
        rollout = Rollout(percent, new_sessions)
    except AiocjError as error:
        raise typer.BadParameter(str(error), param_hint="--percent") from None
    rules = compile_or_exit(files, repair=repair)
    rule_files(rules)  # what is wrong with them is said even where no system runs
    added = Control(find(deployment)).add_rules(rules, rollout)
    print_diagnostics([warning for warning in added.warnings if warning not in rules.diagnostics])
    for name, number in added.files.items():
        print(f"Added {name}: {count(number, 'rule')}{_audience(rollout)}.")


@app.command()
def recompile(deployment: Deployment = None) -> None:
    """Bring the files that an older aiocj added back into force, from the source that the manager has kept."""
    control = Control(find(deployment))
    outdated = [file for file in control.list_rules() if file.state == "outdated"]
    failed = False
    for file in outdated:
        rules = Compilation([Source(file.origin, file.source or "")], repair=True)
        if rules.ok:
            control.add_rules(rules, file.rollout)
            print(f"Compiled {file.name} again.")
        else:
            print_diagnostics(rules.diagnostics)
            failed = True
    if not outdated:
        typer.echo("No rule file needs it.", err=True)
    raise typer.Exit(int(failed))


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
    """List the rule files in their order, with each rule's priority, its uses and the sessions that then failed."""
    files = Control(find(deployment)).list_rules()
    for file in files:
        state = _STATES[file.state].format(address=file.address.removeprefix("socket://"))
        print(f"{file.name} ({state}{_audience(file.rollout)})")
        for rule in file.rules:
            failures = f", {count(rule.failures, 'session')} failed" if rule.failures else ""
            priority = f"priority {rule.priority}  " if rule.priority else ""
            print(f"  {rule.place}  used {count(rule.uses, 'time')}{failures}  {priority}on {{ {rule.condition} }}")
    if not files:
        typer.echo("There are no rules.", err=True)


def _audience(rollout: Rollout) -> str:
    return "" if rollout == EVERY_SESSION else f", for {rollout}"
