"""`aiocj doctor`."""

from __future__ import annotations

import shlex
import sys
from collections.abc import Iterable
from typing import Annotated

import typer


def command(
    install: Annotated[
        bool, typer.Option("--install", help="Download Jolie, check it, and set it up for this user alone.")
    ] = False,
) -> None:
    """Say which Java, Jolie and Docker there are, and what to do if one is missing."""
    from aiocj_py.engines import toolchain

    if install:
        _install()
    jolie, java = toolchain.find_jolie(), toolchain.find_java()
    if java.found:
        _report("Java", f"{java.found.version} at {java.found.executable} (from {java.found.origin})", java.rejected)
    else:
        _report("Java", "none that can run Jolie", (*java.rejected, toolchain.GET_JAVA))
    if jolie.found:
        version = jolie.found.version or "of unknown version"
        _report("Jolie", f"{version} in {jolie.found.home} (from {jolie.found.origin})", jolie.rejected)
    else:
        _report("Jolie", "none found", (*jolie.rejected, toolchain.GET_JOLIE))
    _report("Docker", *_docker())
    if not (jolie.found and java.found):
        print("\n`aiocj run` will use the simulator. Only `--engine jolie` and built deployments need Java and Jolie.")
        raise typer.Exit(1)
    print("\n`aiocj run` will use Jolie.")
    if jolie.found.home == toolchain.user_jolie_home():
        print("To start a built deployment yourself with `jolie`, first:")
        print(f"  export JOLIE_HOME={shlex.quote(str(jolie.found.home))}")
        print(f'  export PATH="$JOLIE_HOME/bin":{shlex.quote(str(java.found.executable.parent))}:"$PATH"')


def _report(tool: str, state: str, notes: Iterable[str]) -> None:
    print(f"{tool + ':':8}{state}")
    for note in notes:
        print(f"{'':8}{note}")


def _install() -> None:
    from aiocj_py.engines import installer, toolchain

    home = toolchain.user_jolie_home()
    if toolchain.is_jolie_home(home):
        print(f"Jolie {toolchain.JOLIE_RELEASE} is already installed in {home}", file=sys.stderr)
        return

    def progress(done: int, total: int | None) -> None:
        if sys.stderr.isatty():
            print(f"{done >> 20} MB" + (f" of {total >> 20}" if total else ""), end="\r", file=sys.stderr)

    print(f"Downloading {installer.URL}", file=sys.stderr)
    installer.install_jolie(home, progress)
    print(f"The checksum is right. Installed Jolie {toolchain.JOLIE_RELEASE} in {home}", file=sys.stderr)


def _docker() -> tuple[str, list[str]]:
    from contextlib import closing

    import docker

    try:
        with closing(docker.from_env(timeout=5)) as client:
            return f"engine {client.version().get('Version', 'of unknown version')} answers", []
    except (docker.errors.DockerException, OSError) as error:
        if "Permission denied" in str(error):
            return "no engine answers", ["Its socket refuses this user, who may need to join the group `docker`."]
        return "no engine answers", ["Only `--engine docker` needs one: start Docker, or set DOCKER_HOST."]
