"""Removing a run's containers and network, however the run ends.

A run removes its own. If it is killed outright, a watcher that it started does. If that is killed too, the next run
on this machine does.
"""

from __future__ import annotations

import os
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from pathlib import Path

from docker import APIClient

from aiocj_py.engines.docker.client import FAILURES, cause, connect

RUN = "aiocj.run"
OWNER = "aiocj.owner"

_ATTEMPTS = 5
# It imports nothing until its input ends with no word that the run has cleaned up.
_WATCHER = f"import sys\nif not sys.stdin.read():\n import {__name__} as leftovers\n leftovers.mourn(sys.argv[1])"


def labels(run: str) -> dict[str, str]:
    return {RUN: run, OWNER: f"{_machine()} {os.getpid()}"}


@contextmanager
def removing(client: APIClient, run: str, warn: Callable[[str], None]) -> Iterator[None]:
    """Whatever has the `labels` of this run goes when the block ends."""
    _remove_abandoned(client)
    watcher = subprocess.Popen(
        [sys.executable, "-P", "-c", _WATCHER, run],
        cwd="/",
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
    )
    try:
        yield
    finally:
        try:
            failure = remove(client, run)
        except KeyboardInterrupt:  # the first signal of a run may come just now
            remove(client, run)
            raise
        finally:
            watcher.communicate(b"done")
        if failure:
            warn(f"what has the label {RUN}={run} may be left until the next run: {failure}")


def mourn(run: str) -> None:
    """Twice, since the engine may yet carry out a request that the run had sent."""
    with connect() as client:
        remove(client, run)
        time.sleep(2)
        remove(client, run)


def remove(client: APIClient, run: str) -> str | None:
    """Says what went wrong, if anything may be left."""
    own = {"label": f"{RUN}={run}"}
    failure = None
    for attempt in range(_ATTEMPTS):
        time.sleep(0.3 * attempt)
        try:
            with ThreadPoolExecutor(8) as pool:
                containers = client.containers(all=True, filters=own)
                list(pool.map(lambda found: client.remove_container(found["Id"], force=True, v=True), containers))
            for network in client.networks(filters=own):
                client.remove_network(network["Id"])
        except FAILURES as error:
            failure = cause(error)
        else:
            return None
    return failure


def _remove_abandoned(client: APIClient) -> None:
    """A run's network is made first and removed last, so it marks whatever is left."""
    with suppress(*FAILURES):
        for network in client.networks(filters={"label": RUN}):
            machine, _, process = network["Labels"].get(OWNER, "").rpartition(" ")
            if machine == _machine() and process.isdecimal() and not _is_alive(int(process)):
                remove(client, network["Labels"][RUN])


def _machine() -> str:
    """Where a process's number has its meaning: an engine may serve other machines, and other containers."""
    try:
        return f"{socket.gethostname()} {Path('/proc/self/ns/pid').stat().st_ino}"
    except OSError:
        return socket.gethostname()


def _is_alive(process: int) -> bool:
    try:
        os.kill(process, 0)
    except OSError as error:
        return not isinstance(error, ProcessLookupError)
    return True
