"""The engine that needs only Python. It executes the same projected processes that the back end emits."""

from aiocj_py.engines.simulator.adaptation import Adaptation
from aiocj_py.engines.simulator.engine import run, serve, simulate

__all__ = ["Adaptation", "run", "serve", "simulate"]
