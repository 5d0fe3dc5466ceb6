"""The containers of one run."""

from __future__ import annotations

import io
import os
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from typing import Self

from docker import APIClient

from aiocj_py.backend.compose import DNS_FILE, DNS_OPTION, DNS_SETTINGS, SERVICE_FOLDER, USER, jolie_command
from aiocj_py.engines.docker.archives import Archive
from aiocj_py.engines.docker.client import cause, explained
from aiocj_py.engines.docker.images import Image
from aiocj_py.engines.docker.leftovers import labels
from aiocj_py.engines.docker.network import Network
from aiocj_py.engines.jolie.processes import JAVA_OPTIONS, LINES_KEPT, Ending
from aiocj_py.ir.address import Address

_SECRET_FILE = "/aiocj/aiocj.secret"  # one folder up, where a service looks for it
_STARTED_AT_ONCE = 4


@dataclass(frozen=True)
class Container:
    """It runs `script`, one of its `files`, and is `host` on the network. A `published` port is on our loopback.

    One that is `beside` another shares that one's address, and one with no script only keeps an address. The
    callbacks come on another thread, and not once the run is being stopped.
    """

    host: str
    script: str | None
    files: Mapping[str, str | bytes | Path]
    on_end: Callable[[Ending], None]
    on_line: Callable[[str], None] | None = None
    environment: Mapping[str, str] = field(default_factory=dict)
    secret: str | None = field(default=None, repr=False)
    published: int | None = None
    beside: str | None = None


class Containers:
    """Files and the secret are copied in, so that nothing depends on what the engine can see of this machine."""

    def __init__(self, client: APIClient, image: Image, network: Network, run: str) -> None:
        self._client = client
        self._image = image
        self._network = network
        self._run = run
        self._starting = ThreadPoolExecutor(_STARTED_AT_ONCE)
        self._stopping = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        """Once this returns no more are made, so all can be removed."""
        self._stopping = True
        self._starting.shutdown(cancel_futures=True)

    def start(self, containers: Iterable[Container]) -> None:
        list(self._starting.map(self._start, containers))

    def published(self, inside: Address) -> Address | None:
        """Nothing, if that container has ended."""
        with explained(f"say where {inside.host} is published"):
            bindings = self._client.port(self._name(inside.host), inside.port)
        return Address("127.0.0.1", int(bindings[0]["HostPort"])) if bindings else None

    def listening(self, host: str) -> set[int]:
        """The ports that are open in that container, found out without connecting."""
        try:
            command = self._client.exec_create(self._name(host), ["cat", "/proc/net/tcp", "/proc/net/tcp6"])
            table = self._client.exec_start(command["Id"]).decode(errors="replace")
        except OSError:
            return set()
        rows = (line.split() for line in table.splitlines())
        return {int(row[1].rpartition(":")[2], 16) for row in rows if row[3:4] == ["0A"]}

    def _name(self, host: str) -> str:
        return f"{self._network.name}-{host}"

    def _start(self, container: Container) -> None:
        client, name = self._client, self._name(container.host)
        archive, script = _archive(container), PurePosixPath(SERVICE_FOLDER, container.script or "none")
        jolie = [*jolie_command((*JAVA_OPTIONS, DNS_OPTION), self._image.jolie_home), script.name]
        ports = [container.published] if container.published else []
        settings = client.create_host_config(
            network_mode=f"container:{self._name(container.beside)}" if container.beside else self._network.name,
            port_bindings=dict.fromkeys(ports, ("127.0.0.1", None)),
            cap_drop=["ALL"],
            security_opt=["no-new-privileges:true"],
        )
        endpoint = {self._network.name: client.create_endpoint_config(aliases=[container.host])}
        with explained(f"start {container.host} in the image {self._image.name}"):
            client.create_container(
                self._image.id,
                name=name,
                entrypoint=jolie if container.script else ["cat"],
                stdin_open=not container.script,
                detach=not container.script,
                working_dir=str(script.parent),
                user=f"{USER}:{USER}",
                environment={"LC_ALL": "C.UTF-8", **container.environment},
                labels=labels(self._run),
                ports=ports,
                host_config=settings,
                networking_config=None if container.beside else {"EndpointsConfig": endpoint},
                use_config_proxy=False,
            )
            client.put_archive(name, "/", archive)
            output = client.attach(name, stream=True)  # first, so that no line is missed, whatever the log driver
            client.start(name)
        threading.Thread(target=self._follow, args=(container, output), daemon=True).start()

    def _follow(self, container: Container, output: Iterable[bytes]) -> None:
        last: deque[str] = deque(maxlen=LINES_KEPT)
        try:
            for line in _lines(output):
                (container.on_line or last.append)(line)
                if os.environ.get("AIOCJ_DEBUG") and not container.on_line:
                    print(line, file=sys.stderr)
            status = self._client.wait(self._name(container.host))["StatusCode"]
        except Exception as error:  # whatever it is, the run must not wait for this container for ever
            status = 1
            last.append(f"Docker has lost its container: {cause(error)}")
        if not self._stopping:
            container.on_end(Ending(128 - status if status > 128 else status, "\n".join(last)))


def _archive(container: Container) -> bytes:
    with Archive(file := io.BytesIO(), owner=USER) as archive:
        archive.add_text(DNS_FILE, "".join(f"{setting}\n" for setting in DNS_SETTINGS))
        if container.secret:
            archive.add_text(_SECRET_FILE, container.secret, mode=0o400)
        for name, content in container.files.items():
            if isinstance(content, Path):
                archive.add_file(f"{SERVICE_FOLDER}/{name}", content)
            else:
                archive.add_text(f"{SERVICE_FOLDER}/{name}", content)
    return file.getvalue()


def _lines(chunks: Iterable[bytes]) -> Iterator[str]:
    rest = b""
    for chunk in chunks:
        *whole, rest = (rest + chunk).split(b"\n")
        yield from (line.decode(errors="replace").rstrip() for line in whole)
    if rest:
        yield rest.decode(errors="replace").rstrip()
