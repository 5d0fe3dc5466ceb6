"""The engine that runs each generated service in a container of its own."""

from aiocj_py.engines.docker.engine import run

__all__ = ["run"]
