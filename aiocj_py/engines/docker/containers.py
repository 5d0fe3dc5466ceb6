"""The containers of one run."""

from __future__ import annotations

import io
import os
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from typing import Self

from docker import APIClient
from docker.types import Mount

from aiocj_py.backend.compose import SERVICE_FOLDER, USER, jolie_command
from aiocj_py.engines.docker.archives import Archive
from aiocj_py.engines.docker.client import cause, explained
from aiocj_py.engines.docker.images import Image
from aiocj_py.engines.docker.leftovers import labels
from aiocj_py.engines.docker.network import Network
from aiocj_py.engines.jolie.processes import JAVA_OPTIONS, LINES_KEPT, Ending
from aiocj_py.errors import AiocjError

_SECRET_FILE = "/aiocj/aiocj.secret"  # one folder up, where a service looks for it
_STARTED_AT_ONCE = 4
_SECONDS_BETWEEN_TRIES = 0.3

OnEnd = Callable[[Ending], None]


@dataclass(frozen=True)
class SharedFolder:
    """A folder of this machine, which a container has at the same path, and for which it runs as `user`."""

    path: Path
    user: int


@dataclass(frozen=True)
class Container:
    """It runs `script`, one of its `files`, and is `host` on the network. `ports` maps its own to our loopback's.

    One that is `beside` another shares that one's address, and one with no script only keeps an address.
    """

    host: str
    script: str | None
    files: Mapping[str, bytes | Path]
    on_line: Callable[[str], None] | None = None
    environment: Mapping[str, str] = field(default_factory=dict, repr=False)
    secret: str | None = field(default=None, repr=False)
    ports: Mapping[int, int] = field(default_factory=dict)
    beside: str | None = None
    shared: SharedFolder | None = None
    java_options: Sequence[str] = JAVA_OPTIONS

    @property
    def user(self) -> int:
        return self.shared.user if self.shared else USER


class Containers:
    """Files and the secret are copied in, so that nothing depends on what the engine can see of this machine."""

    def __init__(self, client: APIClient, image: Image, network: Network, run: str) -> None:
        self._client = client
        self._image = image
        self._network = network
        self._run = run
        self._starting = ThreadPoolExecutor(_STARTED_AT_ONCE)
        self._first_starts: dict[str, Future[None]] = {}
        self._stopping = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        """Once this returns no more are made, so all can be removed."""
        self._stopping = True
        self._starting.shutdown(cancel_futures=True)

    def start(self, container: Container, on_end: OnEnd) -> None:
        """In the background. One that has ended starts again, with its files as it left them.

        The callbacks come on another thread, and not once the run is being stopped.
        """
        with suppress(RuntimeError):  # the run is being stopped
            if container.host in self._first_starts:
                self._starting.submit(self._start_again, container, on_end)
            else:
                self._first_starts[container.host] = self._starting.submit(self._start, container, on_end)

    def await_started(self) -> None:
        """Raises whatever kept a container from its first start."""
        for start in self._first_starts.values():
            start.result()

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

    def _start(self, container: Container, on_end: OnEnd, *, exists: bool = False) -> None:
        name, archive = self._name(container.host), _archive(container)
        with explained(f"start {container.host} in the image {self._image.name}"):
            if not exists:
                self._create(container, archive)
            output = self._client.attach(name, stream=True)  # first, so that no line is missed, whatever the log driver
            self._client.start(name)
        threading.Thread(target=self._follow, args=(container, output, on_end), daemon=True).start()

    def _start_again(self, container: Container, on_end: OnEnd) -> None:
        """A failure counts as one more end. The container may have been removed, or be on its way."""
        try:
            with explained(f"look for {container.host}"):
                found = self._client.containers(all=True, filters={"name": f"^/?{self._name(container.host)}$"})
            self._start(container, on_end, exists=bool(found))
        except AiocjError as error:
            time.sleep(_SECONDS_BETWEEN_TRIES)
            if not self._stopping:
                on_end(Ending(1, str(error)))

    def _create(self, container: Container, archive: bytes) -> None:
        client, name = self._client, self._name(container.host)
        script = PurePosixPath(SERVICE_FOLDER, container.script or "none")
        jolie = [*jolie_command(container.java_options, self._image.jolie_home), script.name]
        folders = [str(container.shared.path)] if container.shared else []
        settings = client.create_host_config(
            network_mode=f"container:{self._name(container.beside)}" if container.beside else self._network.name,
            port_bindings={inside: ("127.0.0.1", outside) for inside, outside in container.ports.items()},
            mounts=[Mount(folder, folder, type="bind") for folder in folders],
            cap_drop=["ALL"],
            security_opt=["no-new-privileges:true"],
        )
        endpoint = {self._network.name: client.create_endpoint_config(aliases=[container.host])}
        client.create_container(
            self._image.id,
            name=name,
            entrypoint=jolie if container.script else ["cat"],
            stdin_open=not container.script,
            detach=not container.script,
            working_dir=str(script.parent),
            user=f"{container.user}:{USER}",
            environment={"LC_ALL": "C.UTF-8", **container.environment},
            labels=labels(self._run),
            ports=list(container.ports),
            host_config=settings,
            networking_config=None if container.beside else {"EndpointsConfig": endpoint},
            use_config_proxy=False,
        )
        client.put_archive(name, "/", archive)

    def _follow(self, container: Container, output: Iterable[bytes], on_end: OnEnd) -> None:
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
            on_end(Ending(128 - status if status > 128 else status, "\n".join(last)))


def _archive(container: Container) -> bytes:
    with Archive(file := io.BytesIO(), owner=container.user) as archive:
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
