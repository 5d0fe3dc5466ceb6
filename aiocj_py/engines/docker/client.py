"""Reaching the Docker engine that the `docker` command would use."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager

import docker
from docker import APIClient
from docker.context import ContextAPI
from docker.errors import APIError, DockerException
from docker.utils import config, kwargs_from_env

from aiocj_py.errors import AiocjError

FAILURES = (DockerException, OSError)  # the errors of `requests` are OSErrors

_SECONDS_TO_ANSWER = 10
_SECONDS_TO_WORK = 120
_CONNECTIONS = 256  # each container is waited for on one of its own


class NoEngine(AiocjError):
    def __init__(self, cause: Exception) -> None:
        self.advice = "Start Docker, or set DOCKER_HOST."
        if "Permission denied" in str(cause):
            self.advice = "Its socket refuses this user, who may need to join the group `docker`."
        elif "Error while fetching server API version" not in str(cause):
            self.advice = f"Its settings cannot be used: {cause}"
        where = f" at {os.environ['DOCKER_HOST']}" if os.environ.get("DOCKER_HOST") else ""
        super().__init__(f"no Docker engine answers{where}. {self.advice}")


def connect() -> APIClient:
    """Raises `NoEngine`."""
    try:
        settings = kwargs_from_env()
        if not settings.get("base_url") and (context := _context()):
            settings = {"base_url": context.Host or "", "tls": context.TLSConfig}
        client = docker.APIClient(
            version="auto", timeout=_SECONDS_TO_ANSWER, max_pool_size=_CONNECTIONS, use_ssh_client=True, **settings
        )
    except (*FAILURES, ValueError) as error:
        raise NoEngine(error) from None
    client.timeout = _SECONDS_TO_WORK
    return client


def _context() -> docker.context.Context | None:
    """Docker Desktop and rootless engines are named by a context, which the SDK does not look at by itself."""
    name = os.environ.get("DOCKER_CONTEXT") or config.load_general_config().get("currentContext", "default")
    if name == "default":
        return None
    if not (context := ContextAPI.get_context(name)):
        raise ValueError(f"there is no Docker context {name}")
    return context


def is_rootless(client: APIClient) -> bool:
    with explained("say how it runs"):
        return any("rootless" in option for option in client.info().get("SecurityOptions") or ())


def cause(error: Exception) -> str:
    """The engine's own words, without the SDK's account of the request."""
    return str(error.explanation if isinstance(error, APIError) and error.explanation else error)


@contextmanager
def explained(attempt: str) -> Iterator[None]:
    try:
        yield
    except FAILURES as error:
        raise AiocjError(f"Docker could not {attempt}: {cause(error)}") from None
