"""The private network of a run, and the way from it back to this machine."""

from __future__ import annotations

import socket
from collections.abc import Mapping
from dataclasses import dataclass
from ipaddress import IPv4Network, ip_network

from docker import APIClient

from aiocj_py.backend.compose import HOST_MACHINE
from aiocj_py.engines.docker.client import explained, is_rootless

_LOOPBACK = IPv4Network("127.0.0.0/8")
_ROOTLESS_HOST = "10.0.2.2"


@dataclass(frozen=True)
class Network:
    """What listens on `interface` here is reached by containers as `machine`, and sees them come from `peers`.

    `advice` is for when they cannot reach it.
    """

    name: str
    interface: str
    machine: str
    peers: IPv4Network
    advice: str


def make_network(client: APIClient, name: str, labels: Mapping[str, str]) -> Network:
    with explained("make a network"):
        made = client.create_network(name, driver="bridge", labels=dict(labels))
        pools = client.inspect_network(made["Id"])["IPAM"]["Config"]
        pool = next(pool for pool in pools if ip_network(pool["Subnet"]).version == 4)
        subnet = IPv4Network(pool["Subnet"])
        gateway = pool.get("Gateway") or str(subnet[1])
        if _is_ours(gateway):
            return Network(name, gateway, gateway, subnet, f"A firewall here must let {subnet} connect to {gateway}.")
        # The bridge is in a virtual machine or a namespace, which has its own way to our loopback.
        if is_rootless(client):
            advice = "A rootless engine needs DOCKERD_ROOTLESS_ROOTLESSKIT_DISABLE_HOST_LOOPBACK=false."
            return Network(name, "127.0.0.1", _ROOTLESS_HOST, _LOOPBACK, advice)
    advice = "The engine must be on this machine; for another, use `aiocj build` and its compose.yaml."
    return Network(name, "127.0.0.1", HOST_MACHINE, _LOOPBACK, advice)


def _is_ours(address: str) -> bool:
    with socket.socket() as probe:
        try:
            probe.bind((address, 0))
        except OSError:
            return False
    return True
