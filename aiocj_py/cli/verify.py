"""`aiocj verify`."""

from __future__ import annotations

import sys
import time
from typing import Annotated

import typer

from aiocj_py.analysis.connectedness import is_connected
from aiocj_py.cli.common import Files, Repair, compile_or_exit
from aiocj_py.errors import AiocjError
from aiocj_py.limits import MAX_REPLACEMENT_DEPTH
from aiocj_py.semantics.verifier.report import describe
from aiocj_py.semantics.verifier.verify import DEFAULT_DEPTH, DEFAULT_MAX_STATES, verify

_HOW_TO_CONNECT = "`aiocj check` shows where, and --repair adds the interactions that are missing."


def command(
    files: Files,
    repair: Repair = False,
    depth: Annotated[
        int,
        typer.Option("--depth", metavar="N", min=0, max=MAX_REPLACEMENT_DEPTH, help="How deep replacements may nest."),
    ] = DEFAULT_DEPTH,
    max_states: Annotated[
        int, typer.Option("--max-states", metavar="N", min=1, help="Stop at this many states of either system.")
    ] = DEFAULT_MAX_STATES,
    paper: Annotated[
        bool, typer.Option("--paper", help="Check the paper's projection, in place of the optimised one that is built.")
    ] = False,
) -> None:
    """Explore every interleaving and adaptation, and check that the roles behave as the choreography says.

    A program need not be connected. The status is 1 if a run goes wrong, and a shortest such run is printed.
    """
    compilation = compile_or_exit(files, repair=repair, require_connected=False)
    system = compilation.paper_system if paper else compilation.system
    if system.program is None:
        raise AiocjError("there is no program to verify: give the file that holds `aioc { ... }` with these rules")
    progress = _Progress()
    try:
        verdict = verify(system, depth=depth, max_states=max_states, progress=progress.update)
    finally:
        progress.clear()
    print(describe(verdict, depth, max_states))
    bodies = [system.program.program.body, *(rule.rule.body for file in system.rule_files for rule in file.rules)]
    if not all(map(is_connected, bodies)):
        opening = "The sources are not connected" + ("" if verdict.failure else ", though no run here showed it")
        print(f"\n{opening}.\n{_HOW_TO_CONNECT}")
    raise typer.Exit(1 if verdict.failure else 0)


class _Progress:
    """Says nothing of a short search. A terminal gets one line that changes, and a log a new line now and then."""

    def __init__(self) -> None:
        self._is_terminal = sys.stderr.isatty()
        self._due = time.monotonic() + 1
        self._line = ""

    def update(self, states: int) -> None:
        if (now := time.monotonic()) >= self._due:
            self._due = now + (0.2 if self._is_terminal else 5)
            self._line = f"Searching: {states:,} states so far"
            print(self._line, end="\r" if self._is_terminal else "\n", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._line and self._is_terminal:
            print(" " * len(self._line), end="\r", file=sys.stderr, flush=True)
