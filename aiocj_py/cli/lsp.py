"""`aiocj lsp`."""

from __future__ import annotations

import gc
import logging
import os
import signal
import sys
from contextlib import redirect_stdout
from typing import Annotated

import typer
from pygls.exceptions import JsonRpcException


def command(
    stdio: Annotated[bool, typer.Option("--stdio", help="Changes nothing; some editors always pass it.")] = False,
) -> None:
    """Serve an editor over the Language Server Protocol, on standard input and output."""
    from aiocj_py.lsp.server import serve

    # Each keystroke leaves a parse tree, which is cyclic garbage. Collect it often, so that no pause is long,
    # and leave out the protocol's thousands of classes.
    gc.set_threshold(20_000, 1, 1)
    gc.freeze()
    if sys.stdin.isatty():
        print("This command is for an editor to start, and is now waiting for one. Ctrl-C ends it.", file=sys.stderr)
    log = logging.StreamHandler()
    log.addFilter(_is_fault)
    logging.basicConfig(level=logging.ERROR, handlers=[log])
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # there is nothing to save, and pygls would wait for more input
    protocol = os.fdopen(os.dup(sys.stdout.fileno()), "wb")  # a copy, since pygls closes it
    with redirect_stdout(sys.stderr):
        was_shut_down = serve(sys.stdin.buffer, protocol)
    raise typer.Exit(0 if was_shut_down else 1)


def _is_fault(record: logging.LogRecord) -> bool:
    """A request that was refused has had its answer, and needs no traceback in the editor's log."""
    return not (record.exc_info and isinstance(record.exc_info[1], JsonRpcException))
