"""The ports of this machine."""

from __future__ import annotations

import socket
import sys
from contextlib import ExitStack


def reserve(held: ExitStack) -> int:
    """A free port. Linux lets Jolie listen on it while `held` keeps it from being handed to anyone else."""
    probe = _probe()
    probe.bind(("", 0))
    port: int = probe.getsockname()[1]
    if sys.platform == "linux":
        held.enter_context(probe)
    else:
        probe.close()
    return port


def refusal(port: int) -> str | None:
    """Why nothing new can listen on that port, if so."""
    with _probe() as probe:
        try:
            probe.bind(("", port))
        except OSError as error:
            return error.strerror or str(error)
    return None


def _probe() -> socket.socket:
    """A socket like Java's: on every interface of both families."""
    both = socket.has_dualstack_ipv6()
    probe = socket.socket(socket.AF_INET6 if both else socket.AF_INET)
    if both:
        probe.setsockopt(socket.IPPROTO_IPV6, socket.IPV6_V6ONLY, 0)
    probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    return probe
