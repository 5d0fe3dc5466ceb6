"""`aiocj doctor`."""

from __future__ import annotations

import shlex
import sys
from collections.abc import Iterable
from typing import Annotated

import typer

from aiocj_py.backend.target import JOLIE_RELEASE
from aiocj_py.errors import AiocjError


def command(
    install: Annotated[
        bool, typer.Option("--install", help="Download Jolie, check it, and set it up for this user alone.")
    ] = False,
) -> None:
    """Say which Java, Jolie and Docker there are, and what to do if one is missing."""
    from aiocj_py.toolchain.java import GET_JAVA, find_java
    from aiocj_py.toolchain.jolie import GET_JOLIE, find_jolie, user_jolie_home

    if install:
        _install()
    jolie, java = find_jolie(), find_java()
    if java.found:
        _report("Java", f"{java.found.version} at {java.found.executable} (from {java.found.origin})", java.rejected)
    else:
        _report("Java", "none that can run Jolie", (*java.rejected, GET_JAVA))
    if jolie.found:
        version = jolie.found.version or "of unknown version"
        notes = (*jolie.rejected, *jolie.found.warnings)
        _report("Jolie", f"{version} in {jolie.found.home} (from {jolie.found.origin})", notes)
    else:
        _report("Jolie", "none found", (*jolie.rejected, GET_JOLIE))
    _report("Docker", *_docker())
    if not (jolie.found and java.found):
        print("\n`aiocj run` will use the simulator. Only `--engine jolie` and built deployments need Java and Jolie.")
        raise typer.Exit(1)
    print("\n`aiocj run` will use Jolie.")
    if jolie.found.home == user_jolie_home():
        print("To start a built deployment yourself with `jolie`, first:")
        print(f"  export JOLIE_HOME={shlex.quote(str(jolie.found.home))}")
        print(f'  export PATH="$JOLIE_HOME/bin":{shlex.quote(str(java.found.executable.parent))}:"$PATH"')


def _report(tool: str, state: str, notes: Iterable[str]) -> None:
    print(f"{tool + ':':8}{state}")
    for note in notes:
        print(f"{'':8}{note}")


def _install() -> None:
    from aiocj_py.toolchain import installer
    from aiocj_py.toolchain.jolie import is_jolie_home, user_jolie_home

    home = user_jolie_home()
    if is_jolie_home(home):
        print(f"Jolie {JOLIE_RELEASE} is already installed in {home}", file=sys.stderr)
        return

    def progress(done: int, total: int | None) -> None:
        if sys.stderr.isatty():
            print(f"{done >> 20} MB" + (f" of {total >> 20}" if total else ""), end="\r", file=sys.stderr)

    print(f"Downloading {installer.URL}", file=sys.stderr)
    installer.install_jolie(home, progress)
    print(f"The checksum is right. Installed Jolie {JOLIE_RELEASE} in {home}", file=sys.stderr)


def _docker() -> tuple[str, list[str]]:
    from aiocj_py.backend.compose import OFFICIAL_IMAGE
    from aiocj_py.engines.docker.client import NoEngine, connect, explained
    from aiocj_py.engines.docker.images import present
    from aiocj_py.engines.docker.local_image import LOCAL_IMAGE

    try:
        with connect() as client, explained("say its version"):
            state = f"engine {client.version().get('Version', 'of unknown version')} answers"
            image = present(client, OFFICIAL_IMAGE, LOCAL_IMAGE)
    except NoEngine as error:
        return "no engine answers", [f"Only `--engine docker` needs one. {error.advice}"]
    except AiocjError as error:
        return "an engine answers, with an error", [str(error)]
    if not image:
        return state, [f"The first run will pull {OFFICIAL_IMAGE}, or else make an image of the Jolie here."]
    notes = [f"`--engine docker` will use the image {image.name}."]
    if image.name == LOCAL_IMAGE:
        notes.append(f"For Compose to build on it too: export AIOCJ_JOLIE_IMAGE={LOCAL_IMAGE}")
    return state, notes
