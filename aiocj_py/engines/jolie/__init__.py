"""The engine that runs the generated services on the local Jolie."""

from aiocj_py.engines.jolie.engine import run

__all__ = ["run"]
