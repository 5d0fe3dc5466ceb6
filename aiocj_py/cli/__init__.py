"""The `aiocj` command: what every subcommand gets, whichever way it ends."""

from __future__ import annotations

import gc
import io
import os
import sys
from typing import NoReturn

from aiocj_py.errors import AiocjError

_INTERRUPTED = 130
_BROKEN_PIPE = 141


def main() -> None:
    _speak_utf8()
    gc.set_threshold(50_000, 20, 100)  # trees are large and hold no garbage; looking for it doubles a big build's time
    try:
        try:
            _dispatch(sys.argv[1:])
        finally:
            print(end="", flush=True)
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python complains as it exits
        sys.exit(_BROKEN_PIPE)
    except AiocjError as error:
        _fail(str(error) if hasattr(error, "diagnostics") else f"error: {error}")
    except OSError as error:
        _fail(f"error: {error.filename}: {error.strerror}" if error.filename else f"error: {error.strerror or error}")
    except Exception as error:
        if os.environ.get("AIOCJ_DEBUG"):
            raise
        _fail(
            f"internal error: {type(error).__name__}: {error}\n"
            "This is a bug in aiocj. To report it, run the command again with AIOCJ_DEBUG=1 and send its output."
        )


def _dispatch(arguments: list[str]) -> None:
    words = [argument for argument in arguments[1:] if argument != "--repair"]
    if arguments[:1] == ["check"] and words and not any(word.startswith("-") for word in words) and os.name != "nt":
        # A plain check runs on every save, and Typer takes longer to start than the check takes.
        # On Windows it is Typer that expands `*.ioc`.
        from aiocj_py.cli.report import check_files

        sys.exit(check_files(words, repair="--repair" in arguments))
    from aiocj_py.cli.commands import app

    app(prog_name="aiocj")


def _fail(message: str) -> NoReturn:
    print(message, file=sys.stderr)
    sys.exit(1)


def _speak_utf8() -> None:
    """Sources are Unicode whatever the locale says, so arguments, file names and output must be too."""
    if sys.getfilesystemencoding() == "ascii" and not all(argument.isascii() for argument in sys.argv):
        # Python fixes how it decodes arguments and encodes file names as it starts.
        os.execv(sys.executable, [sys.executable, "-X", "utf8", "-P", "-m", "aiocj_py", *sys.argv[1:]])
    for stream, errors in ((sys.stdin, "replace"), (sys.stdout, "backslashreplace"), (sys.stderr, "backslashreplace")):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors=errors)
