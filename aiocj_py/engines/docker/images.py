"""Choosing the image that services run in, and pulling or making it if the engine lacks it."""

from __future__ import annotations

import threading
from collections.abc import Callable
from dataclasses import dataclass
from queue import Empty, SimpleQueue
from typing import Any

from docker import APIClient
from docker.errors import NotFound
from docker.utils import parse_repository_tag

from aiocj_py.backend.compose import OFFICIAL_IMAGE, OFFICIAL_PLATFORM
from aiocj_py.backend.target import JOLIE_HOME
from aiocj_py.engines.docker.client import FAILURES, cause, explained
from aiocj_py.engines.docker.local_image import LOCAL_IMAGE, make_local_image
from aiocj_py.errors import AiocjError
from aiocj_py.toolchain.finding import find_toolchain

_SECONDS_TO_BEGIN = 10.0
_SECONDS_OF_SILENCE = 120.0


@dataclass(frozen=True)
class Image:
    name: str
    id: str
    jolie_home: str


class _PullFailed(AiocjError):
    pass


def present(client: APIClient, *names: str) -> Image | None:
    """The first of these that the engine has."""
    for name in names:
        with explained(f"look for the image {name}"):
            try:
                found = client.inspect_image(name)  # type: ignore[no-untyped-call]
            except NotFound:
                continue
        variables = dict(entry.partition("=")[::2] for entry in (found.get("Config") or {}).get("Env") or ())
        return Image(name, found["Id"], variables.get("JOLIE_HOME", JOLIE_HOME))
    return None


def named_image(client: APIClient, name: str, note: Callable[[str], None]) -> Image:
    """Nothing stands in for an image that the user asked for."""
    if not present(client, name):
        is_official = parse_repository_tag(name)[0] == parse_repository_tag(OFFICIAL_IMAGE)[0]
        _pull(client, name, OFFICIAL_PLATFORM if is_official else None, note, _SECONDS_OF_SILENCE)
    return _required(client, name)


def default_image(
    client: APIClient, note: Callable[[str], None], official: str = OFFICIAL_IMAGE, local: str = LOCAL_IMAGE
) -> Image:
    """The official image, or else one made from this machine's Jolie. Once there is either, nothing is pulled."""
    if image := present(client, official, local):
        return image
    try:
        _pull(client, official, OFFICIAL_PLATFORM, note, _SECONDS_TO_BEGIN)
    except _PullFailed as failure:
        try:
            toolchain = find_toolchain()
            note(f"warning: {failure}")
            make_local_image(client, toolchain, note, local)
        except AiocjError as error:
            raise AiocjError(
                f"{failure}\nNor can an image be made here: {error}\n"
                f"Try `docker pull --platform {OFFICIAL_PLATFORM} {official}`, or name another image with --image."
            ) from None
        return _required(client, local)
    return _required(client, official)


def _required(client: APIClient, name: str) -> Image:
    if image := present(client, name):
        return image
    raise AiocjError(f"the Docker engine has no image {name}, though it has just been given one")


def _pull(client: APIClient, name: str, platform: str | None, note: Callable[[str], None], patience: float) -> None:
    """On a thread, since the SDK would wait without limit for a registry that says nothing."""
    events: SimpleQueue[dict[str, Any] | None] = SimpleQueue()

    def pull() -> None:
        try:
            for event in client.pull(name, stream=True, decode=True, platform=platform):
                events.put(event)
        except Exception as error:  # a broken stream raises urllib3's own errors too
            events.put({"error": cause(error) if isinstance(error, FAILURES) else repr(error)})
        events.put(None)

    note(f"Pulling {name}.")
    threading.Thread(target=pull, daemon=True).start()
    layers = done = 0
    try:
        while (event := events.get(timeout=patience)) is not None:
            patience = _SECONDS_OF_SILENCE
            if "error" in event:
                raise _PullFailed(f"cannot pull {name}: {event['error']}")
            layers += event.get("status") == "Pulling fs layer"
            if event.get("status") == "Pull complete":
                done += 1
                note(f"  layer {done} of {layers}")
    except Empty:
        raise _PullFailed(f"cannot pull {name}: its registry has said nothing for {patience:g} s") from None
